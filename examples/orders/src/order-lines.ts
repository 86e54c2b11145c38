import { provideAdkSource } from '@adk/state';
import { injectAdkCollection } from '@adk/state/collection';
import { AdkFilter } from '@adk/state/filter';
import { AdkList } from '@adk/state/list';
import { AdkLive, provideAdkLive } from '@adk/state/live';
import { AdkLoader } from '@adk/state/loader';
import { AdkMutations } from '@adk/state/mutations';
import { AdkOutbox } from '@adk/state/offline';
import { ADK_UI } from '@adk/state/ui';
import { AdkUndo } from '@adk/state/undo';
import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { toObservable } from '@angular/core/rxjs-interop';
import { distinctUntilKeyChanged, map, skip, type Observable } from 'rxjs';
import { lines, type Line, type Order } from './api';
import { LINE_COLUMNS } from './columns';

/** A browser allows a server six connections, so lines follow their order and open no stream. */
function whenOrderChanges(): Observable<{ type: 'refresh' }> {
  return toObservable(inject(OrderLines).order).pipe(
    distinctUntilKeyChanged('version'),
    skip(1),
    map(() => ({ type: 'refresh' })),
  );
}

/** The lines of one order, as a collection of their own. */
@Component({
  selector: 'app-order-lines',
  imports: [ADK_UI],
  hostDirectives: [
    AdkList,
    { directive: AdkFilter, inputs: ['adkFilters'] },
    AdkLoader,
    AdkMutations,
    AdkUndo,
    AdkLive,
    AdkOutbox,
  ],
  providers: [provideAdkSource(lines), provideAdkLive(whenOrderChanges)],
  host: { class: 'adk-screen' },
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="adk-scroll">
      <table adk-table [attr.aria-label]="'Lines of ' + order().number" [adkColumns]="columns">
        <ng-template adkCell="remove" [adkOf]="collection" let-line>
          <button
            class="adk-quiet"
            [attr.aria-label]="'Remove ' + line.product"
            (click)="writes.remove(line.id)"
          >
            Remove
          </button>
        </ng-template>
        <ng-template adkEmpty>This order has no lines yet.</ng-template>
      </table>
    </div>
    <adk-quick-add
      adkKey="product"
      adkLabel="Add a product"
      [adkValues]="{ orderId: order().id, quantity: 1, price: 0 }"
    />
    <adk-undo-notice />
    <adk-write-notice />
  `,
})
export class OrderLines {
  /** The order that they belong to. */
  readonly order = input.required<Order>();

  protected readonly collection = injectAdkCollection<Line>();
  protected readonly writes = this.collection.piece(AdkMutations);
  protected readonly columns = LINE_COLUMNS;
}
