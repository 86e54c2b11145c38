import { provideAdkKeys } from '@adk/state/collection';
import { AdkFilter } from '@adk/state/filter';
import { AdkHttpClient } from '@adk/state/http';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkLocalView, provideAdkLocalView } from '@adk/state/local';
import { AdkMutations } from '@adk/state/mutations';
import { AdkPagination } from '@adk/state/pagination';
import { AdkSort } from '@adk/state/sort';
import { AdkViews } from '@adk/state/views';
import { AdkWhere } from '@adk/state/where';
import { Directive } from '@angular/core';

/** One thing for sale. */
export interface Product {
  id: number;
  name: string;
  category: string;
  color: string;
  /** In dollars. */
  price: number;
  stock: number;
  /** When it came into the catalog, as an ISO timestamp. */
  added?: string;
  discontinued: boolean;
  /** Why it was discontinued. */
  reason: string;
  /** An email address, or empty. */
  supplier: string;
  /** Counts the saves, so that one over a colleague's is noticed. A row without it gets it then. */
  version?: number;
}

/** The categories that a product can be in. */
export const CATEGORIES = ['Garden', 'Kitchen', 'Lighting', 'Office', 'Storage'];

/** The most units that count as low stock. */
export const LOW_STOCK = 20;

/** An editable catalog, read once and then searched, filtered, sorted and paged in memory. */
@Directive({
  selector: '[app-products]',
  hostDirectives: [
    { directive: AdkHttpClient, inputs: ['adkUrl'] },
    AdkPagination,
    AdkSort,
    AdkFilter,
    AdkWhere,
    AdkList,
    AdkLoader,
    AdkLocalView,
    AdkMutations,
    { directive: AdkViews, inputs: ['adkViewsKey'] },
  ],
  providers: [
    provideAdkLocalView<Product>({ searchFields: ['name', 'color'], pageSize: 5000 }),
    provideAdkKeys<Product>({
      sort: ['name', 'category', 'color', 'price', 'stock', 'added'],
      filter: ['category', 'price', 'stock', 'added'],
      where: ['name', 'category', 'color', 'price', 'stock', 'added', 'discontinued'],
    }),
  ],
})
export class Products {}
