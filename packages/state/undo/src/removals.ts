import { DestroyRef, DOCUMENT, inject, NgZone } from '@angular/core';
import type { AdkSource } from '@adk/state';
import { ADK_WRITES, type AdkQueuedWrite } from '@adk/state/collection';
import type { Step } from './step';

/** A browser lets only so many requests outlive their page. */
const MAX_KEPT_ALIVE = 100;
/** A timer set for longer than this fires at once. */
const MAX_TIMER = 0x7fffffff;

/** The held writes of one step. */
interface Wait {
  readonly releases: ReturnType<AdkQueuedWrite<unknown>['hold']>[];
  readonly delay: number;
  timer?: ReturnType<typeof setTimeout>;
}

/** Holds removals back until their time is up, or their screen or page is left. */
export class Removals<T> {
  readonly #document = inject(DOCUMENT);
  readonly #zone = inject(NgZone);
  readonly #pending = inject(ADK_WRITES).pending;
  readonly #waits = new Map<Step<T>, Wait>();
  #pauses = 0;
  /** Whether the browser is being told to ask before the page closes. */
  #asking = false;

  /**
   * @param onSent Hears of a step whose rows can no longer be brought back.
   * @param supports What the source can do.
   */
  constructor(
    private readonly onSent: (step: Step<T>) => void,
    private readonly supports: () => AdkSource<T>['supports'],
  ) {
    inject(DestroyRef).onDestroy(() => this.sendAll());
  }

  hold(step: Step<T>, write: AdkQueuedWrite<T>, delay: number): void {
    if (!this.#waits.has(step)) {
      this.#waits.set(step, { releases: [], delay });
      this.#startTimer(step);
      this.#listen();
    }
    this.#waits.get(step)!.releases.push(write.hold());
  }

  /** Stops waiting for a step whose writes were taken back. */
  drop(step: Step<T>): void {
    clearTimeout(this.#waits.get(step)?.timer);
    this.#waits.delete(step);
    this.#listen();
  }

  /** Stops the timers. They start anew when each function returned has been called. */
  pause(): () => void {
    let paused = true;
    const restart = (change: number): void => {
      this.#pauses += change;
      for (const step of this.#waits.keys()) this.#startTimer(step);
    };
    restart(1);
    return () => {
      if (paused) restart(-1);
      paused = false;
    };
  }

  send(step: Step<T>, keepAlive?: boolean): void {
    const wait = this.#waits.get(step);
    if (!wait) return;
    this.drop(step);
    this.onSent(step);
    for (const release of wait.releases) release({ keepAlive });
  }

  sendAll(keepAlive?: boolean): void {
    for (const step of [...this.#waits.keys()]) this.send(step, keepAlive);
  }

  /** Hears that the page is hidden or about to close. A phone may end a hidden page without a word. */
  handleEvent(event: Event): void {
    if (!this.#waits.size) return;
    if (event.type === 'visibilitychange' && this.#document.visibilityState !== 'hidden') return;
    const count = [...this.#waits.keys()].reduce((sum, step) => sum + step.count, 0);
    if (event.type === 'beforeunload') {
      if (this.#outlivePage(count)) return;
      // The browser asks whether to leave, which gives the requests their time.
      event.preventDefault();
      // Chromium does not ask if the page has lost its last listener by the end of the event.
      this.#asking = true;
      setTimeout(() => ((this.#asking = false), this.#listen()));
    }
    this.sendAll(count <= MAX_KEPT_ALIVE);
  }

  /** Whether the `count` waiting removals are carried out although the page closes. */
  #outlivePage(count: number): boolean {
    const { keepAlive, versions } = this.supports() ?? {};
    // A check of the version may have to read first, so only an outbox can see such a removal through.
    if (versions) return this.#pending().every(({ held, outbox }) => !held || outbox);
    return !!keepAlive && count <= MAX_KEPT_ALIVE;
  }

  #startTimer(step: Step<T>): void {
    const wait = this.#waits.get(step)!;
    clearTimeout(wait.timer);
    if (this.#pauses) return;
    // With zone.js, a timer inside the zone would keep the app from being stable.
    wait.timer = this.#zone.runOutsideAngular(() =>
      setTimeout(() => this.#zone.run(() => this.send(step)), Math.min(wait.delay, MAX_TIMER)),
    );
  }

  /** Listens only while there is something to send: `beforeunload` can cost a page its Back cache. */
  #listen(): void {
    const method = this.#waits.size || this.#asking ? 'addEventListener' : 'removeEventListener';
    this.#document[method]('visibilitychange', this);
    for (const type of ['beforeunload', 'pagehide'])
      this.#document.defaultView?.[method](type, this);
  }
}
