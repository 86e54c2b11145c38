/** A sum that numbers can join and leave in any order, without a rounding error building up. */
export class ExactSum {
  /** Doubles that do not overlap, smallest first, and add up to the sum exactly (Shewchuk's method). */
  readonly #parts: number[] = [];
  #above = 0;
  #below = 0;

  get value(): number {
    if (this.#above || this.#below) return (this.#above && Infinity) - (this.#below && Infinity);
    return this.#parts.reduce((sum, part) => sum + part, 0);
  }

  /** Adds `number`, or with a `sign` of -1 takes it out again. */
  add(number: number, sign: 1 | -1): void {
    // Larger numbers could overflow a part, which would spoil the sum for good.
    if (number > 1e300) return void (this.#above += sign);
    if (number < -1e300) return void (this.#below += sign);
    const parts = this.#parts;
    let carry = sign * number;
    let kept = 0;
    for (const part of parts) {
      const sum = carry + part;
      const lost = Math.abs(carry) < Math.abs(part) ? carry - (sum - part) : part - (sum - carry);
      if (lost) parts[kept++] = lost;
      carry = sum;
    }
    parts[kept] = carry;
    if (parts.length > kept + 1) parts.length = kept + 1;
  }
}
