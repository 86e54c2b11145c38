import { computed, Directive, inject, input, model, TemplateRef } from '@angular/core';
import type { ID } from '@adk/state';
import type { AdkCollection } from '@adk/state/collection';
import { toRows, type AdkRowContext, type Rows } from './templates';

/**
 * Gives each row a toggle, and shows this below the rows that are open. It may hold a collection and
 * a table of its own.
 *
 * ```html
 * <ng-template adkDetail [adkOf]="orders.list" let-order><app-lines [order]="order" /></ng-template>
 * ```
 */
@Directive({ selector: 'ng-template[adkDetail]' })
export class AdkDetailTemplate<T extends object> {
  /** @docs-private */
  readonly template = inject<TemplateRef<AdkRowContext<T>>>(TemplateRef);
  /** The collection, list or array of rows. Only its type is used. */
  readonly of = input<Rows<T>, Rows<T> | AdkCollection<T>>(undefined, {
    alias: 'adkOf',
    transform: toRows,
  });
  /** The ids of the rows whose details are shown. */
  readonly open = model<readonly ID[]>([], { alias: 'adkOpenRows' });

  readonly #keys = computed(() => new Set(this.open().map(String)));

  /** @docs-private */
  static ngTemplateContextGuard<T extends object>(
    _directive: AdkDetailTemplate<T>,
    _context: unknown,
  ): _context is AdkRowContext<T> {
    return true;
  }

  /** Whether this row's details are shown. */
  isOpen(id: ID): boolean {
    return this.#keys().has(`${id}`);
  }

  /** Shows or hides this row's details. */
  toggle(id: ID): void {
    this.open.update((ids) => {
      const others = ids.filter((each) => `${each}` !== `${id}`);
      return others.length < ids.length ? others : [...ids, id];
    });
  }
}
