import { ChangeDetectionStrategy, Component } from '@angular/core';
import { ProductList } from './product-list';

/** The page around the list. */
@Component({
  selector: 'app-root',
  imports: [ProductList],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <main class="wide">
      <h1>Products</h1>
      <p class="lead">Searched, sorted and paged in the browser. Choose a value to edit it.</p>
      <app-product-list class="card" adkUrl="/api/products" />
    </main>
  `,
})
export class App {}
