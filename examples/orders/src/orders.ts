import { provideAdkSource } from '@adk/state';
import { injectAdkCollection } from '@adk/state/collection';
import { AdkColumns } from '@adk/state/columns';
import { AdkExport } from '@adk/state/export';
import { AdkFilter } from '@adk/state/filter';
import { AdkList } from '@adk/state/list';
import { AdkMutations } from '@adk/state/mutations';
import { AdkUrlSync } from '@adk/state/router';
import { AdkSelection } from '@adk/state/selection';
import { AdkSort, provideAdkSort } from '@adk/state/sort';
import { AdkPersist } from '@adk/state/storage';
import { AdkUndo } from '@adk/state/undo';
import { AdkViews } from '@adk/state/views';
import { AdkWhere } from '@adk/state/where';
import { AdkWindow } from '@adk/state/window';
import { Directive } from '@angular/core';
import { orders, type Order } from './api';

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
    AdkColumns,
    AdkUrlSync,
    { directive: AdkViews, inputs: ['adkViewsKey'] },
    { directive: AdkPersist, inputs: ['adkPersistKey'] },
    { directive: AdkExport, inputs: ['adkFileName'] },
  ],
  providers: [
    provideAdkSource(orders),
    provideAdkSort({ keys: [{ key: 'number', direction: 'desc' }] }),
  ],
})
export class Orders {
  readonly collection = injectAdkCollection<Order>();
}
