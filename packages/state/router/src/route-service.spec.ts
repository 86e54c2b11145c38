import { provideLocationMocks } from '@angular/common/testing';
import { Component, inject, Injectable, type Provider } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideRouter, Router, RouterOutlet, type Route } from '@angular/router';
import { RouterTestingHarness } from '@angular/router/testing';
import { expect, it } from 'vitest';
import { createAdkCollection } from '@adk/state/collection';
import { AdkFilter } from '@adk/state/filter';
import { AdkUrlSync } from '@adk/state/router';

@Injectable()
class Orders {
  filter = createAdkCollection({ pieces: [AdkFilter, AdkUrlSync] }).piece(AdkFilter);
}

let orders: Orders;

@Component({ selector: 'app-orders', imports: [RouterOutlet], template: '<router-outlet />' })
class OrdersPage {
  constructor() {
    orders = inject(Orders);
  }
}

@Component({ selector: 'app-notes', hostDirectives: [AdkFilter, AdkUrlSync], template: '' })
class NotesPage {}

const providers: Provider[] = [Orders];

it.each<[string, Route]>([
  ['its own route', { providers, component: OrdersPage }],
  [
    'a parent without a component',
    { providers, children: [{ path: '', providers: [], component: OrdersPage }] },
  ],
  ['a lazy route', { providers, loadComponent: async () => OrdersPage }],
])('a collection in the providers of %s follows the URL only there', async (_, route) => {
  const routes = [
    { path: 'orders', ...route },
    { path: 'notes', component: NotesPage },
  ];
  TestBed.configureTestingModule({ providers: [provideRouter(routes), provideLocationMocks()] });
  const harness = await RouterTestingHarness.create('/orders?search=tea');
  const visit = async (url: string) => {
    await harness.navigateByUrl(url);
    await harness.fixture.whenStable();
    return [orders.filter.search(), TestBed.inject(Router).url];
  };
  await harness.fixture.whenStable();
  expect(await visit('/notes?search=milk')).toEqual(['tea', '/notes?search=milk']);
  expect(await visit('/orders?search=jam')).toEqual(['jam', '/orders?search=jam']);
});
