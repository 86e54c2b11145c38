import { adkPieceClass } from '@adk/state/collection';
import { injectLater } from '@adk/state/internal';
import type { AdkRowFeed } from '@adk/state/list';
import { workWhenIdle } from './idle-work';
import type { Matches, Rules } from './matches';

/** What the work needs from its view. Its functions read signals. */
interface View<T> {
  readonly feed: AdkRowFeed<T>;
  matches(): Matches<T>;
  rules(): Rules<T>;
  /** Infinite for a view that does all its work at once. */
  sliceAbove(): number;
  busy(): boolean;
}

/** A first search of fewer rows is over within a frame. */
const SEARCH_ABOVE = 20_000;

/**
 * Uses idle time to get a long list ready for its first search, and for a jump far down. Needs an
 * injection context.
 */
export function workAhead<T>({ feed, matches, rules, sliceAbove, busy }: View<T>): void {
  const filter = injectLater(adkPieceClass<object>('AdkFilter'));
  const isLong = (): boolean => feed.rows.length > Math.min(sliceAbove(), SEARCH_ABOVE);

  const wanted = (): boolean => {
    if (sliceAbove() === Infinity || busy()) return false;
    feed.structure?.track();
    // Counting makes the caller depend on each write.
    return isLong() && matches().count(rules()) > 0;
  };
  const step = (): boolean =>
    (feed.rows.length > sliceAbove() && matches().prepareJumps(rules())) ||
    (!!filter() && matches().prepareSearch(rules()));
  workWhenIdle(wanted, step);
}
