import { KeyedNotifier, Notifier, pick } from '@adk/state/internal';
import { AdkWriteError, type AdkWrite, type Entry } from './write';

/**
 * Hears of each later write to a failed row. If that makes up for the failure, it returns what to
 * call with the result.
 */
export type Follower<T extends object> = (
  write: AdkWrite<T>,
  corrections?: Partial<T>,
) => Entry<T>['settle'] | undefined;

/** A failed write, with what a retry needs. */
export interface Failure<T extends object> extends Pick<
  Entry<T>,
  'author' | 'index' | 'tries' | 'via'
> {
  readonly error: AdkWriteError<T>;
  /** The bulk writes that count it. */
  followers?: readonly Follower<T>[];
}

/** The latest failure of each row, by its key. It holds every rejected change that still stands. */
export class Failures<T extends object> {
  readonly #byKey = new Map<string, Failure<T>>();
  readonly #any = new Notifier();
  readonly #each = new KeyedNotifier();

  get(key: string): Failure<T> | undefined {
    this.#each.track(key);
    return this.#byKey.get(key);
  }

  /** Oldest first. */
  all(): Failure<T>[] {
    this.#any.track();
    return [...this.#byKey.values()];
  }

  set(key: string, failure?: Failure<T>): void {
    if (!this.#byKey.delete(key) && !failure) return;
    this.#any.notify();
    this.#each.notify(key);
    if (failure) this.#byKey.set(key, failure);
  }

  /** Joins `failure` to the row's earlier one, and returns the result. */
  add(key: string, failure: Failure<T>): AdkWriteError<T> {
    const earlier = this.#byKey.get(key);
    let { error } = failure;
    if (earlier && (error.operation !== 'remove' || earlier.error.operation === 'create')) {
      // An edit of a row that was never created belongs to its draft.
      const operation = earlier.error.operation === 'create' ? 'create' : error.operation;
      const changes = { ...earlier.error.changes, ...error.changes };
      error = new AdkWriteError(error, error.id, operation, changes, error.row, error.resource);
    }
    const index = failure.index ?? earlier?.index;
    this.set(key, { ...earlier, ...failure, error, index, tries: failure.tries ?? earlier?.tries });
    return error;
  }

  /** Adds a follower to the row's failure, if it has one. */
  follow(key: string, follower: Follower<T>): void {
    const failure = this.#byKey.get(key);
    if (failure) failure.followers = [...(failure.followers ?? []), follower];
  }

  /** Tells the followers of the row's failure of a write, and returns what awaits its result. */
  announce(key: string, { write, corrections }: Entry<T>): Entry<T>['settle'][] {
    const followers = this.#byKey.get(key)?.followers ?? [];
    return followers.flatMap((follower) => follower(write, corrections) ?? []);
  }

  /** Forgets as much of a row's failure as `write` replaces. */
  supersede(key: string, { operation, changes }: AdkWrite<T>): void {
    const earlier = this.#byKey.get(key)?.error;
    if (!earlier || (earlier.operation === 'create' && operation !== 'create')) return;
    if (operation === 'update' && earlier.operation === 'update') {
      this.forget(key, (name) => name in changes);
    } else this.set(key);
  }

  /** Takes the fields that pass `test` out of a failed update, which goes with its last field. */
  forget(key: string, test: (name: string) => boolean): void {
    const failure = this.#byKey.get(key);
    if (failure?.error.operation !== 'update') return;
    const { id, changes, row, resource } = failure.error;
    const left = pick(changes, (name) => !test(name));
    const count = Object.keys(left).length;
    if (!count) this.set(key);
    else if (count < Object.keys(changes).length) {
      const error = new AdkWriteError<T>(failure.error, id, 'update', left, row, resource);
      this.set(key, { ...failure, error });
    }
  }
}
