import {
  computed,
  Directive,
  input,
  linkedSignal,
  untracked,
  type OnInit,
  type Signal,
  type WritableSignal,
} from '@angular/core';
import type { ID, Identifiable } from '@adk/state';
import {
  advice,
  injectIsCurrent,
  injectWiring,
  isObject,
  isTempId,
  mistake,
  optionalBoolean,
  requireSource,
  wholeNumber,
} from '@adk/state/internal';
import {
  Bulk,
  checkedId,
  type AdkBulkProgress,
  type AdkBulkResult,
  type AdkBulkTarget,
} from './bulk';
import { MUTATIONS_DEFAULTS } from './options';
import type { AdkWriteError, AdkWriteResult } from './outcome';
import type { Change } from './row';
import { Writer } from './writer';

/**
 * Creates, updates and removes rows through the element's source. The list shows each confirmed row
 * with its pending changes laid over it, and a failure takes back only its own change. No promise
 * of this class rejects.
 *
 * ```html
 * <button [disabled]="writes.pending(todo.id)" (click)="writes.remove(todo.id)">Delete</button>
 * ```
 */
@Directive({ selector: '[adk-mutations]', exportAs: 'adkMutations' })
export class AdkMutations<T extends object = Identifiable> implements OnInit {
  readonly #defaults = MUTATIONS_DEFAULTS.inject();
  readonly #wiring = injectWiring();
  readonly #isCurrent = injectIsCurrent(this);
  readonly #writer = new Writer<T>(this.#defaults.concurrency);
  readonly #bulk = new Bulk(this.#writer, this.#defaults.maxRows);

  /** The bound setting. Read `optimistic` for the current one. */
  readonly optimisticInput = input(undefined, {
    alias: 'adkOptimistic',
    transform: optionalBoolean,
  });
  /** Whether the writes made from now on show before the server confirms them. */
  readonly optimistic: WritableSignal<boolean> = linkedSignal(
    () => this.optimisticInput() ?? this.#defaults.optimistic,
  );

  /** The failure of each row that has one, oldest first. Failed creates are found here. */
  readonly errors: Signal<readonly AdkWriteError<T>[]> = computed(() =>
    this.#writer.failures
      .entries()
      .flatMap(([key, failure]) => (key === this.#key(failure.id) ? [failure] : [])),
  );
  /** How far the latest bulk write has come; `null` before the first. */
  readonly progress: Signal<AdkBulkProgress | null> = this.#bulk.progress.asReadonly();

  /** @docs-private */
  ngOnInit(): void {
    if (this.#isCurrent()) requireSource(this.#wiring, 'AdkMutations');
    this.#wiring.start();
  }

  /** Whether this row, or without an id any row, has a write that is not answered yet. */
  pending(id?: ID): boolean {
    if (id !== undefined) return this.#writer.ledger.pending(this.#writer.temps.current(id));
    return this.#writer.workload.busy() || this.#bulk.workload.busy();
  }

  /** This row's failure, or without an id the latest of all. A write that replaces it clears it. */
  error(id?: ID): AdkWriteError<T> | null {
    return (
      (id === undefined ? this.errors().at(-1) : this.#writer.failures.get(this.#key(id))) ?? null
    );
  }

  /** An id for `track` that stays the same when a created row gets its real one. */
  trackId(id: ID): ID {
    return this.#writer.temps.original(id);
  }

  /** Adds a row at `index`, by default last. Unless it has an id, it goes by a temporary one. */
  create(draft: Partial<T>, options: { index?: number } = {}): Promise<AdkWriteResult<T>> {
    return untracked(() => {
      this.#check('create', draft);
      if (options.index !== undefined) wholeNumber('AdkMutations: index', options.index, 0);
      const id = this.#writer.idOf(draft);
      if (id !== undefined && this.#writer.display.list.has(id)) {
        throw mistake("AdkMutations: the draft's id", id, 'A row has it already: leave it out.');
      }
      return this.#create(id ?? this.#writer.temps.issue(), draft, options.index);
    });
  }

  /** Changes some fields of a row, on screen or not. */
  update(id: ID, changes: Partial<T>): Promise<AdkWriteResult<T>> {
    return untracked(() => {
      this.#check('update', changes);
      const named = this.#writer.idOf(changes);
      if (named !== undefined && this.#key(named) !== this.#key(checkedId(id))) {
        throw mistake('AdkMutations: the changed id', named, 'An update must keep the id.');
      }
      return this.#write(id, {
        operation: 'update',
        changes: this.#writer.display.withoutId(changes),
      });
    });
  }

  /** Removes a row, on screen or not. One that the server no longer has counts as removed. */
  remove(id: ID): Promise<AdkWriteResult<T>> {
    return untracked(() => {
      this.#check('remove');
      return this.#write(id, { operation: 'remove', changes: {} });
    });
  }

  /** Makes the same change to many rows. "All matching" covers rows that are not loaded too. */
  updateMany(rows: AdkBulkTarget, changes: Partial<T>): Promise<AdkBulkResult<T>> {
    return untracked(() => {
      this.#check('update', changes);
      const named = this.#writer.idOf(changes);
      if (named !== undefined)
        throw mistake('AdkMutations: the changed id', named, 'Leave it out.');
      const copy = { ...changes };
      return this.#bulk.run(rows, (id) => this.update(id, copy));
    });
  }

  /** Removes many rows. "All matching" covers rows that are not loaded too. */
  removeMany(rows: AdkBulkTarget): Promise<AdkBulkResult<T>> {
    return untracked(() => {
      this.#check('remove');
      return this.#bulk.run(rows, (id) => this.remove(id));
    });
  }

  /** Sends a row's failed write again, with any `corrections`. Resolves to `null` if it has none. */
  retry(id: ID, corrections: Partial<T> = {}): Promise<AdkWriteResult<T> | null> {
    return untracked(() => {
      const failure = this.error(checkedId(id));
      if (!failure) return Promise.resolve(null);
      this.#check(failure.operation, corrections);
      const changes = { ...failure.changes, ...corrections };
      if (failure.operation === 'create') return this.#createAgain(failure.id, changes);
      return failure.operation === 'update' ? this.update(id, changes) : this.remove(id);
    });
  }

  /**
   * Forgets a row's failure, or without an id all of them and a finished `progress`. With `field`,
   * it forgets only that field of a failed update, and the failure goes with its last field.
   */
  dismiss(id?: ID, field?: keyof T & string): void {
    untracked(() => {
      const { failures } = this.#writer;
      const ids = id === undefined ? this.errors().map((failure) => failure.id) : [id];
      for (const key of ids.map((each) => this.#key(each))) {
        if (field === undefined) failures.set(key);
        else failures.forget(key, (name) => name === field);
      }
      if (id === undefined && this.progress()?.done) this.#bulk.progress.set(null);
    });
  }

  #create(id: ID, draft: Partial<T>, index?: number): Promise<AdkWriteResult<T>> {
    const field = this.#writer.display.idField();
    const changes = { ...draft, ...(isTempId(id) && field && { [field]: id }) };
    // Without a field to put a temporary id in, the list could not hold the row.
    const optimistic = this.optimistic() && (!!field || !isTempId(id));
    return this.#writer.write(id, { operation: 'create', changes }, optimistic, index);
  }

  #createAgain(id: ID, draft: Partial<T>): Promise<AdkWriteResult<T>> {
    if (this.#key(this.#writer.idOf(draft) ?? id) === this.#key(id)) return this.#create(id, draft);
    // A corrected id makes it another row.
    const outcome = this.create(draft);
    this.dismiss(id);
    return outcome;
  }

  #write(id: ID, change: Change<T>): Promise<AdkWriteResult<T>> {
    return this.#writer.write(this.#writer.temps.current(checkedId(id)), change, this.optimistic());
  }

  #key(id: ID): string {
    return this.#writer.ledger.key(this.#writer.temps.current(id));
  }

  #check(
    operation: Change<T>['operation'],
    changes: unknown = operation === 'remove' ? {} : null,
  ): void {
    if (!isObject(changes))
      throw mistake('AdkMutations: changes', changes, advice('Use an object.'));
    if (!this.#isCurrent()) throw new Error('AdkMutations: a test has replaced this piece.');
    if (!requireSource(this.#wiring, 'AdkMutations')[operation]) {
      throw new Error(`AdkMutations: the source has no ${operation} method. Give it one.`);
    }
  }
}
