import {
  assertInInjectionContext,
  DestroyRef,
  DOCUMENT,
  inject,
  NgZone,
  PendingTasks,
  untracked,
} from '@angular/core';
import type { AdkError, AdkSource, ID, Identifiable } from '@adk/state';
import { injectAdkResourceChanges } from '@adk/state/collection';
import {
  advice,
  isId,
  isOutage,
  isTempId,
  mistake,
  readByIds,
  resourcePath,
  toAdkError,
  wholeNumber,
} from '@adk/state/internal';
import { ReferenceCache, type Reference } from './references-cache';
import { ReferenceReader } from './references-reader';

/** Milliseconds until rows are asked for again from a server that was out of reach. */
const RETRY_DELAY = 5000;

/** How `adkReferences` treats its rows. */
export interface AdkReferencesOptions<T> {
  /** Reads a row's id. The default reads `id`. */
  idOf?: (row: T) => ID;
  /** How many of the last used rows are kept even if nothing shows them. Built in: 1,000. */
  keep?: number;
}

/** The rows of one source by id. A read is a signal read, and asks for the row if it is not held. */
export interface AdkReferences<T> {
  /** The row; `undefined` until it has come, or if it does not exist. It stays while it is read again. */
  get(id: ID | null | undefined): T | undefined;
  /** It is `idle` for `null`, `undefined`, `''` and a temporary id, which ask for nothing. */
  status(id: ID | null | undefined): 'idle' | 'loading' | 'resolved' | 'missing' | 'error';
  /** Why the row could not be read; `null` while `status` is anything but `error`. */
  error(id: ID | null | undefined): AdkError | null;
  /**
   * Resolves to the rows in the order of `ids`, with `undefined` where there is none. It asks again
   * for those that had failed. It rejects on a failure, or if the key changes or the owner ends.
   */
  load(ids: Iterable<ID | null | undefined>): Promise<(T | undefined)[]>;
  /** Reads the rows in use again, with those that failed or were missing. */
  refresh(): void;
}

/**
 * Looks up the rows that other rows name. The ids of one render make one `getMany`, and a write to
 * the source's resource brings them up to date. It needs an injection context, and ends with it.
 *
 * ```ts
 * readonly customers = adkReferences(httpSource<Customer>({ url: '/api/customers' }));
 * // {{ customers.get(order.customerId)?.name }}
 * ```
 */
export function adkReferences<T extends object = Identifiable>(
  source: AdkSource<T>,
  options: AdkReferencesOptions<T> = {},
): AdkReferences<T> {
  assertInInjectionContext(adkReferences);
  const { idOf = (row: T): ID => (row as Identifiable).id, keep = 1000 } = options;
  if (!source?.getMany && !source?.getOne) {
    throw mistake('adkReferences: the source', source, 'Give it getMany or getOne.');
  }
  wholeNumber('adkReferences: keep', keep);
  const tasks = inject(PendingTasks);
  const destroyRef = inject(DestroyRef);
  const zone = inject(NgZone);
  const window = inject(DOCUMENT).defaultView;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let key: string | undefined;
  let lifetime: AbortController | undefined;
  let cache: ReferenceCache<T> | undefined;
  let reader: ReferenceReader<T>;

  /** Starts afresh if the key has changed. A reactive caller comes to depend on the key. */
  function followKey(): void {
    const current = source.key?.() ?? '';
    if (current === key) return;
    key = current;
    untracked(() => lifetime?.abort());
    lifetime = new AbortController();
    if (destroyRef.destroyed) lifetime.abort();
    cache = new ReferenceCache(keep);
    reader = new ReferenceReader(read, idOf, tasks, lifetime.signal);
  }

  function read(ids: ID[], signal: AbortSignal): Promise<T[]> {
    // The key may have changed while the ids were gathered.
    followKey();
    signal.throwIfAborted();
    return readByIds(source, ids, { signal }).catch((cause: unknown) => {
      if (!signal.aborted && isOutage(toAdkError(cause)))
        timer ??= zone.runOutsideAngular(() => setTimeout(retry, RETRY_DELAY));
      throw cause;
    });
  }

  function retry(): void {
    clearTimeout(timer);
    timer = undefined;
    cache?.retry(isOutage);
  }

  function find(id: ID | null | undefined): Reference<T> | undefined {
    if (id === null || id === undefined || id === '' || isTempId(id)) return undefined;
    if (!isId(id)) throw mistake('adkReferences: id', id, advice('Use a string or number.'));
    followKey();
    return cache!.use(id);
  }

  function watch(id: ID | null | undefined): Reference<T> | undefined {
    const reference = find(id);
    reference?.track();
    if (reference?.due) untracked(() => reader.ask(reference));
    return reference;
  }

  async function load(ids: Iterable<ID | null | undefined>): Promise<(T | undefined)[]> {
    followKey();
    const wanted = Array.from(ids, find);
    const references = wanted.filter((reference) => !!reference);
    const own = reader;
    const askAll = (): Promise<unknown> => Promise.all(references.map((each) => own.ask(each)));
    for (const reference of references) reference.due ||= !!reference.error && !reference.reading;
    await askAll();
    // A read that was under way already may be older than a write.
    await askAll();
    followKey();
    own.signal.throwIfAborted();
    for (const { error } of references) if (error) throw error;
    return wanted.map((reference) => reference?.row);
  }

  const refresh = (): void => untracked(() => cache?.outdate());
  const changes = injectAdkResourceChanges().subscribe((changed) => {
    if (key && resourcePath(changed) === resourcePath(key)) refresh();
  });
  window?.addEventListener('online', retry);
  destroyRef.onDestroy(() => {
    window?.removeEventListener('online', retry);
    clearTimeout(timer);
    changes.unsubscribe();
    lifetime?.abort();
  });

  return {
    get: (id) => watch(id)?.row,
    status: (id) => watch(id)?.status ?? 'idle',
    error: (id) => watch(id)?.error ?? null,
    load: (ids) => untracked(() => load(ids)),
    refresh,
  };
}
