import { AdkUrlSync } from '@adk/state/router';
import { AdkPersist, provideAdkPersist } from '@adk/state/storage';
import { ChangeDetectionStrategy, Component } from '@angular/core';
import { RouterLink } from '@angular/router';
import { ProductList } from './product-list';

/** The page around the list. It owns the URL and the storage, so the list needs neither. */
@Component({
  selector: 'app-catalog-page',
  imports: [ProductList, AdkUrlSync, AdkPersist, RouterLink],
  providers: [provideAdkPersist({ include: ['limit', 'sort'] })],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <main class="wide">
      <h1>Products</h1>
      <p class="lead">Searched, sorted and paged in the browser. Choose a value to edit it.</p>
      <app-product-list
        adkUrl="/api/products"
        adkViewsKey="products"
        adk-url-sync
        adk-persist
        adkPersistKey="products"
      />
      <nav aria-label="Other pages">
        <a routerLink="/stock/grouped">See 100,000 rows of stock</a>
      </nav>
    </main>
  `,
})
export class CatalogPage {}
