import { DestroyRef, inject } from '@angular/core';
import type { AdkConnector } from '../connector';
import type { Settled } from './resources';

/** How long a stale list waits for the writes that are still on their way, in milliseconds. */
const PATIENCE = 300;

/** Has a list read again after changes: once for a run of writes, and despite one that hangs. */
export class Refresher {
  readonly #destroyRef = inject(DestroyRef);
  #timer?: ReturnType<typeof setTimeout>;

  /** Whether the rows on screen may no longer be the ones that the server would send. */
  stale = false;

  constructor(private readonly connector: AdkConnector) {
    this.#destroyRef.onDestroy(() => clearTimeout(this.#timer));
  }

  afterWrite(state: Settled): void {
    if (!this.stale || this.#destroyRef.destroyed) return;
    if (state === 'sending') this.#timer ??= setTimeout(() => void this.refresh(true), PATIENCE);
    else if (state !== 'waiting') void this.refresh(state === 'applied');
  }

  /** Reads the rows again: now or, if `patient`, after any load under way. */
  async refresh(patient: boolean): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.stale = false;
    await this.connector.hooks('loader')[0]?.revalidate(patient);
  }
}
