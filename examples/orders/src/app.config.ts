import { provideAdkHttp } from '@adk/state/http';
import { provideAdkOutbox } from '@adk/state/offline';
import { adkLeaveGuard } from '@adk/state/record/forms';
import { provideHttpClient, withFetch } from '@angular/common/http';
import { provideBrowserGlobalErrorListeners, type ApplicationConfig } from '@angular/core';
import { provideRouter, withComponentInputBinding, type Routes } from '@angular/router';
import { customers, lines, orders } from './api';
import { CustomerList } from './customer-list';
import { OrderForm } from './order-form';
import { OrderList } from './order-list';

const routes: Routes = [
  {
    path: 'orders',
    title: 'Orders · Order desk',
    component: OrderList,
    // An order opens in a dialog over the list.
    children: [
      { path: '', children: [] },
      { path: 'new', component: OrderForm, canDeactivate: [adkLeaveGuard] },
      { path: ':id', component: OrderForm, canDeactivate: [adkLeaveGuard] },
    ],
  },
  { path: 'customers', title: 'Customers · Order desk', component: CustomerList },
  { path: '**', redirectTo: 'orders' },
];

/** The app's providers. */
export const appConfig: ApplicationConfig = {
  providers: [
    provideBrowserGlobalErrorListeners(),
    provideHttpClient(withFetch()),
    provideRouter(routes, withComponentInputBinding()),
    provideAdkHttp({ timeout: 30_000 }),
    provideAdkOutbox({ sources: [orders, lines, customers] }),
  ],
};
