import { computed, untracked } from '@angular/core';
import type { ID } from '@adk/state';
import { adkRowModel, type AdkArrangement, type AdkViewHook } from '@adk/state/collection';
import type { Matches, Rules } from './matches';
import { rankPart } from './ranked-part';

/** What the view's row model is made from. Its functions read signals. */
interface View<T> {
  matches(): Matches<T>;
  rules(): Rules<T>;
  /** The page's first index, and the one after its last. */
  bounds(): readonly [number, number];
  idOf(row: T): ID;
  get(id: ID): T | undefined;
}

/** The part of the `view` hook that tables, groups and hierarchies read. */
export function viewRows<T extends object>(
  view: View<T>,
): Pick<AdkViewHook, 'rows' | 'arrangement'> {
  const { matches, rules } = view;
  return {
    rows: computed(() => {
      const [start, end] = view.bounds();
      const length = Math.max(0, Math.min(end, matches().count(rules())) - start);
      return adkRowModel<T>(
        length,
        (index) => {
          const row = untracked(() => matches().at(rules(), start + index));
          return row && { kind: 'row', id: view.idOf(row), depth: 0, row };
        },
        (id) => {
          const index = untracked(() => matches().indexOf(rules(), view.get(id))) - start;
          return index >= 0 && index < length ? index : -1;
        },
      );
    }),
    arrangement: computed(() => arrangementOf(matches(), rules())),
  };
}

const byEpoch = /* @__PURE__ */ new WeakMap<object, unknown>();

/** It stays the same object while rows are merely written. */
export function arrangementOf<T>(matches: Matches<T>, rules: Rules<T>): AdkArrangement<object> {
  const epoch = matches.epoch(rules);
  if (!byEpoch.has(epoch)) {
    const { compare } = rules;
    byEpoch.set(epoch, {
      all: () => untracked(() => matches.unsorted(rules)),
      test: (row) => untracked(() => matches.test(rules, row)),
      compare,
      rank: compare ? (rows, keys) => rankPart(rows, keys, compare) : undefined,
    } satisfies AdkArrangement<T>);
  }
  return byEpoch.get(epoch) as AdkArrangement<object>;
}
