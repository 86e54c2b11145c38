import { setImmediate } from 'node:timers/promises';
import { adkView } from './contenders';
import type { Row } from './data';
import { agree, release, stopwatch } from './measure';

/** The most milliseconds that the event loop waits through a search, a filter and a sort in slices. */
export async function longestSlice(rows: readonly Row[]): Promise<number> {
  const [sliced, whole] = [adkView(rows, { sliceAbove: 0 }), adkView(rows)];
  const changes: ((pieces: typeof whole) => void)[] = [
    ({ filter }) => filter.setSearch('m'),
    ({ filter }) => filter.setSearch('ma'),
    ({ filter }) => filter.setSearch(''),
    ({ sort }) => sort.set([{ key: 'name', direction: 'asc' }]),
    ({ filter }) => filter.set('inStock', true),
  ];
  sliced.view.rows();
  globalThis.gc!();
  let longest = 0;
  for (const change of changes) {
    let elapsed = stopwatch();
    change(sliced);
    do {
      await setImmediate();
      sliced.view.rows();
      longest = Math.max(longest, elapsed());
      elapsed = stopwatch();
    } while (sliced.view.busy());
  }
  for (const change of changes) change(whole);
  agree('Slices', { adk: `${sliced.view.ids()}`, Floor: `${whole.view.ids()}` });
  release();
  return longest;
}
