import { provideAdkSource } from '@adk/state';
import { injectAdkCollection } from '@adk/state/collection';
import { AdkColumns } from '@adk/state/columns';
import { AdkExport } from '@adk/state/export';
import { AdkFilter } from '@adk/state/filter';
import { AdkList } from '@adk/state/list';
import { AdkLive, provideAdkLive } from '@adk/state/live';
import { AdkMutations } from '@adk/state/mutations';
import { AdkOutbox } from '@adk/state/offline';
import { AdkUrlSync } from '@adk/state/router';
import { AdkSelection } from '@adk/state/selection';
import { AdkSort, provideAdkSort } from '@adk/state/sort';
import { AdkPersist } from '@adk/state/storage';
import { AdkUndo } from '@adk/state/undo';
import { AdkViews } from '@adk/state/views';
import { AdkWhere } from '@adk/state/where';
import { AdkWindow } from '@adk/state/window';
import { Directive } from '@angular/core';
import { orderChanges, orders, type Order } from './api';

/** All the state of the orders screen. */
@Directive({
  selector: '[app-orders]',
  exportAs: 'appOrders',
  hostDirectives: [
    AdkList,
    AdkWindow, // reads only the rows in view
    AdkSort,
    AdkFilter,
    AdkWhere, // conditions with "and", "or" and "not"
    AdkSelection,
    AdkMutations, // optimistic and bulk writes
    AdkUndo,
    AdkLive, // other people's changes
    AdkOutbox, // writes made offline
    AdkColumns,
    AdkUrlSync,
    { directive: AdkViews, inputs: ['adkViewsKey'] },
    { directive: AdkPersist, inputs: ['adkPersistKey'] },
    { directive: AdkExport, inputs: ['adkFileName'] },
  ],
  providers: [
    provideAdkSource(orders),
    provideAdkLive(orderChanges, { version: 'version' }),
    provideAdkSort({ keys: [{ key: 'number', direction: 'desc' }] }),
  ],
})
export class Orders {
  readonly collection = injectAdkCollection<Order>();
}
