/**
 * Turns the last children of `parent` from `before` into `after`. It moves as few as it can, since
 * one that moves is styled and laid out anew.
 */
export function reorder(
  parent: Element,
  before: readonly Element[],
  after: readonly Element[],
): void {
  const wanted = new Set(after);
  for (const element of before) if (!wanted.has(element)) element.remove();
  const staying = longestInOrder(before, after);
  let next = 0;
  for (const element of after) {
    if (element === staying[next]) next++;
    else parent.insertBefore(element, staying[next] ?? null);
  }
}

/** One item of a sequence, which leads back to those before it. */
interface Link<T> {
  readonly item: T;
  readonly place: number;
  readonly previous?: Link<T>;
}

/** The most items that have the same order in both arrays: a longest increasing subsequence. */
function longestInOrder<T>(before: readonly T[], after: readonly T[]): T[] {
  const places = new Map(before.map((item, place) => [item, place]));
  // For each length, the sequence that ends earliest in `before`.
  const ends: Link<T>[] = [];
  for (const item of after) {
    const place = places.get(item);
    if (place === undefined) continue;
    let low = 0;
    for (let high = ends.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (ends[middle].place < place) low = middle + 1;
      else high = middle;
    }
    ends[low] = { item, place, previous: ends[low - 1] };
  }
  const items: T[] = [];
  for (let link = ends.at(-1); link; link = link.previous) items.push(link.item);
  return items.reverse();
}
