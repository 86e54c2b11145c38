import { provideAdkSource } from '@adk/state';
import { ADK_WRITES, createAdkCollection } from '@adk/state/collection';
import { AdkHttpClient, httpSource } from '@adk/state/http';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkMutations } from '@adk/state/mutations';
import { AdkPagination } from '@adk/state/pagination';
import { AdkSelection } from '@adk/state/selection';
import { Component, inject, Injectable } from '@angular/core';

@Injectable({ providedIn: 'root' })
class Orders {
  readonly collection = createAdkCollection<{ id: number; title: string }>({
    pieces: [AdkHttpClient, AdkList, AdkPagination, AdkSelection, AdkLoader, AdkMutations],
    bindings: { adkUrl: '/api/orders' },
  });
}

/** A collection from a service, and a count from another collection on the same resource. */
@Component({
  selector: 'app-shared-orders',
  template: `
    <output>{{ badge.total() }} orders, {{ writes.failed().length }} failed</output>
    <button (click)="keepFirst()">Keep the first</button>
  `,
})
export class SharedOrders {
  readonly #orders = inject(Orders).collection;
  protected readonly writes = inject(ADK_WRITES);
  protected readonly badge = createAdkCollection({
    pieces: [AdkList, AdkPagination, AdkLoader],
    providers: [provideAdkSource(() => httpSource({ url: '/api/orders' }))],
    bindings: { adkLimit: 1 },
  });

  protected async keepFirst(): Promise<void> {
    await this.#orders.refresh();
    const selection = this.#orders.piece(AdkSelection);
    selection.selectAllMatching();
    selection.deselect(1);
    await this.#orders.piece(AdkMutations).removeMany(selection.value());
  }
}
