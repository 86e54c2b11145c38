import { AdkFilter } from '@adk/state/filter';
import { ADK_UI, type AdkFilterField } from '@adk/state/ui';
import { AdkOpen } from '@adk/state/ui/behaviors';
import { AdkKeepFocus } from '@adk/state/ui/controls';
import { AdkWhere } from '@adk/state/where';
import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { RouterOutlet } from '@angular/router';
import { productColumns } from './columns';
import { CATEGORIES, LOW_STOCK, Products, type Product } from './products';
import { injectShowProduct } from './show-product';

/** Shows and edits the products at `adkUrl`. */
@Component({
  selector: 'app-product-list',
  imports: [ADK_UI, AdkOpen, RouterOutlet],
  // A save in the dialog can take its row off the page, and with it the button to return to.
  hostDirectives: [Products, AdkKeepFocus],
  host: { class: 'adk-screen' },
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './product-list.html',
})
export class ProductList {
  protected readonly filter = inject(AdkFilter, { self: true });
  protected readonly where = inject(AdkWhere, { self: true });

  /** Whether the URL names a product. */
  protected readonly opened = signal(false);
  protected readonly show = injectShowProduct();
  protected readonly columns = productColumns(({ id }) => void this.show(id));

  protected readonly categories = CATEGORIES;
  protected readonly levels = [
    { label: 'Low', value: { min: 1, max: LOW_STOCK } },
    { label: 'Sold out', value: 0 },
  ];
  protected readonly fields: AdkFilterField<Product>[] = [
    { key: 'name', label: 'Name' },
    { key: 'category', label: 'Category', options: CATEGORIES },
    { key: 'color', label: 'Color' },
    { key: 'price', label: 'Price', type: 'number' },
    { key: 'stock', label: 'Stock', type: 'number' },
    { key: 'added', label: 'Added', type: 'timestamp' },
    { key: 'discontinued', label: 'Discontinued', type: 'boolean' },
  ];
}
