import { inject, Injector, untracked } from '@angular/core';
import type { AdkError, AdkQuery, ID } from '@adk/state';
import { injectAdkConnector, type AdkHooks, type AdkLoad } from '@adk/state/collection';
import { AdkPagination } from '@adk/state/pagination';
import type { Call } from './calls';

type Cause = Parameters<AdkHooks['onOutdated']>[0];

const CAUSES: Record<Cause, string> = {
  write: 'After a write',
  change: 'After a live change, a poll or apply()',
  cache: 'The cache is out of date',
  refresh: 'Refresh',
};

/** How many failed calls are remembered, to know a retry by. */
const REMEMBERED = 100;

/** What a load asks for, by the name that a reason gives each part. */
type Parts = Record<string, unknown>;

/** Works out why one element calls its source. Needs an injection context. */
export class Reasons {
  readonly #connector = injectAdkConnector();
  readonly #injector = inject(Injector);
  /** The keys of the calls that failed when they were last made. */
  readonly #failed = new Set<string>();
  #parts?: Parts;
  #cause?: Cause;
  /** The load under way. It has no `reason` if nothing changed and no cause was given. */
  #load?: { query: string; reason?: string; sent: boolean };
  /** Whether the next read of a list is the cache's own. */
  #readsAhead = false;
  #recordId?: ID;
  /** The row whose write has just met a conflict. */
  #conflictId?: unknown;

  constructor() {
    this.#connector.connect({
      onOutdated: (cause) => (this.#cause ??= cause),
      onReadAhead: () => (this.#readsAhead = true),
      onLoad: (event) =>
        untracked(() => {
          if (event.phase === 'started') this.#start(event.load);
          else if (event.phase === 'ended') this.#load = undefined;
          // A reply can move the page, which is then no reason for the next load.
          else if (event.phase === 'shown') this.#parts = this.#partsOf(event.load);
        }),
    });
  }

  /** Why `call` is made now. */
  of({ method, args: [subject], key }: Call): string {
    const retry = this.#failed.delete(key) ? 'Retry' : undefined;
    if (method === 'get') return this.#ofList(subject as AdkQuery, retry);
    if (method === 'getOne') return this.#ofRow(subject as ID, retry);
    if (method === 'getMany') return retry ?? 'Rows by id, as for an undo or an export';
    return retry ?? (method.endsWith('Many') ? 'A bulk write' : 'A write');
  }

  /** Notes that `call` has failed. */
  failed({ args, key }: Call, error: unknown): void {
    if ((error as AdkError | undefined)?.kind === 'conflict' && !(error as AdkError).current) {
      this.#conflictId = args[0];
    }
    this.#failed.add(key);
    if (this.#failed.size > REMEMBERED) this.#failed.delete(this.#failed.values().next().value!);
  }

  #start(load: AdkLoad): void {
    const [before, now] = [this.#parts, this.#partsOf(load)];
    const cause = this.#cause && CAUSES[this.#cause];
    const reason = before ? (changeBetween(before, now) ?? cause) : 'First load';
    this.#load = { query: withoutPaging(load.query), reason, sent: false };
    this.#parts = now;
    this.#cause = undefined;
  }

  #partsOf({ resource, query, paged }: AdkLoad): Parts {
    const { filters = {}, params = {}, sort, search, where } = query;
    const pagination = this.#injector.get(AdkPagination, null, { self: true });
    const { page, limit } = pagination
      ? { page: pagination.page(), limit: pagination.limit() }
      : (this.#connector.hooks('paging')[0]?.() ?? {});
    const named = (kind: string, values: object): Parts =>
      Object.fromEntries(Object.entries(values).map(([key, value]) => [`${kind} ${key}`, value]));
    return {
      resource,
      sort,
      search,
      condition: where,
      ...named('filter', filters),
      ...named('parameter', params),
      ...(paged && { 'page size': limit, page }),
    };
  }

  #ofList(query: AdkQuery, retry: string | undefined): string {
    if (this.#readsAhead) {
      this.#readsAhead = false;
      return 'The cache reads ahead';
    }
    const load = this.#load;
    if (load?.query !== withoutPaging(query))
      return 'Outside a load, as for readAll() or an export';
    if (this.#connector.hooks('rows').some((rows) => rows.show)) {
      // A window asks for the blocks in view together. Those that follow have scrolled into view.
      queueMicrotask(() => (load.reason = undefined));
      return load.reason ?? retry ?? 'A block of the window';
    }
    if (load.sent) return 'Another page of the same load';
    load.sent = true;
    const shown = this.#connector.hooks('loader')[0]?.pages();
    const isNextPage = !!shown && query.limit === shown.limit && query.page === shown.page + 1;
    return load.reason ?? retry ?? (isNextPage ? 'Load more' : 'Refresh');
  }

  #ofRow(id: ID, retry: string | undefined): string {
    if (id === this.#conflictId) {
      this.#conflictId = undefined;
      return 'After a conflict';
    }
    if (!this.#connector.hooks('confirmedRow').length) {
      return retry ?? 'A row by id, as for an undo or an export';
    }
    const before = this.#recordId;
    this.#recordId = id;
    if (before === undefined) return 'First load';
    return `${before}` === `${id}` ? (retry ?? 'The record is read again') : 'Changed: id';
  }
}

function changeBetween(before: Parts, now: Parts): string | undefined {
  const changed = Object.keys({ ...before, ...now }).filter(
    (name) => JSON.stringify(before[name]) !== JSON.stringify(now[name]),
  );
  return changed.length ? `Changed: ${changed.join(', ')}` : undefined;
}

function withoutPaging({
  page: _page,
  limit: _limit,
  cursor: _cursor,
  ...query
}: AdkQuery): string {
  return JSON.stringify(query);
}
