/** How many of the `sorted` items come before `item`, which is also where it belongs. */
export function countBelow(sorted: readonly number[], item: number): number;
/** The same for any items, in the order of `compare`. */
export function countBelow<I>(
  sorted: readonly I[],
  item: I,
  compare: (a: I, b: I) => number,
): number;
export function countBelow(sorted: readonly number[], item: number, compare = ascending): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (compare(sorted[middle], item) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

function ascending(a: number, b: number): number {
  return a - b;
}
