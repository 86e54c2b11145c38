import type { Compare } from './order';

/** The `place` of an item that is in no ranking. */
export const OUTSIDE = -2;
/** The `place` of an item in the sorted head. */
export const IN_HEAD = -1;

/** An item notes where a ranking keeps it: one of the above, or its index in the tail. */
export interface Ranked {
  place: number;
}

/** Up to this many changes, splicing each is cheaper than one pass over the head. */
const FEW = 16;

/**
 * Items in an order without ties, sorted only as far as they have been read: a sorted head, and an
 * unsorted tail of items that all come after it.
 */
export class Ranking<E extends Ranked> {
  #head: E[] = [];
  #tail: E[] = [];
  readonly #compare: Compare<E>;

  /** Takes over `items`. */
  constructor(items: E[], compare: Compare<E>, sorted: boolean) {
    this.#compare = compare;
    if (sorted) this.#head = items;
    else this.#tail = items;
    for (let i = 0; i < items.length; i++) items[i].place = sorted ? IN_HEAD : i;
  }

  get size(): number {
    return this.#head.length + this.#tail.length;
  }

  /** The first items in order, at least up to `end` if there are that many. It is no copy. */
  head(end: number): readonly E[] {
    while (this.#head.length < end && this.#tail.length) {
      // At least doubling the head keeps a walk through all pages as cheap as one sort.
      this.#extend(Math.max(end - this.#head.length, this.#head.length));
    }
    return this.#head;
  }

  /** Where the item that passes `test` stands, or -1. It sorts nothing. */
  findIndex(test: (item: E) => boolean): number {
    const index = this.#head.findIndex(test);
    const item = index < 0 && this.#tail.find(test);
    if (!item) return index;
    const isBefore = (other: E): number => +(other !== item && this.#compare(other, item) < 0);
    return this.#tail.reduce((count, other) => count + isBefore(other), this.#head.length);
  }

  /** Whether an item that it holds, and that alone has changed, still belongs where it is. */
  inPlace(item: E): boolean {
    const head = this.#head;
    if (item.place !== IN_HEAD) return !head.length || this.#compare(head.at(-1)!, item) < 0;
    const index = head.indexOf(item);
    if (index > 0 && this.#compare(head[index - 1], item) > 0) return false;
    return index + 1 < head.length ? this.#compare(item, head[index + 1]) < 0 : !this.#tail.length;
  }

  /** Lets `sift` drop items from its arrays, in place. It must mark them as `OUTSIDE`. */
  retain(sift: (items: E[]) => void): void {
    sift(this.#head);
    sift(this.#tail);
    this.#tail.forEach((item, index) => (item.place = index));
  }

  /** Drops those of `items` that it holds. It compares nothing, as they may have changed. */
  remove(items: readonly E[]): void {
    const few = items.length <= FEW;
    for (const item of items) {
      if (item.place >= 0) {
        const last = this.#tail.pop()!;
        if (last !== item) this.#tail[(last.place = item.place)] = last;
      } else if (few && item.place === IN_HEAD) {
        this.#head.splice(this.#head.indexOf(item), 1);
      }
      item.place = OUTSIDE;
    }
    if (!few) this.#head = this.#head.filter((item) => item.place === IN_HEAD);
  }

  /** Adds items that it does not hold. */
  add(items: readonly E[]): void {
    const last = this.#head.at(-1);
    const complete = !this.#tail.length;
    const early: E[] = [];
    for (const item of items) {
      if (last && (complete || this.#compare(item, last) < 0)) early.push(item);
      else this.#addToTail(item);
    }
    if (early.length > FEW) return this.#merge(early);
    for (const item of early) {
      item.place = IN_HEAD;
      this.#head.splice(this.#position(this.#head, item), 0, item);
    }
  }

  #merge(items: E[]): void {
    const old = this.#head;
    this.#head = [];
    let next = 0;
    for (const item of items.sort(this.#compare)) {
      for (const end = this.#position(old, item); next < end;) this.#head.push(old[next++]);
      this.#addToHead(item);
    }
    while (next < old.length) this.#head.push(old[next++]);
  }

  /** Moves about `count` of the tail's first items to the head, in one pass over the tail. */
  #extend(count: number): void {
    const tail = this.#tail;
    const pivot = this.#estimate(count);
    const early: E[] = [];
    this.#tail = [];
    for (const item of tail) {
      if (!pivot || item === pivot || this.#compare(item, pivot) < 0) early.push(item);
      else this.#addToTail(item);
    }
    for (const item of early.sort(this.#compare)) this.#addToHead(item);
  }

  /** From a sample, an item likely to be a little past the first `count`; none for a large share. */
  #estimate(count: number): E | undefined {
    const tail = this.#tail;
    if (count * 2 >= tail.length) return undefined;
    const stride = Math.floor(Math.sqrt(tail.length));
    const sample: E[] = [];
    for (let i = 0; i < tail.length; i += stride) sample.push(tail[i]);
    return sample.sort(this.#compare)[Math.ceil(count / stride) + 1];
  }

  #position(sorted: readonly E[], item: E): number {
    let low = 0;
    let high = sorted.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.#compare(sorted[middle], item) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  #addToHead(item: E): void {
    item.place = IN_HEAD;
    this.#head.push(item);
  }

  #addToTail(item: E): void {
    item.place = this.#tail.push(item) - 1;
  }
}
