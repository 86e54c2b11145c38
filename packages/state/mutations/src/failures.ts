import type { AdkError } from '@adk/state';
import { KeyedNotifier, Notifier } from '@adk/state/internal';
import { AdkWriteError } from './outcome';
import { pick, type Change, type Row } from './row';

/** The latest failure of each row, holding every rejected change that nothing has replaced. */
export class Failures<T> {
  readonly #byKey = new Map<string, AdkWriteError<T>>();
  readonly #indexes = new WeakMap<AdkWriteError<T>, number | undefined>();
  readonly #any = new Notifier();
  readonly #each = new KeyedNotifier();

  get(key: string): AdkWriteError<T> | undefined {
    this.#each.track(key);
    return this.#byKey.get(key);
  }

  /** Where the row of a failed create was to go. */
  indexOf(key: string): number | undefined {
    const failure = this.#byKey.get(key);
    return failure && this.#indexes.get(failure);
  }

  /** Oldest first. */
  entries(): [string, AdkWriteError<T>][] {
    this.#any.track();
    return [...this.#byKey];
  }

  set(key: string, failure?: AdkWriteError<T>): void {
    if (!this.#byKey.delete(key) && !failure) return;
    this.#any.notify();
    this.#each.notify(key);
    if (failure) this.#byKey.set(key, failure);
  }

  /** Records that `change` was rejected. */
  add(key: string, row: Row<T>, change: Change<T>, error: AdkError): AdkWriteError<T> {
    const earlier = this.#byKey.get(key);
    // An edit of a row that was never created belongs to its draft.
    const operation = earlier?.operation === 'create' ? 'create' : change.operation;
    const changes = operation === 'remove' ? {} : { ...earlier?.changes, ...change.changes };
    const failure = new AdkWriteError(error, row.id, operation, changes, row.confirmed);
    this.#indexes.set(failure, row.index ?? this.indexOf(key));
    this.set(key, failure);
    return failure;
  }

  /** Forgets as much of a row's failure as `change` replaces. */
  supersede(key: string, { operation, changes }: Change<T>): void {
    const earlier = this.#byKey.get(key);
    if (!earlier || (earlier.operation === 'create' && operation !== 'create')) return;
    if (operation === 'update' && earlier.operation === 'update') {
      this.forget(key, (name) => name in changes);
    } else this.set(key);
  }

  /** Takes the fields that pass `test` out of a failed update, which goes with its last field. */
  forget(key: string, test: (name: string) => boolean): void {
    const earlier = this.#byKey.get(key);
    if (earlier?.operation !== 'update') return;
    const left = pick(earlier.changes, (name) => !test(name));
    const count = Object.keys(left).length;
    if (!count) this.set(key);
    else if (count < Object.keys(earlier.changes).length) {
      this.set(key, new AdkWriteError<T>(earlier, earlier.id, 'update', left, earlier.row));
    }
  }
}
