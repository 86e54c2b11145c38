import {
  computed,
  Directive,
  inject,
  input,
  linkedSignal,
  signal,
  untracked,
  type OnInit,
  type Signal,
  type WritableSignal,
} from '@angular/core';
import type { AdkPieceType, ID, Identifiable } from '@adk/state';
import {
  adkPieceClass,
  adkRegisterPiece,
  adkWriteMany,
  injectAdkConnector,
  injectAdkWriteQueue,
  type AdkBulkProgress,
  type AdkBulkResult,
  type AdkBulkWrite,
  type AdkWriteError,
  type AdkWriteResult,
} from '@adk/state/collection';
import {
  advice,
  checkCall,
  findId,
  idFieldOf,
  injectRequired,
  keyOf,
  mistake,
  optionalBoolean,
  pick,
  wholeNumber,
} from '@adk/state/internal';
import { AdkList } from '@adk/state/list';
import type { AdkPagination } from '@adk/state/pagination';
import type { AdkSelection } from '@adk/state/selection';
import { checkedId, rowsOf, selectableRows, type AdkBulkTarget } from './bulk-target';
import { deselectWritten } from './deselect-written';
import { MUTATIONS_DEFAULTS } from './options';
import { StepBack } from './step-back';

interface MutationsType extends AdkPieceType {
  piece: AdkMutations<this['row']>;
}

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
  /** @internal */
  static readonly registered = /* @__PURE__ */ adkRegisterPiece('AdkMutations', AdkMutations);
  /** @docs-private */
  declare static readonly typed: MutationsType;

  readonly #defaults = MUTATIONS_DEFAULTS.inject();
  readonly #connector = injectAdkConnector();
  readonly #list = injectRequired<AdkList<T>>(AdkList, 'AdkList', 'AdkMutations');
  readonly #selection = inject(adkPieceClass<AdkSelection>('AdkSelection'), {
    self: true,
    optional: true,
  });
  readonly #queue = injectAdkWriteQueue<T>(this.#defaults);
  readonly #inForce: () => boolean;
  readonly #latestBulk = signal<AdkBulkWrite<T> | null>(null);
  /** The latest bulk write, and the earlier ones that were still running when it began. */
  readonly #bulks = signal<readonly AdkBulkWrite<T>[]>([]);

  /** The bound setting. Read `optimistic` for the current one. */
  readonly optimisticInput = input(undefined, {
    alias: 'adkOptimistic',
    transform: optionalBoolean,
  });
  /** Whether the writes made from now on show before the server confirms them. */
  readonly optimistic: WritableSignal<boolean> = linkedSignal(
    () => this.optimisticInput() ?? this.#defaults.optimistic,
  );

  /** The bound setting. Read `deselectWritten` for the current one. */
  readonly deselectWrittenInput = input(undefined, {
    alias: 'adkDeselectWritten',
    transform: optionalBoolean,
  });
  /** Whether a bulk write takes each row that it writes out of the selection. A selection bar turns it on. */
  readonly deselectWritten: WritableSignal<boolean> = linkedSignal(
    () => this.deselectWrittenInput() ?? false,
  );

  /** The failure of each row of the resource, oldest first. Failed creates are found here. */
  readonly errors: Signal<readonly AdkWriteError<T>[]> = computed(() => this.#queue.errors());
  /** The latest bulk write, to resume or to tell what it does; `null` before the first. */
  readonly bulk: Signal<AdkBulkWrite<T> | null> = this.#latestBulk.asReadonly();
  /** How far the latest bulk write has come, retries included; `null` before the first. */
  readonly progress: Signal<AdkBulkProgress | null> = computed(
    () => this.#latestBulk()?.progress() ?? null,
  );

  constructor() {
    const pagination = inject(adkPieceClass<AdkPagination>('AdkPagination'), {
      self: true,
      optional: true,
    });
    const stepBack = pagination && new StepBack(pagination, this.#connector);
    this.#inForce = this.#connector.connect(
      {
        onStart: () =>
          this.#connector.hooks('source')[0] ?? this.#connector.requireSource('AdkMutations'),
        onRow: (event) => stepBack?.onRow(event, this.#list.has(event.id)),
        onCount: () => stepBack?.afterCount(),
      },
      this,
    );
  }

  /** @docs-private */
  ngOnInit(): void {
    this.#connector.start();
  }

  /** Whether this row, or without an id any row, has a write that is not answered yet. */
  pending(id?: ID): boolean {
    const bulk = id === undefined && this.#bulks().some((each) => !each.progress().done);
    return bulk || this.#queue.pending(id);
  }

  /** This row's failure, or without an id the latest of all. A write that replaces it clears it. */
  error(id?: ID): AdkWriteError<T> | null {
    return id === undefined ? (this.errors().at(-1) ?? null) : this.#queue.error(id);
  }

  /** An id for `track` that stays the same when a created row gets its real one. */
  trackId(id: ID): ID {
    return this.#queue.trackId(id);
  }

  /** The id that a row has now: for a created row's temporary id, the one that the server gave. */
  currentId(id: ID): ID {
    return this.#queue.currentId(id);
  }

  /** Adds a row at `index`, by default last. Unless it has an id, it goes by a temporary one. */
  create(draft: Partial<T>, options: { index?: number } = {}): Promise<AdkWriteResult<T>> {
    return untracked(() => {
      this.#check('create', draft);
      const { index } = options;
      if (index !== undefined) wholeNumber('AdkMutations: index', index, 0);
      const id = findId(this.#list, draft);
      if (id !== undefined && this.#list.has(id)) {
        throw mistake("AdkMutations: the draft's id", id, 'A row has it already: leave it out.');
      }
      const optimistic = this.optimistic();
      return this.#queue.add({ operation: 'create', changes: draft, index, optimistic });
    });
  }

  /** Changes some fields of a row, on screen or not. */
  update(id: ID, changes: Partial<T>): Promise<AdkWriteResult<T>> {
    return untracked(() => {
      this.#check('update', changes);
      changes = this.#withoutId(checkedId(id), changes);
      return this.#queue.add({ operation: 'update', id, changes, optimistic: this.optimistic() });
    });
  }

  /**
   * Removes a row, on screen or not. One that the server no longer has counts as removed. If its
   * removal is waiting already, as for an undo, this call shares that one's result.
   */
  remove(id: ID): Promise<AdkWriteResult<T>> {
    return untracked(() => {
      this.#check('remove', {});
      const optimistic = this.optimistic();
      return this.#queue.add({ operation: 'remove', id: checkedId(id), optimistic });
    });
  }

  /** Makes the same change to many rows. "All matching" covers rows that are not loaded too. */
  updateMany(rows: AdkBulkTarget, changes: Partial<T>): Promise<AdkBulkResult<T>> {
    return untracked(() => {
      this.#check('update', changes);
      return this.#writeMany('update', rows, this.#withoutId(undefined, changes));
    });
  }

  /** Removes many rows. "All matching" covers rows that are not loaded too. */
  removeMany(rows: AdkBulkTarget): Promise<AdkBulkResult<T>> {
    return untracked(() => {
      this.#check('remove', {});
      return this.#writeMany('remove', rows, {});
    });
  }

  /** Stops this piece's bulk writes. Rows that are on their way finish, and the rest are left alone. */
  cancel(): void {
    untracked(() => this.#bulks().forEach((bulk) => bulk.cancel()));
  }

  /** Sends a row's failed write again, with any `corrections`. Resolves to `null` if it has none. */
  retry(id: ID, corrections: Partial<T> = {}): Promise<AdkWriteResult<T> | null> {
    return untracked(() => {
      const failure = this.error(checkedId(id));
      if (!failure) return Promise.resolve(null);
      this.#check(failure.operation, corrections);
      if (failure.operation === 'update') corrections = this.#withoutId(id, corrections);
      const draft = { ...failure.changes, ...corrections };
      if (failure.operation !== 'create' || this.#sameRow(findId(this.#list, draft) ?? id, id)) {
        return this.#queue.retry(id, corrections, this.optimistic());
      }
      // A corrected id makes it another row.
      const outcome = this.create(draft);
      this.dismiss(id);
      return outcome;
    });
  }

  /**
   * Forgets a row's failure, or without an id all of them and a finished `progress`. With `field`,
   * it forgets only that field of a failed update, and the failure goes with its last field.
   */
  dismiss(id?: ID, field?: keyof T & string): void {
    untracked(() => {
      const ids = id === undefined ? this.errors().map((failure) => failure.id) : [id];
      for (const each of ids) this.#queue.dismiss(each, field);
      if (id !== undefined || !this.progress()?.done) return;
      this.#latestBulk()?.dismiss();
      this.#latestBulk.set(null);
      this.#bulks.update(running);
    });
  }

  #writeMany(
    operation: 'update' | 'remove',
    target: AdkBulkTarget,
    changes: Partial<T>,
  ): Promise<AdkBulkResult<T>> {
    const rows = rowsOf(target, this.#connector);
    // Ids that code names are written as they are. A selection's rows must still be selectable.
    const selection = Symbol.iterator in target ? null : this.#selection;
    const bulk = adkWriteMany(this.#queue, {
      operation,
      changes,
      rows,
      optimistic: this.optimistic(),
      maxRows: this.#defaults.maxRows,
      ...(selection && { allow: (found) => selectableRows(found, selection, this.#list) }),
      ...(this.#selection &&
        this.deselectWritten() &&
        deselectWritten(this.#selection, rows, this.#connector)),
    });
    // This write takes the place of the last one, here and in `AdkWrites`.
    this.#latestBulk()?.dismiss();
    this.#latestBulk.set(bulk);
    this.#bulks.update((all) => [...running(all), bulk]);
    return bulk.result;
  }

  /** `changes` without the id field. Throws if they would give the row another id. */
  #withoutId(id: ID | undefined, changes: Partial<T>): Partial<T> {
    const named = findId(this.#list, changes);
    if (named !== undefined && (id === undefined || !this.#sameRow(named, id))) {
      const remedy = advice('An update must keep the id. Leave it out.');
      throw mistake('AdkMutations: the changed id', named, remedy);
    }
    const field = idFieldOf(this.#list);
    return pick(changes, (name) => name !== field);
  }

  #sameRow(a: ID, b: ID): boolean {
    return keyOf(this.#queue.currentId(a)) === keyOf(this.#queue.currentId(b));
  }

  #check(operation: AdkWriteError<T>['operation'], changes: unknown): void {
    checkCall(
      { name: 'AdkMutations', inForce: this.#inForce, connector: this.#connector },
      operation,
      changes,
    );
  }
}

function running<T>(bulks: readonly AdkBulkWrite<T>[]): AdkBulkWrite<T>[] {
  return bulks.filter((bulk) => !bulk.progress().done);
}
