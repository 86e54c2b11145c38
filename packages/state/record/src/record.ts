import {
  computed,
  Directive,
  effect,
  input,
  linkedSignal,
  untracked,
  type OnInit,
  type Signal,
  type WritableSignal,
} from '@angular/core';
import type { AdkError, AdkPieceType, AdkSource, ID, Identifiable } from '@adk/state';
import {
  injectAdkCollection,
  injectAdkConnector,
  injectAdkWithPending,
  injectAdkWriteQueue,
  type AdkConflict,
  type AdkRowChange,
  type AdkWriteError,
  type AdkWriteResult,
} from '@adk/state/collection';
import {
  advice,
  checkCall,
  conflictWith,
  isId,
  isTempId,
  mistake,
  overwrittenFields,
  pick,
  sameJson,
} from '@adk/state/internal';
import { RowLoader, type Target } from './row-loader';

/**
 * `idle` without an id; `loading` until there is a row to show, and `reloading` while one is shown
 * and read; then `resolved`, `not-found` or `error`. It is `removed` from the moment that the row is
 * removed in this app.
 */
export type AdkRecordStatus =
  'idle' | 'loading' | 'reloading' | 'resolved' | 'not-found' | 'removed' | 'error';

interface RecordType extends AdkPieceType {
  piece: AdkRecord<this['row']>;
}

/**
 * One row of the element's source, for a detail page or a dialog. It needs no list, and agrees with
 * every list on the same resource. No promise of this class rejects.
 *
 * ```html
 * <section adk-http-client adkUrl="/api/orders" adk-record [adkId]="id" #order="adkRecord">
 * ```
 */
@Directive({ selector: '[adk-record]', exportAs: 'adkRecord' })
export class AdkRecord<T extends object = Identifiable> implements OnInit {
  /** @docs-private */
  declare static readonly typed: RecordType;

  readonly #connector = injectAdkConnector();
  readonly #collection = injectAdkCollection<T>();
  readonly #queue = injectAdkWriteQueue<T>();
  readonly #withPending = injectAdkWithPending<T>();
  readonly #inForce: () => boolean;

  /** The bound id. Read `id` for the current one. */
  readonly idInput = input(null, { alias: 'adkId', transform: optionalId });
  /** The row to show; `null` for none, as on the page for a new row. `create` sets it. */
  readonly id: WritableSignal<ID | null> = linkedSignal(this.idInput);
  /** The key of the source that the row is read from; empty without an id. */
  readonly resource: Signal<string> = computed(() => this.#target()?.resource ?? '');

  readonly #target = computed(
    (): Target | undefined => {
      const id = this.#connector.started() ? optionalId(this.id()) : null;
      return id === null ? undefined : { resource: this.#connector.resource(), id };
    },
    { equal: (a, b) => a?.resource === b?.resource && `${a?.id}` === `${b?.id}` },
  );
  readonly #loader = new RowLoader<T>(this.#target, (id) => this.#queue.currentId(id));
  /** The latest write made here to the current row. A create counts as one while there is no id. */
  readonly #lastWrite = linkedSignal<unknown, Promise<AdkWriteResult<T>> | undefined>({
    source: this.#target,
    computation: () => undefined,
  });
  /** The temporary id of the last create, until another row is opened. */
  readonly #draftId = linkedSignal<unknown, ID | undefined>({
    source: this.#target,
    computation: () => undefined,
  });

  /** The row with its unanswered writes; `undefined` while there is none to show. */
  readonly value: Signal<T | undefined> = computed(
    () => {
      const { target, row } = this.#loader.known();
      return (
        target && (this.#withPending(this.#queue.currentId(target.id), row) ?? this.#refusedDraft())
      );
    },
    { equal: sameFields },
  );
  /** How far the reading has come. A failed write does not change it. */
  readonly status: Signal<AdkRecordStatus> = computed(() => {
    const { target, row, status } = this.#loader.known();
    if (!target) return 'idle';
    if (!this.value()) return row ? 'removed' : status;
    // A row that is still being created is shown, although the server does not have it.
    return status === 'loading' ? 'reloading' : row ? status : 'resolved';
  });
  /** Whether a write to the row, or its create, is not answered yet, and is not `waiting`. */
  readonly saving: Signal<boolean> = computed(() => {
    const target = this.#target();
    return target ? this.#queue.pending(target.id) && !this.waiting() : !!this.#lastWrite();
  });
  /** Whether its writes are in an outbox that cannot send for now. A new row then has a temporary `id`. */
  readonly waiting: Signal<boolean> = computed(() => {
    const target = this.#target();
    return !!target && this.#queue.waiting(target.id);
  });
  /** The row's failed write, from whichever screen, with what was refused. */
  readonly failure: Signal<AdkWriteError<T> | null> = computed(() => {
    const id = this.#target()?.id ?? this.#draftId();
    return id === undefined ? null : this.#queue.error(id);
  });
  /** The failed write, or else why the row could not be read. A row that is not found is no error. */
  readonly error: Signal<AdkError | null> = computed(
    () => this.failure() ?? this.#loader.known().error ?? null,
  );
  /** Both versions, after a write over someone else's change. `retry` or `dismiss` settles it. */
  readonly conflict: Signal<AdkConflict<T> | null> = computed(
    () => this.failure()?.conflict ?? null,
  );

  constructor() {
    this.#inForce = this.#connector.connect(
      {
        onStart: () =>
          this.#connector.hooks('source')[0] ?? this.#connector.requireSource('AdkRecord'),
        confirmedRow: (id) => this.#loader.confirmed(id),
        onChange: (change) => this.#loader.hear(change as AdkRowChange<T>),
        refresh: () => this.reload(),
      },
      this,
    );
    effect(() => {
      this.#target();
      void this.reload();
    });
    effect(() => {
      const id = this.#draftId();
      if (id !== undefined && this.#queue.waiting(id)) this.id.set(id);
    });
  }

  /** @docs-private */
  ngOnInit(): void {
    this.#connector.start();
  }

  /** Reads the row again. It stays on screen meanwhile, and a failure goes to `error`. */
  reload(): Promise<void> {
    return untracked(() => {
      if (!this.#inForce()) return Promise.resolve();
      if (this.#target()) this.#require('getOne');
      return this.#loader.load();
    });
  }

  /**
   * Writes those of `changes` that differ from `value`, so a form may hand over all its fields. With
   * nothing to write, it sends nothing.
   *
   * @param options `seen` is what the fields held when the user began to change them. If the row has
   * got other values in them since, the save is a `conflict`.
   */
  save(changes: Partial<T>, options: { seen?: Partial<T> } = {}): Promise<AdkWriteResult<T>> {
    return untracked(() => {
      const id = this.#checkedId('update', changes);
      const [row, failure] = [this.value(), this.failure()];
      if (this.#refusedDraft())
        return this.#noted(this.#queue.retry(id, changes) as Promise<AdkWriteResult<T>>);
      // A write without an answer may have stored another value than the one on screen.
      const unsure = failure?.outcome === 'unknown' ? failure.changes : {};
      const changed = pick(
        changes,
        (field) =>
          !row || field in unsure || !sameJson(row[field as keyof T], changes[field as keyof T]),
      );
      for (const field of Object.keys(changes)) {
        if (!(field in changed)) this.#queue.dismiss(id, field);
      }
      if (!Object.keys(changed).length) {
        // A second click on Save must not report success before the first has its answer.
        return (this.saving() && this.#lastWrite()) || Promise.resolve({ ok: true, id });
      }
      const { row: confirmed } = this.#loader.known();
      const clashes =
        row && confirmed && overwrittenFields(row, options.seen ?? {}, changed).length;
      const refuse = (next: AdkSource<T>): AdkSource<T> => ({
        ...next,
        update: () => Promise.reject(conflictWith(this.#loader.confirmed(id) ?? confirmed)),
      });
      const extra = clashes ? { via: refuse, seen: options.seen, optimistic: false } : {};
      return this.#noted(this.#queue.add({ operation: 'update', id, changes: changed, ...extra }));
    });
  }

  /** Stores a new row, and then shows it. A second call joins one that is under way. */
  create(draft: Partial<T>): Promise<AdkWriteResult<T>> {
    return untracked(() => {
      this.#require('create', draft);
      const target = this.#target();
      if (target) throw mistake('AdkRecord: the id', target.id, 'Set it to null, or use save.');
      return this.#lastWrite() ?? this.#noted(this.#create(draft));
    });
  }

  /** Removes the row. One that the server no longer has counts as removed. */
  remove(): Promise<AdkWriteResult<T>> {
    return untracked(() => {
      const id = this.#checkedId('remove');
      const underWay = this.status() === 'removed' && this.saving() && this.#lastWrite();
      return underWay || this.#noted(this.#queue.add({ operation: 'remove', id }));
    });
  }

  /** Sends the failed write again, which in a conflict keeps the user's version. `null` if there is none. */
  retry(): Promise<AdkWriteResult<T> | null> {
    return untracked(() => {
      const failure = this.failure();
      if (!failure) return Promise.resolve(null);
      if (!this.#target()) return this.create(failure.changes);
      return this.#noted(this.#queue.retry(failure.id) as Promise<AdkWriteResult<T>>);
    });
  }

  /** Forgets the failed write, which in a conflict takes the other version. */
  dismiss(): void {
    const failure = untracked(this.failure);
    if (failure) this.#queue.dismiss(failure.id);
  }

  async #create(draft: Partial<T>): Promise<AdkWriteResult<T>> {
    this.dismiss();
    const started = this.#collection.writes.subscribe(({ id }) => this.#draftId.set(id));
    const write = this.#queue.add({ operation: 'create', changes: draft });
    started.unsubscribe();
    const result = await write;
    // Another row may have been opened meanwhile.
    if (this.#target() || !this.#lastWrite()) return result;
    this.#lastWrite.set(undefined);
    if (result.ok) this.id.set(result.id);
    return result;
  }

  /** A new row that had to wait and was then refused stays on screen, so that it can be mended. */
  #refusedDraft(): T | undefined {
    const failure = this.failure();
    const isDraft = failure?.operation === 'create' && this.#target() && isTempId(failure.id);
    return isDraft ? (failure.changes as T) : undefined;
  }

  #noted(write: Promise<AdkWriteResult<T>>): Promise<AdkWriteResult<T>> {
    this.#lastWrite.set(write);
    return write;
  }

  #checkedId(method: 'update' | 'remove', changes?: unknown): ID {
    this.#require(method, changes);
    const id = this.#target()?.id;
    // A route gives `'3'` for the row 3, which a strictly typed server would refuse.
    if (id !== undefined) return this.#collection.idOf(this.value() ?? {}) ?? id;
    throw new Error('AdkRecord: there is no id. Bind adkId, or use create for a new row.');
  }

  #require(method: keyof AdkSource<T>, changes?: unknown): void {
    checkCall(
      { name: 'AdkRecord', inForce: this.#inForce, connector: this.#connector },
      method,
      changes,
    );
  }
}

/** An input transform. A route without the parameter gives `undefined`. */
function optionalId(id: ID | null | undefined): ID | null {
  if (id === null || id === undefined || isId(id)) return id ?? null;
  throw mistake('AdkRecord: adkId', id, advice("Use a row's id, a string or a finite number."));
}

/** Pending edits are laid over the row anew after each write in the app, which is no change to it. */
function sameFields<T extends object>(a: T | undefined, b: T | undefined): boolean {
  if (!a || !b) return a === b;
  const fields = Object.keys({ ...a, ...b }) as (keyof T)[];
  return fields.every((field) => Object.is(a[field], b[field]));
}
