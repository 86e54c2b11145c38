import { ChangeDetectionStrategy, Component } from '@angular/core';
import { RouterLink, RouterLinkActive, RouterOutlet } from '@angular/router';

/** The bar at the top, and the page below it. */
@Component({
  selector: 'app-root',
  imports: [RouterLink, RouterLinkActive, RouterOutlet],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <header>
      <strong>Order desk</strong>
      <nav aria-label="Main">
        <a routerLink="/orders" routerLinkActive ariaCurrentWhenActive="page">Orders</a>
        <a routerLink="/customers" routerLinkActive ariaCurrentWhenActive="page">Customers</a>
      </nav>
    </header>
    <main><router-outlet /></main>
  `,
})
export class App {}
