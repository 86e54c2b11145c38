import {
  Directive,
  input,
  type OnInit,
  type OutputRef,
  type Provider,
  type Signal,
} from '@angular/core';
import { outputFromObservable } from '@angular/core/rxjs-interop';
import type { AdkCondition, AdkPath, AdkPieceType } from '@adk/state';
import { injectAdkConnector } from '@adk/state/collection';
import {
  boundModel,
  checkedCondition,
  defineDefaults,
  injectCurrent,
  provideDefaults,
} from '@adk/state/internal';
import { whereHook } from './hook';

/** Defaults for `AdkWhere`. */
export interface AdkWhereOptions {
  /** The condition until a binding or code says otherwise. Built in: none. */
  where?: AdkCondition | null;
}

/** An `AdkWhere` whose keys are the fields of `T`, as `collection.piece(AdkWhere)` gives it. */
export interface AdkTypedWhere<T> extends AdkWhere {
  /** Replaces the condition; `null` removes it. */
  set(condition: AdkCondition<AdkPath<T>> | null | undefined): void;
  /** The condition in force; `null` if there is none. */
  readonly where: Signal<AdkCondition<AdkPath<T>> | null>;
}

interface WhereType extends AdkPieceType {
  piece: AdkTypedWhere<this['row']>;
}

const defaults = /* @__PURE__ */ defineDefaults<Required<AdkWhereOptions>>('AdkWhere', {
  where: null,
});

/** Sets defaults for every `AdkWhere` below, over those of enclosing injectors. */
export function provideAdkWhere({ where }: AdkWhereOptions): Provider {
  return provideDefaults(defaults, { where: where && checked(where) });
}

/**
 * Tracks a condition of any shape: "and", "or", "not", and tests of fields. A row must meet it as
 * well as the search and the filters. A loader or a local view on the same element applies it.
 *
 * ```html
 * <ul adk-where [adkWhere]="{ key: 'title', op: 'contains', value: 'milk' }"></ul>
 * ```
 */
@Directive({ selector: '[adk-where]', exportAs: 'adkWhere' })
export class AdkWhere implements OnInit {
  /** @docs-private */
  declare static readonly typed: WhereType;

  readonly #defaults = defaults.inject();
  readonly #connector = injectAdkConnector();

  /** The bound condition; `null` for none. Read `where` for the current one. */
  readonly whereInput = input(undefined, {
    alias: 'adkWhere',
    transform: (where: AdkCondition | null | undefined): AdkCondition | null | undefined =>
      where === undefined ? where : checked(where),
  });

  readonly #where = boundModel(() => {
    const bound = this.whereInput();
    return bound === undefined ? this.#defaults.where : bound;
  }, this.#connector);

  /** The condition in force; `null` if there is none. */
  readonly where: Signal<AdkCondition | null> = this.#where.value;

  /** Emits the condition when code changes it, for `[(adkWhere)]`. */
  readonly whereChange: OutputRef<AdkCondition | null> = outputFromObservable(this.#where.changes, {
    alias: 'adkWhereChange',
  });

  constructor() {
    const current = injectCurrent<Partial<AdkWhere>>(this);
    this.#connector.connect({
      criteria: () => {
        const where = current().where?.();
        return where ? { where } : {};
      },
    });
    // Not read again later: a two-way binding follows the user's condition.
    let initial: AdkCondition | null = null;
    const onStart = (stage: string): void => {
      if (stage === 'defaults') initial = this.where();
    };
    this.#connector.connect({ where: whereHook(this, () => initial), onStart }, this);
  }

  /** @docs-private */
  ngOnInit(): void {
    this.#connector.start();
  }

  /**
   * Replaces the condition; `null` removes it. It throws for one that is malformed, is nested more
   * than 20 deep, or has more than 500 tests.
   */
  set(condition: AdkCondition | null | undefined): void {
    this.#where.set(checked(condition ?? null));
  }

  /** Removes the condition. */
  clear(): void {
    this.set(null);
  }
}

function checked(condition: AdkCondition | null): AdkCondition | null {
  if (condition === null) return null;
  return checkedCondition(
    condition,
    (fault) => new Error(`AdkWhere: the condition is refused. ${fault}`),
  );
}
