import { booleanAttribute, Directive, inject, input, TemplateRef } from '@angular/core';
import type { AdkError, ID } from '@adk/state';
import type { AdkCollection } from '@adk/state/collection';
import { AdkList } from '@adk/state/list';

export type Rows<T extends object> = AdkList<T> | readonly T[] | null | undefined;

export function toRows<T extends object>(rows: Rows<T> | AdkCollection<T>): Rows<T> {
  return rows && 'piece' in rows ? (rows.piece(AdkList, { optional: true }) as Rows<T>) : rows;
}

/** What a cell or row template receives. */
export interface AdkRowContext<T> {
  /** The row. */
  readonly $implicit: T;
  /** Its id. */
  readonly id: ID;
}

/** What the error template receives. */
export interface AdkTableErrorContext {
  /** Why the load failed. */
  readonly $implicit: AdkError;
  /** Loads again. */
  readonly retry: () => void;
}

/**
 * The content of a column's cells. A key that `adkColumns` lacks adds a column.
 *
 * ```html
 * <ng-template adkCell="name" [adkOf]="orders.list" let-order>{{ order.name }}</ng-template>
 * ```
 */
@Directive({ selector: 'ng-template[adkCell]' })
export class AdkCellTemplate<T extends object> {
  /** @docs-private */
  readonly template = inject<TemplateRef<AdkRowContext<T>>>(TemplateRef);
  /** The column's key. */
  readonly key = input.required<string>({ alias: 'adkCell' });
  /** The collection, list or array of rows. Only its type is used. */
  readonly of = input<Rows<T>, Rows<T> | AdkCollection<T>>(undefined, {
    alias: 'adkOf',
    transform: toRows,
  });
  /** The header's text, unless `adkColumns` gives one. */
  readonly label = input<string>(undefined, { alias: 'adkLabel' });
  /** Whether the column is sortable, unless `adkColumns` says. */
  readonly sortable = input(false, { alias: 'adkSortable', transform: booleanAttribute });

  /** @docs-private */
  static ngTemplateContextGuard<T extends object>(
    _directive: AdkCellTemplate<T>,
    _context: unknown,
  ): _context is AdkRowContext<T> {
    return true;
  }
}

/** All the cells of a row, in place of the columns'. The table keeps the `tr` and the checkbox. */
@Directive({ selector: 'ng-template[adkRow]' })
export class AdkRowTemplate<T extends object> {
  /** @docs-private */
  readonly template = inject<TemplateRef<AdkRowContext<T>>>(TemplateRef);
  /** The collection, list or array of rows. Only its type is used. */
  readonly of = input<Rows<T>, Rows<T> | AdkCollection<T>>(undefined, {
    alias: 'adkOf',
    transform: toRows,
  });

  /** @docs-private */
  static ngTemplateContextGuard<T extends object>(
    _directive: AdkRowTemplate<T>,
    _context: unknown,
  ): _context is AdkRowContext<T> {
    return true;
  }
}

/** The content of a column's header. In a sortable column it goes inside the button. */
@Directive({ selector: 'ng-template[adkHeader]' })
export class AdkHeaderTemplate {
  /** @docs-private */
  readonly template = inject<TemplateRef<unknown>>(TemplateRef);
  /** The column's key. */
  readonly key = input.required<string>({ alias: 'adkHeader' });
}

/** The content of a column's footer. */
@Directive({ selector: 'ng-template[adkFooter]' })
export class AdkFooterTemplate {
  /** @docs-private */
  readonly template = inject<TemplateRef<unknown>>(TemplateRef);
  /** The column's key. */
  readonly key = input.required<string>({ alias: 'adkFooter' });
}

/** What the table shows when there are no rows. */
@Directive({ selector: 'ng-template[adkEmpty]' })
export class AdkEmptyTemplate {
  /** @docs-private */
  readonly template = inject<TemplateRef<unknown>>(TemplateRef);
}

/** What the table shows during a load, while it has no older rows to show. */
@Directive({ selector: 'ng-template[adkLoading]' })
export class AdkLoadingTemplate {
  /** @docs-private */
  readonly template = inject<TemplateRef<unknown>>(TemplateRef);
}

/** What the table shows after a failed load, above any older rows. */
@Directive({ selector: 'ng-template[adkError]' })
export class AdkErrorTemplate {
  /** @docs-private */
  readonly template = inject<TemplateRef<AdkTableErrorContext>>(TemplateRef);

  /** @docs-private */
  static ngTemplateContextGuard(
    _directive: AdkErrorTemplate,
    _context: unknown,
  ): _context is AdkTableErrorContext {
    return true;
  }
}
