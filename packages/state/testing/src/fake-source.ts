import { AdkError, type AdkSource, type ID, type Identifiable } from '@adk/state';
import { isId, keyOf, mistake, show, wholeNumber } from '@adk/state/internal';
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
  /** Reads a row's id; by default its `id`. */
  idOf?: (row: T) => ID;
  /** Gives a draft without an id its new one; by default in `id`. Goes with `idOf`. */
  withId?: (draft: Partial<T>, id: number) => T;
}

/** A source over an array, whose replies a test controls. */
export interface AdkFakeSource<T> extends Required<Omit<AdkSource<T>, 'key' | 'supports'>> {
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
  rows.forEach(insert);

  const key = `fake-source-${++sources}`;
  return {
    key: () => key,
    supports: { where: true },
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
    update(id, given) {
      const changes = copy(given);
      return log.send({ kind: 'update', id, changes }, () => {
        const key = existing(id);
        const row = { ...stored.get(key), ...copy(changes) } as T;
        if (keyOf(idOf(row) ?? '') !== key) {
          throw mistake('fakeSource: the changed id', idOf(row), 'An update must keep the id.');
        }
        stored.set(key, row);
        return copy(row);
      });
    },
    remove: (id) => log.send({ kind: 'remove', id }, () => void stored.delete(existing(id))),
  };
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
