import { signal, untracked } from '@angular/core';
import { AdkError } from '@adk/state';
import { isOutage } from '@adk/state/internal';
import type { Ids } from './order';
import type { OwnWrite } from './own-writes';
import { forTry, isDoubtful, isSignedOut } from './sending';

/** Milliseconds before the first and the latest retry. */
const [MIN_DELAY, MAX_DELAY] = [1000, 30_000];
/** After this many tries with an error such as a 500, a write counts as refused and blocks no other. */
const MAX_DOUBTS = 4;

/** Tries writes, and pauses after a failure that any other write would meet too. */
export class Sender {
  readonly #tries = new Set<AbortController>();
  #timer?: ReturnType<typeof setTimeout>;
  #delay = MIN_DELAY;

  /** Why nothing is being sent. An outage is tried again after a while, and a login is not. */
  readonly pause = signal<'outage' | 'signed-out' | null>(null);

  constructor(
    private readonly ids: Ids,
    private readonly withKey: boolean,
    private readonly isSignedIn: (user: string) => boolean,
    private readonly onDue: () => void,
  ) {}

  /** Whether the wait after an outage is still running, or the login has expired. */
  get resting(): boolean {
    return this.#timer !== undefined || untracked(this.pause) === 'signed-out';
  }

  /** Ends the wait after an outage and, with `signedIn`, the one for a login. */
  resume(signedIn = false): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (signedIn && untracked(this.pause) === 'signed-out') this.pause.set(null);
  }

  /** Keeps the tries under way from starting another request. */
  interrupt(): void {
    for (const each of this.#tries) each.abort(notSent());
  }

  /** Tries each of `writes` once. */
  async send(writes: readonly OwnWrite[]): Promise<void> {
    const stop = new AbortController();
    let failure: AdkError | undefined;
    const waits = (own: OwnWrite, error: AdkError): boolean => {
      if (error === stop.signal.reason) return true;
      const isPassing = isOutage(error) || isSignedOut(error);
      if (!isPassing && !(isDoubtful(error) && ++own.doubts < MAX_DOUBTS)) return false;
      failure ??= error;
      // One row's 500 says nothing about the other rows of a bulk write.
      if (isPassing) stop.abort(notSent());
      return true;
    };
    const send = async (own: OwnWrite): Promise<void> => {
      own.state = 'sending';
      await own.deferred.send({
        via: (next) => {
          if (!this.isSignedIn(own.stored.user)) stop.abort(notSent());
          const { ids, withKey } = this;
          const before = own.keepsVersion ? own.stored.row : undefined;
          return forTry(next, { write: own.stored, before, ids, withKey, signal: stop.signal });
        },
        waits: (error) => waits(own, error) && !!(own.state = 'waiting'),
      });
    };
    this.#tries.add(stop);
    await Promise.all(writes.map(send));
    this.#tries.delete(stop);
    if (failure) this.#rest(failure);
    else if (!stop.signal.aborted) this.recover();
  }

  /** Notes that the server answers again, or that nothing is left to send. */
  recover(): void {
    this.resume();
    this.#delay = MIN_DELAY;
    if (untracked(this.pause) === 'outage') this.pause.set(null);
  }

  #rest(failure: AdkError): void {
    this.resume();
    this.pause.set(isSignedOut(failure) ? 'signed-out' : 'outage');
    if (isSignedOut(failure)) return;
    // Clients that lost the server together must not all come back together.
    const delay = this.#delay * (0.75 + Math.random() / 4);
    this.#delay = Math.min(this.#delay * 2, MAX_DELAY);
    this.#timer = setTimeout(() => (this.resume(), this.onDue()), delay);
  }
}

function notSent(): AdkError {
  return new AdkError('cancelled', 'It was not sent.');
}
