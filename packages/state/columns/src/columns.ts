import {
  computed,
  Directive,
  input,
  signal,
  untracked,
  type OnInit,
  type OutputRef,
  type Signal,
} from '@angular/core';
import { outputFromObservable } from '@angular/core/rxjs-interop';
import {
  injectAdkConnector,
  type AdkColumnDefinition,
  type AdkLayoutHook,
} from '@adk/state/collection';
import { advice, boundModel, mistake, sameJson, wholeNumber, writable } from '@adk/state/internal';
import {
  applied,
  checkedState,
  MAX_WIDTH,
  MIN_WIDTH,
  type AdkColumnChange,
  type AdkColumnState,
} from './state';

/**
 * Tracks how the user has ordered, sized, pinned and hidden the columns. It learns them from our table,
 * or from `adkColumnDefinitions`. The layout is kept in storage and in saved views.
 *
 * ```html
 * <div adk-columns #columns="adkColumns" [adkColumnDefinitions]="[{ key: 'name' }, { key: 'city' }]">
 * ```
 */
@Directive({ selector: '[adk-columns]', exportAs: 'adkColumns' })
export class AdkColumns implements OnInit {
  readonly #connector = injectAdkConnector();
  readonly #ofTable = signal<(() => readonly AdkColumnDefinition[]) | null>(null);

  /** The columns, where no table of ours tells them. */
  readonly definitions = input<readonly AdkColumnDefinition[] | null>(undefined, {
    alias: 'adkColumnDefinitions',
  });
  /** The bound layout. Read `state` for the current one. */
  readonly stateInput = input(
    {},
    {
      alias: 'adkColumnState',
      transform: (state: AdkColumnState | null | undefined) => checkedState(state),
    },
  );

  readonly #state = boundModel(() => this.stateInput(), this.#connector);
  /** What the user has changed, as plain data. */
  readonly state: Signal<AdkColumnState> = this.#state.value;
  /** Emits the layout when the user, code or storage has changed it. */
  readonly stateChange: OutputRef<AdkColumnState> = outputFromObservable(this.#state.changes, {
    alias: 'adkColumnStateChange',
  });

  /** Every column as the user has it, in order, with the hidden ones. */
  readonly all: Signal<readonly AdkColumnDefinition[]> = computed(() =>
    applied(this.definitions() ?? this.#ofTable()?.() ?? [], this.state()),
  );
  /** The keys of the columns to show, in order. */
  readonly visible: Signal<readonly string[]> = computed(() => visibleKeys(this.all()), {
    equal: sameJson,
  });

  constructor() {
    const layout: AdkLayoutHook = {
      arrange: (columns) => visibleKeys(applied(columns, this.state())),
      define: (columns) => {
        this.#ofTable.set(columns);
        return () => this.#ofTable.update((now) => (now === columns ? null : now));
      },
    };
    const value = writable(this.state, (state) => this.#state.set(state));
    this.#connector.connect(
      {
        layout,
        state: { name: 'columns', value, parse: checkedState, inLinks: false },
        shownColumns: () =>
          this.definitions()
            ? this.all().flatMap(({ key, header = key, hidden }) => (hidden ? [] : { key, header }))
            : null,
      },
      this,
    );
  }

  /** @docs-private */
  ngOnInit(): void {
    this.#connector.start();
  }

  /** The column's width in pixels; `undefined` if neither the app nor the user has set one. */
  width(key: string): number | undefined {
    return this.#find(key)?.width;
  }

  /** The edge that the column stays at; `null` for none. */
  pinned(key: string): 'start' | 'end' | null {
    return this.#find(key)?.pinned ?? null;
  }

  /** Moves a column to this place among the visible ones. A pinned column stays at its edge. */
  move(key: string, index: number): void {
    untracked(() => {
      this.#check(key);
      const visible = this.visible();
      const target =
        visible[Math.min(wholeNumber('AdkColumns: index', index, 0), visible.length - 1)];
      if (target === key || this.pinned(target) !== this.pinned(key)) return;
      const order = this.all().map((column) => column.key);
      const to = order.indexOf(target);
      order.splice(to, 0, ...order.splice(order.indexOf(key), 1));
      this.#state.set({ ...this.state(), order });
    });
  }

  /** Sets a column's width, within 40 and 2,000 pixels. */
  resize(key: string, width: number): void {
    if (!Number.isFinite(width)) throw mistake('AdkColumns: width', width, advice('Use pixels.'));
    this.#change({ key, width: Math.max(MIN_WIDTH, Math.min(Math.round(width), MAX_WIDTH)) });
  }

  /** Keeps a column at an edge while the rows scroll sideways, or with `null` lets it go. */
  pin(key: string, edge: 'start' | 'end' | null = 'start'): void {
    this.#change({ key, pinned: edge });
  }

  /** Hides a column, unless it is the last one visible. */
  hide(key: string): void {
    if (untracked(this.visible).length !== 1) this.#change({ key, hidden: true });
  }

  /** Shows a column again, in the place that it had. */
  show(key: string): void {
    this.#change({ key, hidden: false });
  }

  /** Returns to the app's own layout. */
  reset(): void {
    this.#state.set({});
  }

  #change(change: AdkColumnChange): void {
    untracked(() => {
      this.#check(change.key);
      const { changes = [] } = this.state();
      const index = changes.findIndex(({ key }) => key === change.key);
      const next = [...changes];
      next[index < 0 ? changes.length : index] = { ...changes[index], ...change };
      this.#state.set(checkedState({ ...this.state(), changes: next }));
    });
  }

  #find(key: string): AdkColumnDefinition | undefined {
    return this.all().find((column) => column.key === key);
  }

  #check(key: string): void {
    if (this.#find(key)) return;
    throw mistake(
      'AdkColumns: the key',
      key,
      'Use that of a column, once the table has been drawn.',
    );
  }
}

function visibleKeys(columns: readonly AdkColumnDefinition[]): string[] {
  return columns.flatMap(({ key, hidden }) => (hidden ? [] : key));
}
