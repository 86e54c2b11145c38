import {
  AdkError,
  type AdkManyResult,
  type AdkSource,
  type ID,
  type Identifiable,
} from '@adk/state';
import { isId, keyOf, mistake, show, toAdkError, wholeNumber } from '@adk/state/internal';
import { cursorPager, numberedPager } from './page-rows';
import { queryRows } from './query-rows';
import { RequestLog, type AdkFakeRequest } from './request-log';

/** How a fake source behaves. */
export interface AdkFakeSourceOptions<T> {
  /** Whether replies wait to be released from the start. By default they do not. */
  hold?: boolean;
  /** Whether an aborted read stays pending, so that its reply can arrive late. */
  ignoreAbort?: boolean;
  /** `false` makes every total unknown. */
  total?: boolean;
  /** The fields that a search looks in; by default every top-level field that holds text. */
  searchFields?: readonly string[];
  /** With `words`, the default, each word must be in some field. A `phrase` must be whole in one. */
  searchMode?: 'words' | 'phrase';
  /** With `cursor`, a later page is reached only by `nextCursor`. By default `page`. */
  paging?: 'page' | 'cursor';
  /** The most rows in one reply. Only `hasMore` gives the cap away. */
  maxLimit?: number;
  /** Whether it has `updateMany` and `removeMany`. By default it has not. */
  bulk?: boolean;
  /** A field that counts each row's updates. A write that builds on an older count is a `conflict`. */
  version?: keyof T & string;
  /** Reads a row's id; by default its `id`. */
  idOf?: (row: T) => ID;
  /** Gives a draft without an id its new one; by default in `id`. Goes with `idOf`. */
  withId?: (draft: Partial<T>, id: number) => T;
}

/** A source over an array, whose replies a test controls. */
export interface AdkFakeSource<T>
  extends
    Required<Pick<AdkSource<T>, 'get' | 'getOne' | 'getMany' | 'create' | 'update' | 'remove'>>,
    Pick<AdkSource<T>, 'updateMany' | 'removeMany'> {
  /** It applies `where` as the local view does. */
  readonly supports?: AdkSource<T>['supports'];
  /** A name that no other fake source has, so that lists on this one share their writes. */
  key?(): string;
  /** A copy of the rows as they are now. */
  readonly rows: T[];
  /** Every call so far, oldest first. */
  readonly requests: readonly AdkFakeRequest<T>[];
  /** The calls that are being held, oldest first. */
  readonly pending: readonly AdkFakeRequest<T>[];
  /** Makes later replies wait to be released; `hold(false)` ends that. */
  hold(holding?: boolean): void;
  /** Releases what is held, oldest first. Later calls are still held. */
  releaseAll(): void;
  /** Makes the next call reject at once, held or not. Call it again for the call after that. */
  failNext(error?: unknown): void;
}

let sources = 0;

/**
 * A source over a private copy of `rows`. A read's answer is computed when it is asked, and a write
 * is applied when it is released.
 *
 * ```ts
 * const source = fakeSource([{ id: 1 }], { hold: true });
 * mountDirective(Orders, { providers: [provideAdkSource(() => source)] });
 * source.releaseAll();
 * ```
 */
export function fakeSource<T>(
  rows: readonly T[],
  options: AdkFakeSourceOptions<T> = {},
): AdkFakeSource<T> {
  if (!Array.isArray(rows)) throw mistake('fakeSource: rows', rows, 'Pass an array.');
  const {
    idOf = (row: T): ID => (row as Identifiable | null)?.id as ID,
    withId = (draft: Partial<T>, id: number): T => ({ ...draft, id }) as T,
    paging = 'page',
    maxLimit,
    searchFields,
    searchMode = 'words',
    version,
  } = options;
  if (paging !== 'page' && paging !== 'cursor') {
    throw mistake('fakeSource: paging', paging, 'Use page or cursor.');
  }
  if (searchMode !== 'words' && searchMode !== 'phrase') {
    throw mistake('fakeSource: searchMode', searchMode, 'Use words or phrase.');
  }
  if (maxLimit !== undefined) wholeNumber('fakeSource: maxLimit', maxLimit);
  if (searchFields !== undefined && !Array.isArray(searchFields)) {
    throw mistake('fakeSource: searchFields', searchFields, 'Pass an array of field names.');
  }
  const pageOf = (paging === 'cursor' ? cursorPager : numberedPager)(maxLimit);
  const log = new RequestLog<T>(options.hold ?? false, options.ignoreAbort ?? false);
  const stored = new Map<ID, T>();
  let lastId = 0;

  const insert = (row: T): T => {
    const id = idOf(row);
    if (!isId(id)) throw mistake('fakeSource: an id', id, 'Give it one, or pass idOf and withId.');
    const key = keyOf(id);
    if (stored.has(key)) {
      throw new AdkError('http', `fakeSource: the id ${show(id)} is taken.`, { status: 409 });
    }
    if (typeof key === 'number') lastId = Math.max(lastId, Math.floor(key));
    stored.set(key, copy(row));
    return copy(row);
  };
  const existing = (id: ID): ID => {
    if (stored.has(keyOf(id))) return keyOf(id);
    throw new AdkError('http', `fakeSource: no row has the id ${show(id)}.`, { status: 404 });
  };
  /** The key of a row that may be written by someone who saw it as `before`. */
  const unchanged = (id: ID, before?: T): ID => {
    const current = stored.get(existing(id))!;
    if (!version || !before || before[version] === current[version]) return keyOf(id);
    const details = { status: 409, current: copy(current) };
    throw new AdkError('conflict', 'Someone else has changed this row.', details);
  };
  const change = (id: ID, changes: Partial<T>, before?: T): T => {
    const key = unchanged(id, before);
    const old = stored.get(key)!;
    const row = {
      ...old,
      ...copy(changes),
      ...(version && { [version]: +(old[version] ?? 0) + 1 }),
    } as T;
    if (keyOf(idOf(row) ?? '') !== key) {
      throw mistake('fakeSource: the changed id', idOf(row), 'An update must keep the id.');
    }
    stored.set(key, row);
    return copy(row);
  };
  rows.forEach(insert);

  const key = `fake-source-${++sources}`;
  return {
    key: () => key,
    supports: { where: true, ...(version && { versions: true }) },
    get rows() {
      return copy([...stored.values()]);
    },
    get requests() {
      return log.requests;
    },
    get pending() {
      return [...log.pending];
    },
    hold: (holding = true) => void (log.holding = holding),
    releaseAll: () => [...log.pending].forEach((request) => request.release()),
    failNext: (error) => void log.failures.push(error),

    get(query = {}, { signal } = {}) {
      const answer = freeze(() => {
        const matching = queryRows(
          [...stored.values()],
          query,
          searchFields,
          searchMode === 'phrase',
        );
        return {
          ...copy(pageOf(matching, query)),
          total: options.total === false ? null : matching.length,
        };
      });
      return log.send({ kind: 'get', query: copy(query) }, answer, signal);
    },
    create(draft) {
      const changes = copy(draft);
      return log.send({ kind: 'create', changes }, () =>
        insert(isId(idOf(changes as T)) ? (changes as T) : withId(changes, lastId + 1)),
      );
    },
    getOne(id, { signal } = {}) {
      const answer = freeze(() => copy(stored.get(existing(id))!));
      return log.send({ kind: 'getOne', id }, answer, signal);
    },
    getMany(ids, { signal } = {}) {
      const found = copy(ids.flatMap((id) => stored.get(keyOf(id)) ?? []));
      return log.send({ kind: 'getMany', ids: [...ids] }, () => found, signal);
    },
    update(id, given, { before } = {}) {
      const changes = copy(given);
      return log.send({ kind: 'update', id, changes }, () => change(id, changes, before));
    },
    remove: (id, { before } = {}) =>
      log.send({ kind: 'remove', id }, () => void stored.delete(unchanged(id, before))),
    ...(options.bulk && {
      updateMany({ ids }, given) {
        const changes = copy(given);
        const write = (): AdkManyResult<T> => forEachRow(ids, (id) => change(id, changes));
        return log.send({ kind: 'updateMany', ids: [...ids], changes }, write);
      },
      removeMany({ ids }) {
        const write = (): AdkManyResult<T> => forEachRow(ids, (id) => stored.delete(existing(id)));
        return log.send({ kind: 'removeMany', ids: [...ids] }, write);
      },
    }),
  };
}

/** Writes each row, and reports those that fail. */
function forEachRow<T>(ids: readonly ID[], write: (id: ID) => unknown): AdkManyResult<T> {
  const failed = ids.flatMap((id) => {
    try {
      write(id);
      return [];
    } catch (error) {
      return { id, error: toAdkError(error) };
    }
  });
  return { failed };
}

function copy<V>(value: V): V {
  return structuredClone(value);
}

/** Runs `compute` now, and returns a function that repeats its result or its error. */
function freeze<V>(compute: () => V): () => V {
  try {
    const value = compute();
    return () => value;
  } catch (error) {
    return () => {
      throw error;
    };
  }
}
