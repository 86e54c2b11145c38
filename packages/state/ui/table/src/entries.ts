import { computed, DestroyRef, effect, inject, untracked, type Signal } from '@angular/core';
import type { AdkError, ID } from '@adk/state';
import { adkRowModel, adkRowsOf, type AdkEntry, type AdkRowsHook } from '@adk/state/collection';
import { ADK_GRID, ADK_VIEWPORT, type AdkSlot, type AdkViewport } from '@adk/state/ui/controls';
import type { AdkDetailTemplate } from './detail';
import type { Pieces } from './pieces';

/** What the entries need from their table. Its functions read signals. */
interface Context<T extends object> {
  pieces(): Pieces<T>;
  detail(): AdkDetailTemplate<T> | undefined;
  /** The rows with an open editor. */
  edited(): Iterable<ID>;
  /** Adds the removed rows whose editors are still open. */
  keep(slots: readonly AdkSlot<T>[]): readonly AdkSlot<T>[];
  /** How many rows stand above and below the entries. */
  edges(): readonly [number, number];
}

/** The row model of a table, whichever piece makes it. Needs the table's injection context. */
export class Entries<T extends object> {
  readonly #viewport = inject(ADK_VIEWPORT, {
    skipSelf: true,
    optional: true,
  }) as AdkViewport<T> | null;
  /** Whether the table follows the ARIA grid pattern. */
  readonly isGrid = !!inject(ADK_GRID, { self: true, optional: true });

  readonly #arrangers = computed(() => this.context.pieces().connector()?.hooks('rows') ?? []);
  readonly hook: Signal<AdkRowsHook<T>> = computed(() => {
    const { connector, list, ids } = this.context.pieces();
    if (connector()?.list()) return adkRowsOf<T>(connector()!);
    // A list that stands alone has not met its connector.
    const at = (index: number): AdkEntry<T> => {
      const id = ids()[index];
      return { kind: 'row', id, depth: 0, row: list.get(id)! };
    };
    return { rows: () => adkRowModel(ids().length, at, (id) => ids().indexOf(id)) };
  });
  /** Whether the table draws entries. Otherwise it draws a plain page of rows. */
  readonly used: Signal<boolean> = computed(
    () =>
      !!this.#viewport ||
      this.isGrid ||
      !!this.context.detail() ||
      this.#arrangers().some((hook) => hook.active?.() ?? true),
  );
  readonly nested: Signal<boolean> = computed(() => this.used() && !!this.hook().toggle);
  /** The cells before the columns, apart from the checkbox: one for each kind of toggle. */
  readonly leads: Signal<readonly ('detail' | 'tree')[]> = computed(() => [
    ...(this.context.detail() ? ['detail' as const] : []),
    ...(this.nested() ? ['tree' as const] : []),
  ]);
  readonly #slots = computed(
    () =>
      this.#viewport?.slots() ??
      Array.from(this.hook().rows(), (entry, index) => ({ entry, index, gap: 0 })),
  );
  readonly slots: Signal<readonly AdkSlot<T>[]> = computed(() => this.context.keep(this.#slots()));
  readonly gapBelow: Signal<number> = computed(() => this.#viewport?.gapBelow() ?? 0);
  readonly totals: Signal<Readonly<Record<string, unknown>> | null> = computed(
    () =>
      this.#arrangers()
        .map((hook) => hook.totals?.())
        .find(Boolean) ?? null,
  );
  /** Why a piece cannot arrange the rows. */
  readonly error: Signal<AdkError | null> = computed(
    () =>
      this.#arrangers()
        .map((hook) => hook.error?.())
        .find(Boolean) ?? null,
  );

  /** The indexes of the rows whose details are open. */
  readonly #details = computed(() => {
    const open = this.context.detail()?.open() ?? [];
    return open.map((id) => this.hook().rows().indexOf(id)).filter((index) => index >= 0);
  });
  /** `aria-rowcount`, where not every row is drawn. */
  readonly rowCount: Signal<number | null> = computed(() => {
    const [above, below] = this.context.edges();
    return this.#viewport
      ? above + this.hook().rows().length + this.#details().length + below
      : null;
  });

  constructor(private readonly context: Context<T>) {
    const detach = this.#viewport?.attach(
      () => this.hook(),
      context.edited,
      () => context.pieces().connector(),
    );
    if (detach) inject(DestroyRef).onDestroy(detach);
    else {
      effect(() => {
        const hook = this.#arrangers().length ? this.hook() : undefined;
        const length = hook?.show && hook.rows().length;
        untracked(() => length && hook.show?.(0, length));
      });
    }
  }

  /** `aria-rowindex` of the entry at `index`, where not every row is drawn. */
  rowIndex(index: number): number | null {
    if (!this.#viewport) return null;
    return this.context.edges()[0] + index + 1 + this.#details().filter((at) => at < index).length;
  }

  /** The ids of the rows on screen. */
  drawnIds(): ID[] {
    return this.slots().flatMap(({ entry }) => (entry.kind === 'row' ? [entry.id] : []));
  }

  /** The ids of the loaded rows from one to another, in order. Reading others would sort them too. */
  idsBetween(a: ID, b: ID): ID[] {
    const rows = this.hook().rows();
    const [first, last] = [rows.indexOf(a), rows.indexOf(b)].sort((x, y) => x - y);
    const ids: ID[] = [];
    for (let index = first; first >= 0 && index <= last; index++) {
      const entry = rows.at(index);
      if (entry?.kind === 'row') ids.push(entry.id);
    }
    return ids;
  }
}
