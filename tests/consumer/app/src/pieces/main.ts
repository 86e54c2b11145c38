// Every entry point but the testing ones, each imported by name and put to work.
import { provideAdkDevtools } from '@adk/state/devtools';
import { jsonServerV0Dialect, provideAdkHttp } from '@adk/state/http';
import { provideHttpClient } from '@angular/common/http';
import { Component, provideZoneChangeDetection } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideRouter, RouterOutlet, withHashLocation } from '@angular/router';
// The script that builds this app writes the README's first screen to this file.
import { App as FirstScreen } from '../readme-screen';
import { Million, OrderWindow } from './big-grids';
import { CachedOrders } from './cached-orders';
import { LiveOrders } from './live-orders';
import { LocalFruit } from './local-fruit';
import { OfflineOrders } from './offline-orders';
import { OrderPage } from './order-page';
import { SavedFruit } from './saved-fruit';
import { SharedOrders } from './shared-orders';
import { SignUp } from './sign-up';

@Component({ selector: 'app-root', imports: [RouterOutlet], template: '<router-outlet />' })
class App {}

const routes = [
  { path: 'orders', component: CachedOrders },
  { path: 'order', component: OrderPage },
  { path: 'window', component: OrderWindow },
  { path: 'offline', component: OfflineOrders },
  { path: 'live', component: LiveOrders },
  { path: 'million', component: Million },
  { path: 'readme', component: FirstScreen },
  { path: 'fruit', component: LocalFruit },
  { path: 'saved', component: SavedFruit },
  { path: 'shared', component: SharedOrders },
  { path: 'sign-up', component: SignUp },
];

bootstrapApplication(App, {
  providers: [
    'Zone' in globalThis ? provideZoneChangeDetection() : [],
    provideRouter(routes, withHashLocation()),
    provideHttpClient(),
    provideAdkHttp({ dialect: jsonServerV0Dialect() }),
    provideAdkDevtools(),
  ],
}).catch(console.error);
