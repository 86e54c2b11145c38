import type { AdkCondition } from '@adk/state';
import type { AdkWhereHook } from '@adk/state/collection';
import { checkedCondition, show, testsOf } from '@adk/state/internal';
import { fromText, toText } from './text';

/** What links, storage and saved views need of a condition. `initial` gives the app's default. */
export function whereHook(
  piece: Pick<AdkWhereHook, 'where' | 'set'>,
  initial: () => AdkCondition | null,
): AdkWhereHook {
  return {
    where: () => piece.where(),
    set: (condition) => piece.set(condition),
    check(saved, keys) {
      if (saved === null) return null;
      const condition = checkedCondition(saved, (fault) => new Error(fault));
      const known = new Set(keys?.concat(testsOf(initial() ?? undefined).map(({ key }) => key)));
      const unknown = keys && testsOf(condition).find(({ key }) => !known.has(key));
      if (unknown) throw new Error(`This list cannot be filtered by ${show(unknown.key)}.`);
      return condition;
    },
    toText,
    fromText,
  };
}
