import { provideAdkSource } from '@adk/state';
import { AdkFilter } from '@adk/state/filter';
import { AdkList } from '@adk/state/list';
import { AdkLive, provideAdkLive } from '@adk/state/live';
import { AdkLoader } from '@adk/state/loader';
import { AdkMutations } from '@adk/state/mutations';
import { AdkOutbox } from '@adk/state/offline';
import { AdkPagination } from '@adk/state/pagination';
import { AdkUrlSync } from '@adk/state/router';
import { AdkSort } from '@adk/state/sort';
import { ADK_UI } from '@adk/state/ui';
import { AdkConnectionStatus } from '@adk/state/ui/live';
import { AdkOutboxNotice } from '@adk/state/ui/offline';
import { adkColumns } from '@adk/state/ui/table';
import { AdkUndo } from '@adk/state/undo';
import { ChangeDetectionStrategy, Component } from '@angular/core';
import { customerChanges, customers, type Customer } from './api';

/** The customers, a page at a time. */
@Component({
  selector: 'app-customer-list',
  imports: [ADK_UI, AdkConnectionStatus, AdkOutboxNotice],
  hostDirectives: [
    AdkList,
    AdkLoader,
    AdkPagination,
    AdkSort,
    AdkFilter,
    AdkMutations,
    AdkUndo,
    AdkLive,
    AdkOutbox,
    AdkUrlSync,
  ],
  providers: [provideAdkSource(customers), provideAdkLive(customerChanges, { version: 'version' })],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="title">
      <h1>Customers</h1>
      <adk-connection-status />
    </div>
    <adk-outbox-notice />
    <div class="adk-screen">
      <div class="adk-toolbar"><input adk-search-box placeholder="Search by name or city" /></div>
      <div class="adk-scroll">
        <table adk-table aria-label="Customers" [adkColumns]="columns"></table>
      </div>
      <adk-paginator />
      <adk-undo-notice />
      <adk-write-notice />
    </div>
  `,
})
export class CustomerList {
  protected readonly columns = adkColumns<Customer>([
    { key: 'name', header: 'Name', sortable: true, editor: 'text', required: true },
    { key: 'city', header: 'City', sortable: true, editor: 'text', required: true },
  ]);
}
