import { computed, DestroyRef, inject, signal, untracked, type Signal } from '@angular/core';
import type { AdkError, AdkReadOptions, AdkSource, ID } from '@adk/state';
import {
  injectAdkCollection,
  injectAdkConnector,
  injectAdkPeek,
  type AdkRowChange,
} from '@adk/state/collection';
import {
  isGone,
  isTempId,
  LatestRequest,
  patched,
  pick,
  sameJson,
  toAdkError,
} from '@adk/state/internal';

/** One row of one resource. A new object stands for each opening of a row. */
export interface Target {
  readonly resource: string;
  readonly id: ID;
}

/** What is known of a row. */
interface Known<T> {
  readonly target?: Target;
  readonly row?: T;
  readonly status: 'loading' | 'resolved' | 'error' | 'not-found' | 'removed';
  readonly error?: AdkError;
}

/** Reads one row, and keeps it as the server has it. Needs an injection context. */
export class RowLoader<T extends object> {
  readonly #connector = injectAdkConnector();
  readonly #collection = injectAdkCollection<T>();
  readonly #peek = injectAdkPeek<T>();
  readonly #destroyRef = inject(DestroyRef);
  readonly #latest = new LatestRequest();
  readonly #known = signal<Known<T>>({ status: 'loading' });
  /** What has happened to the row since the read under way was sent, which its reply may lack. */
  #sinceRead: AdkRowChange<T>[] = [];
  /** The row that was last stored while there was no target. If it was made here, it is opened next. */
  #created?: { readonly id: ID; readonly row: T };

  /** The target's row, as another screen holds it. It is looked up once for each target. */
  readonly #preview = computed((): Known<T> => {
    const target = this.target();
    const id = target && this.currentId(target.id);
    const created = this.#created?.id === id ? this.#created?.row : undefined;
    return { target, row: id === undefined ? id : (created ?? this.#peek(id)), status: 'loading' };
  });
  /** What is known of the current target. */
  readonly known = computed(() => this.#ofTarget() ?? this.#preview());

  constructor(
    private readonly target: Signal<Target | undefined>,
    private readonly currentId: (id: ID) => ID,
  ) {
    this.#destroyRef.onDestroy(() => this.#latest.cancel());
  }

  /** The collection's `confirmedRow` hook. It leaves a preview out, so that two cannot ask each other. */
  confirmed(id: ID): T | undefined {
    return this.#isTarget(id) ? this.#ofTarget()?.row : undefined;
  }

  /** Reads the target, and gives up any read under way. It never rejects. */
  load(): Promise<void> {
    return untracked(() => {
      const target = this.target();
      if (!target || this.#destroyRef.destroyed) this.#latest.cancel();
      else this.#read(target, this.currentId(target.id));
      return this.#latest.settled;
    });
  }

  /** The collection's `onChange` hook. */
  hear(change: AdkRowChange<T>): void {
    const target = this.target();
    this.#created = !target && change.type === 'put' ? change : undefined;
    if (!target || !this.#isTarget(change.id ?? target.id)) return;
    this.#known.set(after(this.known(), change));
    if (this.#latest.active) this.#sinceRead.push(change);
    else if (change.type === 'outdated') void this.load();
  }

  #read(target: Target, id: ID): void {
    // The server has not heard of a row that is still being created.
    if (isTempId(id)) {
      this.#latest.cancel();
      return this.#known.set({ target, status: 'not-found' });
    }
    const { row: shown } = this.known();
    const heldBefore = this.#peek(id);
    this.#known.set({ target, row: shown, status: 'loading' });
    this.#sinceRead = [];
    const show = (known: Omit<Known<T>, 'target'>): void => {
      if (this.target() !== target) return;
      this.#known.set(this.#sinceRead.reduce<Known<T>>(after, { ...known, target }));
    };
    void this.#latest.run({
      delay: 0,
      send: (signal) => this.#fetch(id, { signal }),
      onReply: (row) => {
        if (this.target() === target && !this.#sinceRead.length) this.#share(id, row, heldBefore);
        show({ row, status: 'resolved' });
      },
      onError: (error) =>
        isGone(error)
          ? show({ status: 'not-found' })
          : show({ row: shown, status: 'error', error: toAdkError(error) }),
      onEnd: () => {
        if (this.#sinceRead.some(({ type }) => type === 'outdated')) void this.load();
      },
    });
  }

  /** Hands what the reply changes to a screen that holds the row, unless that has newer news. */
  #share(id: ID, row: T, heldBefore: T | undefined): void {
    const held = this.#peek(id);
    if (!held || held !== heldBefore) return;
    const differs = (field: string): boolean =>
      field in held && !sameJson(held[field as keyof T], row[field as keyof T]);
    const newer = patched(held, pick(row, differs));
    if (newer === held) return;
    this.#collection.apply({ type: 'put', row: newer });
    this.#sinceRead = [];
  }

  #fetch(id: ID, options: AdkReadOptions): Promise<T> {
    const source = this.#connector.requireSource('AdkRecord') as AdkSource<T>;
    const read = this.#connector.hooks('interceptRead').reduceRight<() => Promise<T>>(
      (next, intercept) => () => intercept(id, options, next) as Promise<T>,
      () => source.getOne!(id, options),
    );
    return read();
  }

  #ofTarget(): Known<T> | undefined {
    const known = this.#known();
    return known.target === this.target() ? known : undefined;
  }

  #isTarget(id: ID): boolean {
    const target = this.target();
    return !!target && `${this.currentId(target.id)}` === `${this.currentId(id)}`;
  }
}

function after<T extends object>(known: Known<T>, change: AdkRowChange<T>): Known<T> {
  const { target, row, status } = known;
  if (row && change.knownTo?.(row)) return known;
  if (change.type === 'remove') return { target, status: 'removed' };
  if (change.type === 'put')
    return { target, row: change.row, status: status === 'loading' ? status : 'resolved' };
  return change.type === 'update' && row ? { ...known, row: patched(row, change.changes) } : known;
}
