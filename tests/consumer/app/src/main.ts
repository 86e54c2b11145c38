import { jsonServerV0Dialect, provideAdkHttp } from '@adk/state/http';
import { provideHttpClient } from '@angular/common/http';
import { Component, NgZone, provideZoneChangeDetection } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { Listless } from './listless';
import { OrderDesk } from './order-desk';
// The script that builds this app writes the README's example with its own markup to this file.
import { OrderList } from './readme';

@Component({
  selector: 'app-root',
  imports: [Listless, OrderDesk, OrderList],
  host: { '[attr.data-zone]': 'inZone' },
  template: `
    @switch (view) {
      @case ('readme') {
        <app-order-list adkUrl="/api/orders" />
      }
      @case ('wrong-url') {
        <app-order-desk adkUrl="/api/odrers" />
      }
      @case ('wrong-limit') {
        <app-order-desk adkUrl="/api/orders" adkLimit="0" />
      }
      @case ('no-list') {
        <app-listless adkUrl="/api/orders" />
      }
      @default {
        <app-order-desk adkUrl="/api/orders" />
      }
    }
  `,
})
class App {
  protected readonly view = location.search.slice(1);
  protected readonly inZone = 'Zone' in globalThis && NgZone.isInAngularZone();
}

bootstrapApplication(App, {
  providers: [
    'Zone' in globalThis ? provideZoneChangeDetection() : [],
    provideHttpClient(),
    provideAdkHttp({ dialect: jsonServerV0Dialect() }),
  ],
}).catch(console.error);
