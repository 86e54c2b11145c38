import { untracked } from '@angular/core';
import type { AdkRanking } from '@adk/state/collection';
import type { AdkRowFeed } from '@adk/state/list';
import { toSearch } from './finder';
import { Matches, type Rules } from './matches';
import type { Compare } from './order';
import { rowText } from './row-text';

/** Without pages, how many rows are sorted before they are shown. Virtual rows read no more. */
export const FIRST_SCREENS = 200;

interface Keyed<T> {
  readonly key: number;
  readonly row: T;
}

/** Orders some rows, such as those of a group, by treating them as a small list with its own view. */
export function rankPart<T>(
  rows: readonly T[],
  givenKeys: readonly number[],
  compare: Compare<T>,
): AdkRanking<T> {
  const keys = givenKeys.slice();
  const items = rows.map((row, i): Keyed<T> => ({ key: keys[i], row }));
  const feed: AdkRowFeed<Keyed<T>> = { rows: items };
  const matches = new Matches(feed);
  const rules: Rules<Keyed<T>> = {
    test: null,
    compare: (a, b) => compare(a.row, b.row) || a.key - b.key,
    ...toSearch(
      '',
      false,
      rowText<Keyed<T>>([], ({ key }) => key),
    ),
  };
  return {
    at: (index) => untracked(() => matches.at(rules, index))?.key,
    indexOf: (key) => untracked(() => matches.indexOf(rules, items[keys.indexOf(key)])),
    add(key, row) {
      const item = { key, row };
      feed.watcher!.put(items.length, item);
      items.push(item);
      keys.push(key);
    },
    remove(key) {
      const index = keys.indexOf(key);
      feed.watcher!.remove(index);
      items.splice(index, 1);
      keys.splice(index, 1);
    },
    prepare: () => matches.prepare(rules, FIRST_SCREENS),
  };
}
