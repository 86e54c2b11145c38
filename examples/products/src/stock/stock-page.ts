import { AdkPersist, provideAdkPersist } from '@adk/state/storage';
import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { RouterLink, RouterLinkActive } from '@angular/router';
import { LoadedStock, WindowedStock } from './stock';
import { StockGrid } from './stock-grid';

/** 100,000 rows: flat, grouped, as a tree, or through a window on the server. */
@Component({
  selector: 'app-stock-page',
  imports: [AdkPersist, LoadedStock, RouterLink, RouterLinkActive, StockGrid, WindowedStock],
  providers: [provideAdkPersist({ include: ['state.columns'] })],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <main class="wide">
      <h1>Stock</h1>
      <nav aria-label="Views">
        @for (each of views; track each.path) {
          <a [routerLink]="['/stock', each.path]" routerLinkActive ariaCurrentWhenActive="page">
            {{ each.label }}
          </a>
        }
        <a routerLink="/">Catalog</a>
      </nav>
      @if (view() === 'server') {
        <app-stock-grid app-windowed-stock adk-persist adkPersistKey="stock" />
      } @else {
        <app-stock-grid
          app-loaded-stock
          adk-persist
          adkPersistKey="stock"
          [adkGroupBy]="view() === 'grouped' ? ['warehouse', 'category'] : []"
          [adkAggregates]="{ units: 'sum', price: 'avg' }"
          [adkParentKey]="view() === 'tree' ? 'suppliedBy' : null"
        />
      }
    </main>
  `,
})
export class StockPage {
  /** From the route. */
  readonly view = input.required<string>();

  protected readonly views = [
    { path: 'flat', label: 'Flat' },
    { path: 'grouped', label: 'Grouped' },
    { path: 'tree', label: 'By supplier' },
    { path: 'server', label: 'From the server' },
  ];
}
