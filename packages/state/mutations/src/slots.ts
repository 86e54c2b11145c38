/** Bounds how many requests are on their way. */
export class Slots {
  readonly #waiting = new Set<() => void>();
  #free: number;

  constructor(count: number) {
    this.#free = count;
  }

  /** Runs `task` at once if a slot is free, and otherwise in its turn. */
  async run<R>(task: () => Promise<R>): Promise<R> {
    if (this.#free) this.#free--;
    else await new Promise<void>((resolve) => this.#waiting.add(resolve));
    try {
      return await task();
    } finally {
      const [next] = this.#waiting;
      if (this.#waiting.delete(next)) next();
      else this.#free++;
    }
  }
}
