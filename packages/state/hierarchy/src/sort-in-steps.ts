import { inSteps } from '@adk/state/internal';

type Compare<I> = (a: I, b: I) => number;

/** Items that are sorted in one step. */
const RUN = 1000;

/** A merge sort that pauses after every few comparisons. It returns a new array. */
export function* sortInSteps<I>(items: readonly I[], compare: Compare<I>): Generator<void, I[]> {
  if (items.length <= RUN) return (yield, items.toSorted(compare));
  const middle = items.length >> 1;
  const left = yield* sortInSteps(items.slice(0, middle), compare);
  const right = yield* sortInSteps(items.slice(middle), compare);
  const merged = items.slice();
  let [l, r] = [0, 0];
  yield* inSteps(items, (_, index) => {
    const fromLeft = r === right.length || (l < middle && compare(left[l], right[r]) <= 0);
    merged[index] = fromLeft ? left[l++] : right[r++];
  });
  return merged;
}
