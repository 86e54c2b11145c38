/** Choices that the same seed always repeats. */
export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = seed >>> 0;
  }

  /** A whole number from 0 up to, but not including, `count`. */
  below(count: number): number {
    // A linear congruential generator. Its high bits are the good ones.
    this.#state = (Math.imul(this.#state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((this.#state / 2 ** 32) * count);
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  pick<V>(items: readonly V[]): V {
    return items[this.below(items.length)];
  }

  /** From `min` to `max` results of `make`. */
  some<V>(min: number, max: number, make: () => V): V[] {
    return Array.from({ length: min + this.below(max - min + 1) }, make);
  }
}
