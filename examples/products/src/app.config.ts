import { provideAdkDevtools } from '@adk/state/devtools';
import { byVersionField, jsonServerV0Dialect, provideAdkHttp } from '@adk/state/http';
import { adkLeaveGuard } from '@adk/state/record/forms';
import { provideHttpClient, withFetch } from '@angular/common/http';
import { provideBrowserGlobalErrorListeners, type ApplicationConfig } from '@angular/core';
import { provideRouter, withComponentInputBinding, type Routes } from '@angular/router';
import { CatalogPage } from './catalog-page';
import { ProductDetails } from './product-details';

const routes: Routes = [
  {
    path: 'stock/:view',
    loadComponent: async () => (await import('./stock/stock-page')).StockPage,
  },
  {
    path: '',
    component: CatalogPage,
    // A product opens in a dialog over the list.
    children: [
      { path: '', children: [] },
      { path: 'products/:id', component: ProductDetails, canDeactivate: [adkLeaveGuard] },
    ],
  },
  { path: '**', redirectTo: '' },
];

/** The app's providers. The dialect is all that ties it to json-server 0.17. */
export const appConfig: ApplicationConfig = {
  providers: [
    provideBrowserGlobalErrorListeners(),
    provideHttpClient(withFetch()),
    provideRouter(routes, withComponentInputBinding()),
    provideAdkHttp({
      dialect: jsonServerV0Dialect(),
      timeout: 30_000,
      versions: byVersionField('version'),
    }),
    provideAdkDevtools(),
  ],
};
