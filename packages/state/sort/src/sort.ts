import {
  Directive,
  input,
  untracked,
  type OnInit,
  type OutputRef,
  type Provider,
  type Signal,
} from '@angular/core';
import { outputFromObservable } from '@angular/core/rxjs-interop';
import { map } from 'rxjs';
import type { AdkPath, AdkPieceType, AdkSortKey } from '@adk/state';
import { injectAdkConnector } from '@adk/state/collection';
import {
  boundModel,
  checkedSortKeys,
  defineDefaults,
  injectCurrent,
  provideDefaults,
} from '@adk/state/internal';
import { toggled } from './keys';

/** Defaults for `AdkSort`. */
export interface AdkSortOptions {
  /** The order until a binding or code says otherwise. Built in: none. */
  keys?: readonly AdkSortKey[];
}

/** An `AdkSort` whose keys are the fields of `T`, as `collection.piece(AdkSort)` gives it. */
export interface AdkTypedSort<T> extends AdkSort {
  /** Which way the field is sorted. */
  direction(key: AdkPath<T>): 'asc' | 'desc' | null;
  /** Replaces the whole order. */
  set(keys: readonly (AdkSortKey & { readonly key: AdkPath<T> })[]): void;
  /** Takes the field one step along ascending, descending, off. */
  toggle(key: AdkPath<T>, options?: { additive?: boolean }): void;
  /** The current order. */
  readonly keys: Signal<readonly (AdkSortKey & { readonly key: AdkPath<T> })[]>;
}

interface SortType extends AdkPieceType {
  piece: AdkTypedSort<this['row']>;
}

const defaults = /* @__PURE__ */ defineDefaults<Required<AdkSortOptions>>('AdkSort', { keys: [] });

/** Sets defaults for every `AdkSort` below, over those of enclosing injectors. */
export function provideAdkSort({ keys }: AdkSortOptions): Provider {
  return provideDefaults(defaults, { keys: keys && checkedSortKeys(keys) });
}

/**
 * Tracks the order of a collection. A loader or a local view on the same element applies it.
 *
 * ```html
 * <table adk-sort #sort="adkSort"><tr><th (click)="sort.toggle('title')">Title</th></tr></table>
 * ```
 */
@Directive({ selector: '[adk-sort]', exportAs: 'adkSort' })
export class AdkSort implements OnInit {
  /** @docs-private */
  declare static readonly typed: SortType;

  readonly #defaults = defaults.inject();
  readonly #connector = injectAdkConnector();

  /** The bound order. Read `keys` for the current one. */
  readonly sortInput = input(undefined, {
    alias: 'adkSort',
    transform: (keys: readonly AdkSortKey[] | null | undefined) =>
      keys === null || keys === undefined ? undefined : checkedSortKeys(keys),
  });

  readonly #keys = boundModel(() => this.sortInput() ?? this.#defaults.keys, this.#connector);

  /** The current order, the most significant key first. */
  readonly keys: Signal<readonly AdkSortKey[]> = this.#keys.value;

  /** Emits a copy of the order when code changes it, for `[(adkSort)]`. */
  readonly sortChange: OutputRef<AdkSortKey[]> = outputFromObservable(
    this.#keys.changes.pipe(map((keys) => [...keys])),
    { alias: 'adkSortChange' },
  );

  constructor() {
    const current = injectCurrent<Partial<AdkSort>>(this);
    this.#connector.connect({
      criteria: () => {
        const sort = current().keys?.();
        return sort?.length ? { sort } : {};
      },
    });
  }

  /** @docs-private */
  ngOnInit(): void {
    this.#connector.start();
  }

  /** Which way `key` is sorted; `null` if it is not. */
  direction(key: string): 'asc' | 'desc' | null {
    return this.keys().find((entry) => entry.key === key)?.direction ?? null;
  }

  /** Replaces the whole order. */
  set(keys: readonly AdkSortKey[]): void {
    this.#keys.set(checkedSortKeys(keys));
  }

  /**
   * Takes `key` one step along ascending, descending, off. It replaces the other keys, unless
   * `additive` keeps them, as a shift-click does.
   */
  toggle(key: string, options: { additive?: boolean } = {}): void {
    this.set(toggled(untracked(this.keys), key, !!options.additive));
  }

  /** Leaves the order to the source. */
  clear(): void {
    this.set([]);
  }
}
