import {
  computed,
  DestroyRef,
  effect,
  inject,
  Injector,
  untracked,
  type Signal,
  type Type,
} from '@angular/core';
import type { Observable } from 'rxjs';
import type {
  AdkPieceType,
  AdkQuery,
  AdkReadOptions,
  AdkSource,
  ID,
  Identifiable,
} from '@adk/state';
import { advice, findId, isId, mistake, pick, sameJson } from '@adk/state/internal';
import { injectAdkConnector, OWN_PROVIDERS, type AdkConnector } from './connector';
import { readMatching } from './read-all';
import { injectListSync, type ListSync } from './rows/list-sync';
import type { AdkWriteEvent } from './rows/resources';

/** A change that has already happened on the server. */
export type AdkChange<T> =
  { readonly type: 'put'; readonly row: T } | { readonly type: 'remove'; readonly id: ID };

/** The piece of class `C`, typed for rows of type `T`. */
export type AdkPiece<C, T> = C extends { readonly typed: infer Typed extends AdkPieceType }
  ? (Typed & { row: T })['piece'] &
      // A subclass inherits `typed`, and may add members.
      (C extends Type<infer P> ? Extra<P, Typed['piece']> : never)
  : C extends Type<infer P>
    ? P
    : never;

type Extra<P, Base> = keyof P extends keyof Base ? unknown : Omit<P, keyof Base>;

/** The pieces on one element, seen as a whole. */
export interface AdkCollection<T extends object = Identifiable> {
  /** What the user is looking at, without paging. */
  readonly query: Signal<AdkQuery>;
  /** The source's key, which for HTTP is its URL; empty if it has none. */
  readonly resource: Signal<string>;
  /** How many rows match, on all pages; `null` while that is not known, as after a failed load. */
  readonly total: Signal<number | null>;
  /** Every write to the resource, from any screen. Its own still report after it is destroyed. */
  readonly writes: Observable<AdkWriteEvent<T>>;

  /** One of the pieces, typed for the rows. It throws if the piece is missing. */
  piece<C extends Type<object>>(type: C, options?: { optional?: false }): AdkPiece<C, T>;
  /** One of the pieces, typed for the rows; `null` if it is missing. */
  piece<C extends Type<object>>(type: C, options: { optional: boolean }): AdkPiece<C, T> | null;
  /** A row's id, as `provideAdkList` says to read it; `undefined` if it has none. */
  idOf(row: Partial<T>): ID | undefined;
  /** Sends a new request, even past a cache. A failure goes to the loader's `error()`. */
  refresh(): Promise<void>;
  /** Every row that matches `query`, by default the current one, in pages of 100 or `pageSize`. */
  readAll(
    query?: AdkQuery,
    options?: AdkReadOptions & { pageSize?: number },
  ): AsyncIterable<readonly T[]>;
  /** Tells every screen on the resource of a change made elsewhere. Pending edits stay on top. */
  apply(change: AdkChange<T>): void;
}

class Collection<T extends object> implements AdkCollection<T> {
  readonly #injector = inject(Injector);
  readonly #connector = injectAdkConnector();
  readonly #sync: ListSync<T> = injectListSync<T>();
  readonly #lifetime = new AbortController();
  /** Whether `createAdkCollection` made it, which sets its inputs at once. */
  readonly #created = !!inject(OWN_PROVIDERS, { self: true, optional: true });

  readonly query = computed(() => this.#connector.extend(this.#connector.criteria()), {
    equal: sameJson,
  });
  readonly resource = computed(() => {
    // A key that is not a signal is read again after each load.
    this.#connector.hooks('loader')[0]?.shown();
    return this.#connector.resource();
  });
  readonly total = computed(() => this.#connector.total() ?? null);
  readonly writes = this.#sync.events.asObservable();

  constructor() {
    // An effect runs once the inputs are set, so a team's piece needs no `ngOnInit`.
    effect(() => this.#connector.start());
    inject(DestroyRef).onDestroy(() => this.#lifetime.abort());
  }

  piece<C extends Type<object>>(type: C, options: { optional?: boolean } = {}): AdkPiece<C, T> {
    const piece = untracked(() => this.#injector.get(type, null, { self: true }));
    if (piece || options.optional) return piece as AdkPiece<C, T>;
    // The Angular compiler puts an underscore before some class names.
    const name = type.name.replace(/^_/, '');
    throw new Error(
      `AdkCollection: there is no ${name} on this element.${advice(' Add it to the pieces.') ?? ''}`,
    );
  }

  idOf(row: Partial<T>): ID | undefined {
    return findId(this.#connector.list() ?? this.#sync.identity, row);
  }

  async refresh(): Promise<void> {
    // A resolver asks before any change detection, and must get the page that the link names.
    if (this.#created) this.#connector.start();
    const [loader] = untracked(() => this.#connector.hooks('loader'));
    const others = untracked(() => this.#connector.hooks('refresh').map((refresh) => refresh()));
    await untracked(() => loader?.refresh());
    for (const done of others) await done;
  }

  readAll(
    query?: AdkQuery,
    { signal, pageSize }: AdkReadOptions & { pageSize?: number } = {},
  ): AsyncIterable<readonly T[]> {
    return untracked(() => {
      const connector = this.#connector;
      const asked = pick(query ?? connector.criteria(), (name) => !PAGING.includes(name));
      // With a local view, what goes to the source is not tested again in the browser.
      const local = connector.hooks('view').length > 0;
      const sourceQuery = connector.extend(
        local ? pick(asked, (name) => name === 'params') : asked,
      );
      const filters = pick(
        asked.filters ?? {},
        (key) => !local || !(key in (sourceQuery.filters ?? {})),
      );
      const criteria = { ...asked, filters } as AdkQuery;
      const match = { resource: connector.resource(), criteria, sourceQuery };
      const lifetime = this.#lifetime.signal;
      const source = connector.source();
      const get: AdkSource<unknown>['get'] = (page, options) => {
        lifetime.throwIfAborted();
        return source!.get(page, options);
      };
      return readMatching<T>(
        connector,
        source && { get },
        match,
        { signal: signal ?? lifetime },
        { pageSize },
      );
    });
  }

  apply(change: AdkChange<T>): void {
    untracked(() => {
      if (change?.type !== 'put' && change?.type !== 'remove') {
        const type = (change as { type?: unknown } | undefined)?.type;
        throw mistake(
          'AdkCollection: the type of a change',
          type,
          advice('Use "put" or "remove".'),
        );
      }
      const id = change.type === 'put' ? this.idOf(change.row) : change.id;
      if (!isId(id)) {
        throw mistake("AdkCollection: the changed row's id", id, advice('Use a string or number.'));
      }
      this.#sync.publish(id, change);
    });
  }
}

const PAGING = ['page', 'limit', 'cursor'];

const collections = /* @__PURE__ */ new WeakMap<AdkConnector, unknown>();

/**
 * The collection of the element being constructed.
 *
 * ```ts
 * readonly collection = injectAdkCollection<Order>();
 * readonly list = this.collection.piece(AdkList); // AdkList<Order>
 * ```
 */
export function injectAdkCollection<T extends object = Identifiable>(): AdkCollection<T> {
  const connector = injectAdkConnector();
  if (!collections.has(connector)) collections.set(connector, new Collection());
  return collections.get(connector) as AdkCollection<T>;
}
