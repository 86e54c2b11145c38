import type { Compare } from './order';

/** Some slots that are neighbours in the order. But for the first bucket, the least is first. */
interface Bucket {
  slots: number[];
  sorted: boolean;
}

/** A bucket up to this size is sorted when it is read. A larger one is split. */
const SMALL = 512;
/** Into how many parts. */
const PARTS = 32;
/** A larger bucket takes too long to split while the user waits. */
const LARGE = 50_000;
/** Slots that one step puts into their buckets. */
const STEP = 1000;

/**
 * Finds the slot at any index without sorting those before it, for a jump far down a long list. It
 * splits the slots into ranges, and splits further only the range that is read, as a quicksort does.
 */
export class Buckets {
  readonly #buckets: Bucket[];
  /** Slots that are in no bucket yet. */
  #loose: number[] = [];
  /** By slot, its bucket. */
  readonly #homes: (Bucket | undefined)[];
  /** The position of the bucket last found, and the index of its first slot. Changes reset both. */
  #found = 0;
  #start = 0;

  /** Takes over `slots`, which are all below `capacity`. */
  constructor(
    slots: number[],
    capacity: number,
    private readonly compare: Compare<number>,
  ) {
    const all = { slots, sorted: false };
    this.#buckets = [all];
    this.#homes = new Array<Bucket | undefined>(capacity).fill(all);
  }

  /** The slot at `index`, which must be below the number of slots. */
  at(index: number): number {
    while (this.#narrow(() => this.#find(index)));
    return this.#sort(this.#find(index))[index - this.#start];
  }

  /** Takes a step towards a state in which any read is quick, and tells whether to take another. */
  prepare(): boolean {
    return this.#narrow(() => this.#buckets.find(({ slots }) => slots.length > LARGE));
  }

  /** Where a slot that it holds stands. */
  indexOf(slot: number): number {
    while (this.#narrow(() => this.#homes[slot]));
    const bucket = this.#homes[slot]!;
    const before = this.#buckets.slice(0, this.#buckets.indexOf(bucket));
    return before.reduce((sum, { slots }) => sum + slots.length, this.#sort(bucket).indexOf(slot));
  }

  add(slots: readonly number[]): void {
    for (const slot of slots) {
      this.#homes[slot] = undefined;
      this.#loose.push(slot);
    }
  }

  /** Drops a slot that it holds. It compares nothing, as rows may have changed. */
  remove(slot: number): void {
    const bucket = this.#homes[slot];
    const slots = bucket?.slots ?? this.#loose;
    const index = slots.indexOf(slot);
    slots.splice(index, 1);
    this.#found = this.#start = 0;
    if (!bucket || index > 0 || bucket === this.#buckets[0]) return;
    if (bucket.sorted && slots.length) return;
    // Nothing says where the bucket begins any more, so it joins the one before it.
    const position = this.#buckets.indexOf(bucket);
    this.#buckets.splice(position, 1);
    for (const each of slots) this.#put(each, this.#buckets[position - 1]);
  }

  /** Takes a step towards making the `wanted` bucket small, and tells whether to take another. */
  #narrow(wanted: () => Bucket | undefined): boolean {
    if (this.#loose.length) {
      for (const slot of this.#loose.splice(-STEP)) this.#place(slot);
      return true;
    }
    const bucket = wanted();
    if (!bucket || bucket.slots.length <= SMALL) return false;
    this.#split(bucket);
    return true;
  }

  /** The bucket that holds `index`. It looks from the last one found, and moves `#start` there. */
  #find(index: number): Bucket {
    const buckets = this.#buckets;
    while (index < this.#start) this.#start -= buckets[--this.#found].slots.length;
    while (this.#found + 1 < buckets.length) {
      const end = this.#start + buckets[this.#found].slots.length;
      if (index < end) break;
      this.#start = end;
      this.#found++;
    }
    return buckets[this.#found];
  }

  #sort(bucket: Bucket): readonly number[] {
    if (!bucket.sorted) bucket.slots.sort(this.compare);
    bucket.sorted = true;
    return bucket.slots;
  }

  /** Starts new buckets at evenly spaced slots of a sample, and lets all the others loose. */
  #split(bucket: Bucket): void {
    const { slots } = bucket;
    const sample: number[] = [];
    const stride = Math.floor((slots.length - 1) / (8 * PARTS));
    // From the end, so that taking one out moves none that is still to be taken.
    for (let i = 8 * PARTS; i > 0; i--) {
      sample.push(slots[i * stride]);
      slots[i * stride] = slots.at(-1)!;
      slots.pop();
    }
    const position = this.#buckets.indexOf(bucket);
    const parts: Bucket[] = [];
    sample.sort(this.compare).forEach((slot, i) => {
      if (i % 8 || !i) return void slots.push(slot);
      parts.push({ slots: [], sorted: false });
      this.#put(slot, parts.at(-1)!);
    });
    this.#buckets.splice(position + 1, 0, ...parts);
    bucket.slots = position ? slots.splice(0, 1) : [];
    this.#loose = slots;
    for (const slot of slots) this.#homes[slot] = undefined;
  }

  #place(slot: number): void {
    const buckets = this.#buckets;
    let low = 0;
    let high = buckets.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (this.compare(slot, buckets[middle].slots[0]) < 0) high = middle - 1;
      else low = middle;
    }
    this.#put(slot, buckets[low]);
  }

  #put(slot: number, bucket: Bucket): void {
    bucket.slots.push(slot);
    bucket.sorted = false;
    this.#homes[slot] = bucket;
    this.#found = this.#start = 0;
  }
}
