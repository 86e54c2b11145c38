import { DestroyRef, inject } from '@angular/core';
import type { AdkConnector } from '../connector';
import type { Settled } from './resources';

/** How long a stale list waits for the writes that are still on their way, in milliseconds. */
const PATIENCE = 300;
/** How long a run of writes may go without a reply before it counts as stuck. */
const STUCK_AFTER = 3000;

/** Has a list read again after changes: once for a run of writes, and despite one that hangs. */
export class Refresher {
  readonly #destroyRef = inject(DestroyRef);
  #timer?: ReturnType<typeof setTimeout>;
  #lastState?: Settled;

  /** Whether the rows on screen may no longer be the ones that the server would send. */
  stale = false;

  constructor(private readonly connector: AdkConnector) {
    this.#destroyRef.onDestroy(() => this.#stopTimer());
  }

  afterWrite(state: Settled): void {
    if (!this.stale || this.#destroyRef.destroyed) return;
    if (state === 'idle' || state === 'applied') return void this.refresh(state === 'applied');
    // While writes are waiting for their turn, each reply puts the read off.
    if (this.#lastState === 'waiting') this.#stopTimer();
    this.#lastState = state;
    const delay = state === 'waiting' ? STUCK_AFTER : PATIENCE;
    this.#timer ??= setTimeout(() => void this.refresh(true), delay);
  }

  /** Reads the rows again: now or, if `patient`, after any load under way. */
  async refresh(patient: boolean): Promise<void> {
    this.#stopTimer();
    this.stale = false;
    await this.connector.hooks('loader')[0]?.revalidate(patient);
  }

  #stopTimer(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }
}
