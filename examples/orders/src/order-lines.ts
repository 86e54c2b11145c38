import { provideAdkSource } from '@adk/state';
import { injectAdkCollection } from '@adk/state/collection';
import { AdkFilter } from '@adk/state/filter';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkMutations } from '@adk/state/mutations';
import { ADK_UI } from '@adk/state/ui';
import { AdkUndo } from '@adk/state/undo';
import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { lines, type Line, type Order } from './api';
import { LINE_COLUMNS } from './columns';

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
  ],
  providers: [provideAdkSource(lines)],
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
