import { Buckets } from './buckets';
import { withRoom } from './mirror';
import { comparedTo, type Order } from './order';

/** The place of a slot that is not ranked. One in the tail has its index there, plus 1. */
const OUTSIDE = 0;
/** The place of a slot in the sorted head. */
const IN_HEAD = -1;

/** Up to this many changes, splicing each is cheaper than one pass over the head. */
const FEW = 16;
/** A read this far past the head is a jump, for which the slots in between stay unsorted. */
const FAR = 2000;

/**
 * Slots in an order without ties, sorted only as far as they have been read: a sorted head, and an
 * unsorted tail of slots that all come after it.
 */
export class Ranking {
  #head: number[] = [];
  #tail: number[] = [];
  #places: Int32Array;
  /** All the slots once more, from the first jump on. */
  #buckets: Buckets | null = null;
  readonly #compare: Order<number>;

  /** Takes over `slots`, which are all below `capacity`. */
  constructor(slots: number[], capacity: number, compare: Order<number>, sorted: boolean) {
    this.#compare = compare;
    this.#places = new Int32Array(capacity);
    if (sorted) this.#head = slots;
    else this.#tail = slots;
    this.#notePlaces();
  }

  get size(): number {
    return this.#head.length + this.#tail.length;
  }

  has(slot: number): boolean {
    return !!this.#places[slot];
  }

  inHead(slot: number): boolean {
    return this.#places[slot] === IN_HEAD;
  }

  /** The first slots in order, at least up to `end` if there are that many. It is no copy. */
  head(end: number): readonly number[] {
    while (this.#head.length < end && this.#tail.length) {
      // At least doubling the head keeps a walk through all pages as cheap as one sort.
      this.#extend(Math.max(end - this.#head.length, this.#head.length));
    }
    return this.#head;
  }

  /** The slot at `index`, if there is one. */
  at(index: number): number | undefined {
    return this.#jumpTo(index)?.at(index) ?? this.head(index + 1)[index];
  }

  /** Slots in order that cover `start` up to `end`, and the index of the first of them. */
  span(start: number, end: number): readonly [slots: readonly number[], first: number] {
    const buckets = end - start < start && this.#jumpTo(start);
    if (!buckets) return [this.head(end), 0];
    const length = Math.min(end, this.size) - start;
    return [Array.from({ length }, (_, i) => buckets.at(start + i)), start];
  }

  /** Takes a step that makes a later jump quicker, and tells whether to take another. */
  prepareJumps(): boolean {
    // Without a head, nobody reads the slots in order.
    return this.#head.length > 0 && !!this.#jumpTo(this.size - 1)?.prepare();
  }

  /** Keeps only the first `end` slots sorted, so that few of those to come must be sorted in. */
  trim(end: number): void {
    for (const slot of this.#head.splice(end)) this.#addToTail(slot);
  }

  /** Where the slot that passes `test` stands, or -1. The head stays as it is. */
  findIndex(test: (slot: number) => boolean): number {
    const index = this.#head.findIndex(test);
    const slot = index < 0 ? this.#tail.find(test) : undefined;
    if (slot === undefined) return index;
    if (this.#buckets) return this.#buckets.indexOf(slot);
    const isBefore = (other: number): number => +(other !== slot && this.#compare(other, slot) < 0);
    return this.#tail.reduce((count, other) => count + isBefore(other), this.#head.length);
  }

  /** Whether a slot that it holds, and that alone has changed, still belongs where it is. */
  inPlace(slot: number): boolean {
    const head = this.#head;
    if (!this.inHead(slot)) {
      return !this.#buckets && (!head.length || this.#compare(head.at(-1)!, slot) < 0);
    }
    // A search by order finds a slot only if it has not strayed from its neighbours.
    const index = this.#position(slot);
    if (head[index] !== slot) return false;
    if (index > 0 && this.#compare(head[index - 1], slot) > 0) return false;
    return index + 1 < head.length ? this.#compare(slot, head[index + 1]) < 0 : !this.#tail.length;
  }

  /** Lets `sift` drop slots from its arrays, in place. */
  retain(sift: (slots: number[]) => void): void {
    this.#buckets = null;
    sift(this.#head);
    sift(this.#tail);
    this.#places.fill(OUTSIDE);
    this.#notePlaces();
  }

  /** Drops those of `slots` that it holds. It compares nothing, as they may have changed. */
  remove(slots: readonly number[]): void {
    const places = this.#places;
    const few = slots.length <= FEW;
    if (slots.length > FAR) this.#buckets = null;
    for (const slot of slots) {
      const place = places[slot];
      if (!place) continue;
      this.#buckets?.remove(slot);
      if (place !== IN_HEAD) {
        const last = this.#tail.pop()!;
        if (last !== slot) this.#tail[(places[last] = place) - 1] = last;
      } else if (few) {
        this.#head.splice(this.#head.indexOf(slot), 1);
      }
      places[slot] = OUTSIDE;
    }
    if (!few) this.#closeGaps();
  }

  /** Drops the slots that have left the head. A `filter` would copy a long head for each batch. */
  #closeGaps(): void {
    const [head, places] = [this.#head, this.#places];
    let kept = 0;
    for (let i = 0; i < head.length; i++) if (places[head[i]] === IN_HEAD) head[kept++] = head[i];
    head.length = kept;
  }

  /** Adds slots that it does not hold, which are all below `capacity`. */
  add(slots: readonly number[], capacity: number): void {
    this.#places = withRoom(this.#places, capacity);
    this.#buckets?.add(slots);
    const last = this.#head.at(-1);
    const complete = !this.#tail.length;
    const early: number[] = [];
    for (const slot of slots) {
      if (last !== undefined && (complete || this.#compare(slot, last) < 0)) early.push(slot);
      else this.#addToTail(slot);
    }
    for (const slot of early) this.#places[slot] = IN_HEAD;
    if (early.length > FEW) return this.#merge(early.sort(this.#compare));
    for (const slot of early) this.#head.splice(this.#position(slot), 0, slot);
  }

  /** What finds the slot at `index`, if that is far past the head. */
  #jumpTo(index: number): Buckets | null {
    if (index < this.#head.length + FAR || index >= this.size) return null;
    const slots = (): number[] => this.#head.concat(this.#tail);
    return (this.#buckets ??= new Buckets(slots(), this.#places.length, this.#compare));
  }

  /** Merges sorted slots into the head, from its end and in place. */
  #merge(slots: readonly number[]): void {
    const head = this.#head;
    const positions = slots.map((slot) => this.#position(slot));
    let from = head.length;
    for (const slot of slots) head.push(slot);
    for (let i = slots.length - 1; i >= 0; i--) {
      for (; from > positions[i]; from--) head[from + i] = head[from - 1];
      head[from + i] = slots[i];
    }
  }

  /** Moves about `count` of the tail's first slots to the head, in one pass over the tail. */
  #extend(count: number): void {
    const [tail, places, compare] = [this.#tail, this.#places, this.#compare];
    const pivot = this.#estimate(count);
    const distance = pivot === undefined ? () => -1 : comparedTo(compare, pivot);
    const early: number[] = [];
    for (let i = 0; i < tail.length; i++) {
      const slot = tail[i];
      if (slot === pivot || distance(slot) < 0) early.push(slot);
      else tail[(places[slot] = i + 1 - early.length) - 1] = slot;
    }
    tail.length -= early.length;
    if (!tail.length) this.#buckets = null;
    for (const slot of early.sort(compare)) {
      places[slot] = IN_HEAD;
      this.#head.push(slot);
    }
  }

  /** From a sample, a slot likely to be a little past the first `count`; none for a large share. */
  #estimate(count: number): number | undefined {
    const tail = this.#tail;
    if (count * 2 >= tail.length) return undefined;
    const stride = Math.floor(Math.sqrt(tail.length));
    const sample: number[] = [];
    for (let i = 0; i < tail.length; i += stride) sample.push(tail[i]);
    return sample.sort(this.#compare)[Math.ceil(count / stride) + 1];
  }

  /** Where a slot belongs in the head. */
  #position(slot: number): number {
    let low = 0;
    let high = this.#head.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.#compare(this.#head[middle], slot) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  #notePlaces(): void {
    const [head, tail, places] = [this.#head, this.#tail, this.#places];
    for (let i = 0; i < head.length; i++) places[head[i]] = IN_HEAD;
    for (let i = 0; i < tail.length; i++) places[tail[i]] = i + 1;
  }

  #addToTail(slot: number): void {
    this.#places[slot] = this.#tail.push(slot);
  }
}
