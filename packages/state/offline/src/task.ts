/** A job that never runs twice at once. Asking during a run has it run once more afterwards. */
export class Task {
  #running?: Promise<void>;
  #asked = false;

  /** @param start Called as each series of runs begins. It gets the series, and must report its failure. */
  constructor(
    private readonly job: () => Promise<void>,
    private readonly start: (series: () => Promise<void>) => Promise<void>,
  ) {}

  /** Resolves once a run that began after this call is over. */
  run(): Promise<void> {
    this.#asked = true;
    return (this.#running ??= this.start(async () => {
      try {
        // What is asked for in one go, such as the rows of a bulk write, shares a run.
        await null;
        while (this.#asked) {
          this.#asked = false;
          await this.job();
        }
      } finally {
        this.#running = undefined;
      }
    }));
  }
}
