import type { AdkFilterValue } from '@adk/state';
import { AdkOpen } from '@adk/state/ui/behaviors';
import { AdkKeepFocus, AdkSearchBox } from '@adk/state/ui/controls';
import { ADK_TABLE } from '@adk/state/ui/table';
import { AdkFilter } from '@adk/state/filter';
import {
  ChangeDetectionStrategy,
  Component,
  inject,
  signal,
  ViewEncapsulation,
} from '@angular/core';
import { Choice, type Option } from '../../common/choice';
import { Failures } from '../../common/failures';
import { Pager } from '../../common/pager';
import { productColumns } from './columns';
import { ProductDetails } from './product-details';
import { CATEGORIES, LOW_STOCK, Products, type Product } from './products';

/** Shows and edits the products at `adkUrl`. */
@Component({
  selector: 'app-product-list',
  imports: [ADK_TABLE, AdkOpen, AdkSearchBox, Choice, Failures, Pager, ProductDetails],
  // A save in the dialog can take its row off the page, and with it the button to return to.
  hostDirectives: [Products, AdkKeepFocus],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './product-list.html',
  styleUrl: './product-list.css',
  // Scoped styles would not reach the rows and cells, which the table renders.
  encapsulation: ViewEncapsulation.None,
})
export class ProductList {
  protected readonly filter = inject(AdkFilter, { self: true });

  /** The product in the dialog. */
  protected readonly opened = signal<Product | null>(null);
  protected readonly columns = productColumns((product) => this.opened.set(product));

  protected readonly categories: Option<string | undefined>[] = [
    { label: 'All categories', value: undefined },
    ...CATEGORIES.map((value) => ({ label: value, value })),
  ];
  protected readonly levels: Option<AdkFilterValue | undefined>[] = [
    { label: 'Any stock', value: undefined },
    { label: 'Low', value: { min: 1, max: LOW_STOCK } },
    { label: 'Sold out', value: 0 },
  ];
}
