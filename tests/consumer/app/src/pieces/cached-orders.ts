import { provideAdkSource } from '@adk/state';
import { AdkCache, provideAdkCache } from '@adk/state/cache';
import { AdkFilter } from '@adk/state/filter';
import { httpSource } from '@adk/state/http';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkMutations } from '@adk/state/mutations';
import { AdkPagination } from '@adk/state/pagination';
import { AdkUrlSync } from '@adk/state/router';
import { AdkSelection } from '@adk/state/selection';
import { AdkSort } from '@adk/state/sort';
import { AdkPersist, provideAdkPersist } from '@adk/state/storage';
import { AdkNextButton, AdkPreviousButton, AdkSearchBox } from '@adk/state/ui/controls';
import { ADK_TABLE, type AdkColumn } from '@adk/state/ui/table';
import { Component, inject } from '@angular/core';

interface Order {
  id: number;
  title: string;
}

/** A table on a server's pages, which are cached, linked to and remembered. */
@Component({
  selector: 'app-cached-orders',
  imports: [ADK_TABLE, AdkNextButton, AdkPreviousButton, AdkSearchBox],
  hostDirectives: [
    AdkList,
    AdkSelection,
    AdkSort,
    AdkFilter,
    AdkPagination,
    AdkLoader,
    AdkCache,
    AdkMutations,
    AdkUrlSync,
    AdkPersist,
  ],
  providers: [
    provideAdkSource(() => httpSource<Order>({ url: '/api/orders' })),
    provideAdkCache({ staleTime: Infinity }),
    provideAdkPersist({ include: ['selection'] }),
  ],
  template: `
    <input adk-search-box type="search" />
    <table adk-table adkCheckboxes [adkColumns]="columns"></table>
    <button adk-previous-button aria-label="Back">Back</button>
    <button adk-next-button aria-label="On">On</button>
  `,
})
export class CachedOrders {
  protected readonly columns: AdkColumn<Order>[] = [
    { key: 'title', header: 'Title', sortable: true, editor: 'text' },
  ];

  constructor() {
    inject(AdkPersist).setKey('orders');
  }
}
