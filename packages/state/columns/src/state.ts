import type { AdkColumnDefinition } from '@adk/state/collection';
import { advice, isObject, mistake } from '@adk/state/internal';

/** What the user has changed in one column. */
export interface AdkColumnChange {
  /** The column. */
  readonly key: string;
  /** The width in pixels. */
  readonly width?: number;
  /** The edge that it stays at; `null` for none. */
  readonly pinned?: 'start' | 'end' | null;
  /** Whether it is left out. */
  readonly hidden?: boolean;
}

/** A user's layout. It holds only what they changed, by key, so that the app may add and drop columns. */
export interface AdkColumnState {
  /** The keys in order, once a column has been moved. */
  readonly order?: readonly string[];
  /** The columns that were resized, pinned, hidden or shown. */
  readonly changes?: readonly AdkColumnChange[];
}

export const MIN_WIDTH = 40;
export const MAX_WIDTH = 2000;
const MAX_COLUMNS = 1000;

/** Returns `state` if it is a layout, and throws otherwise. */
export function checkedState(state: unknown): AdkColumnState {
  const isListOf = (list: unknown = [], test: (item: never) => boolean): boolean =>
    Array.isArray(list) && list.length <= MAX_COLUMNS && list.every((item) => test(item as never));
  const isKey = (key: unknown): boolean => typeof key === 'string';
  const isChange = (change: AdkColumnChange): boolean =>
    isObject(change) &&
    isKey(change.key) &&
    (change.width === undefined ||
      (change.width >= MIN_WIDTH &&
        change.width <= MAX_WIDTH &&
        typeof change.width === 'number')) &&
    [undefined, null, 'start', 'end'].includes(change.pinned) &&
    [undefined, true, false].includes(change.hidden);
  const given = state ?? {};
  if (isObject(given) && isListOf(given['order'], isKey) && isListOf(given['changes'], isChange))
    return given;
  throw mistake('AdkColumns: the layout', state, advice('Use one that adkColumnStateChange gave.'));
}

/** `columns` as the user has them: changed, and in order with the pinned ones at their edges. */
export function applied(
  columns: readonly AdkColumnDefinition[],
  state: AdkColumnState,
): AdkColumnDefinition[] {
  const byKey = new Map(columns.map((column) => [column.key, column]));
  const keys = [...new Set(state.order)].filter((key) => byKey.has(key));
  // A column that the layout does not know follows the one that the app has before it.
  columns.forEach(({ key }, index) => {
    if (!keys.includes(key)) keys.splice(keys.indexOf(columns[index - 1]?.key) + 1, 0, key);
  });
  const all = keys.map((key) => {
    const column = byKey.get(key)!;
    const change: AdkColumnChange = state.changes?.find((each) => each.key === key) ?? { key };
    // A stored change may hold anything else too.
    const { width = column.width, pinned = column.pinned, hidden = column.hidden } = change;
    return { ...column, width, pinned: pinned ?? undefined, hidden };
  });
  // The app may have dropped the only column that the user had left visible.
  if (all.length && all.every(({ hidden }) => hidden)) all[0].hidden = false;
  const rank = ({ pinned }: AdkColumnDefinition): number =>
    pinned ? (pinned === 'start' ? -1 : 1) : 0;
  return all.sort((a, b) => rank(a) - rank(b));
}
