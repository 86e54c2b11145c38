import { provideAdkSource } from '@adk/state';
import { httpSource } from '@adk/state/http';
import { AdkList } from '@adk/state/list';
import { AdkLive, AdkNewRows, provideAdkLive, sseChanges } from '@adk/state/live';
import { AdkLoader } from '@adk/state/loader';
import { AdkPagination } from '@adk/state/pagination';
import { AdkSort } from '@adk/state/sort';
import { AdkConnectionStatus, AdkNewRowsNotice } from '@adk/state/ui/live';
import { ADK_TABLE } from '@adk/state/ui/table';
import { Component, inject } from '@angular/core';

/** The latest orders, which follow a stream of server-sent events. */
@Component({
  selector: 'app-live-orders',
  imports: [ADK_TABLE, AdkConnectionStatus, AdkNewRowsNotice],
  hostDirectives: [AdkList, AdkSort, AdkPagination, AdkLoader, AdkLive, AdkNewRows],
  providers: [
    provideAdkSource(() => httpSource({ url: '/api/orders' })),
    provideAdkLive(() =>
      sseChanges('/api/orders/events', { headers: () => ({ Authorization: 'Bearer token' }) }),
    ),
  ],
  template: `
    <adk-connection-status />
    <adk-new-rows-notice />
    <table adk-table [adkColumns]="[{ key: 'title', header: 'Title' }]"></table>
  `,
})
export class LiveOrders {
  constructor() {
    inject(AdkSort).set([{ key: 'id', direction: 'desc' }]);
  }
}
