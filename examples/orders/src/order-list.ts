import type { ID } from '@adk/state';
import { provideAdkPersist } from '@adk/state/storage';
import { ADK_UI } from '@adk/state/ui';
import { AdkColumnControls, AdkColumnMenu } from '@adk/state/ui/columns';
import { AdkKeepFocus } from '@adk/state/ui/controls';
import { AdkExportMenu } from '@adk/state/ui/export';
import { AdkGrid } from '@adk/state/ui/grid';
import { AdkConnectionStatus } from '@adk/state/ui/live';
import { AdkOutboxNotice } from '@adk/state/ui/offline';
import { AdkVirtualRows } from '@adk/state/ui/virtual';
import { DecimalPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Router, RouterLink, RouterOutlet } from '@angular/router';
import { FILTERS, LABELS, orderColumns, STATUSES } from './columns';
import { OrderLines } from './order-lines';
import { Orders } from './orders';

/** The orders screen. */
@Component({
  selector: 'app-order-list',
  imports: [
    ADK_UI,
    AdkColumnControls,
    AdkColumnMenu,
    AdkConnectionStatus,
    AdkExportMenu,
    AdkGrid,
    AdkOutboxNotice,
    AdkVirtualRows,
    DecimalPipe,
    OrderLines,
    Orders,
    RouterLink,
    RouterOutlet,
  ],
  // A save in the form can take its row off the screen, and with it the link to return to.
  hostDirectives: [AdkKeepFocus],
  providers: [provideAdkPersist({ include: ['state.columns'] })],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './order-list.html',
})
export class OrderList {
  readonly #router = inject(Router);

  protected readonly columns = orderColumns();
  protected readonly filters = FILTERS;
  protected readonly labels = LABELS;
  protected readonly statuses = STATUSES;
  protected readonly edit = (id: ID): unknown =>
    this.#router.navigate(['/orders', id], { queryParamsHandling: 'preserve' });
  protected readonly confirmDelete = (count: number): boolean =>
    count < 10 || confirm(`Delete ${count.toLocaleString('en-US')} orders?`);
}
