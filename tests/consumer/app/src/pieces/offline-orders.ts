import { provideAdkSource } from '@adk/state';
import { httpSource } from '@adk/state/http';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkMutations } from '@adk/state/mutations';
import { AdkOutbox } from '@adk/state/offline';
import { AdkOutboxNotice } from '@adk/state/ui/offline';
import { adkColumns, AdkTable } from '@adk/state/ui/table';
import { Component } from '@angular/core';

/** Orders that can be edited while the server is out of reach. */
@Component({
  selector: 'app-offline-orders',
  imports: [AdkOutboxNotice, AdkTable],
  hostDirectives: [AdkList, AdkLoader, AdkMutations, AdkOutbox],
  providers: [provideAdkSource(() => httpSource({ url: '/api/orders' }))],
  template: `<adk-outbox-notice />
    <table adk-table [adkColumns]="columns"></table>`,
})
export class OfflineOrders {
  protected readonly columns = adkColumns<{ id: number; title: string }>([
    { key: 'title', header: 'Title', editor: 'text' },
  ]);
}
