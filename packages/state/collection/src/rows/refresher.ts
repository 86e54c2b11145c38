import { DestroyRef, inject } from '@angular/core';
import type { AdkConnector } from '../connector';
import type { Settled } from './resources';

declare const ngDevMode: unknown;

/** How long a stale list waits for the writes that are still on their way, in milliseconds. */
const PATIENCE = 300;
/** How long it waits while more writes are queued than are sent at once, as in a bulk write. */
const BULK_PATIENCE = 3000;

/** Has a list read again after changes: once for a run of writes, and despite one that hangs. */
export class Refresher {
  readonly #destroyRef = inject(DestroyRef);
  #timer?: ReturnType<typeof setTimeout>;

  /** Whether the rows on screen may no longer be the ones that the server would send. */
  stale = false;

  constructor(private readonly connector: AdkConnector) {
    this.#destroyRef.onDestroy(() => this.#stopTimer());
  }

  afterWrite(state: Settled): void {
    if (!this.stale || this.#destroyRef.destroyed) return;
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      if (state === 'applied') this.connector.emit('onOutdated', 'change');
    }
    if (state === 'idle' || state === 'applied') return void this.refresh(state === 'applied');
    const delay = state === 'waiting' ? BULK_PATIENCE : PATIENCE;
    this.#timer ??= setTimeout(() => void this.refresh(true), delay);
  }

  /** Reads the rows again: now or, if `patient`, after any load under way. */
  async refresh(patient: boolean): Promise<void> {
    this.#stopTimer();
    this.stale = false;
    if (typeof ngDevMode === 'undefined' || ngDevMode) this.connector.emit('onOutdated', 'write');
    await this.connector.hooks('loader')[0]?.revalidate(patient);
  }

  #stopTimer(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }
}
