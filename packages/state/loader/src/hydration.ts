import { isPlatformServer } from '@angular/common';
import {
  ApplicationRef,
  inject,
  makeStateKey,
  PLATFORM_ID,
  TransferState,
  type Provider,
} from '@angular/core';
import type { AdkQuery, AdkResult } from '@adk/state';
import { hasMore, type Place, type Reader, type Wiring } from '@adk/state/internal';
import type { AdkList } from '@adk/state/list';
import type { AdkPagination } from '@adk/state/pagination';
import { HYDRATION } from './hydration-token';
import type { Wanted } from './wanted';

/**
 * Has every `AdkLoader` show the rows that a server rendered in the browser's first render, so that
 * their DOM nodes are kept. List it beside `provideClientHydration()`, for server and browser alike.
 */
export function provideAdkHydration(): Provider {
  return { provide: HYDRATION, useFactory: () => new Hydration() };
}

/** Says that a server rendered a list. It holds no rows: Angular decides which replies travel. */
const RENDERED = /* @__PURE__ */ makeStateKey<boolean>('adkLoader');

/** Ends the reading of a source that never says which page is its last. */
const MAX_PAGES = 1000;

/** A source's promise, with its `value` if that was known at once. */
type Reading = Promise<AdkResult<unknown>> & { value?: AdkResult<unknown> };

/** The pieces that a loader fills. */
interface Pieces {
  readonly wiring: Wiring;
  readonly list: AdkList<object>;
  readonly pagination: AdkPagination | null;
}

/** Rows that were there at once. `place` is missing for an unpaged collection. */
interface Rendered {
  readonly items: unknown[];
  readonly place?: Place;
}

/**
 * Gets at the rows that the server rendered without awaiting them. A first render that finds the
 * list empty or loading takes another branch of the template, and Angular drops the server's nodes.
 */
export class Hydration {
  readonly #app = inject(ApplicationRef);
  readonly #state = inject(TransferState);
  readonly #server = isPlatformServer(inject(PLATFORM_ID));

  constructor() {
    if (this.#server) this.#state.set(RENDERED, true);
  }

  /** Whether the browser is taking over a page with lists that a server rendered. */
  get active(): boolean {
    return !this.#server && this.#state.hasKey(RENDERED);
  }

  /** Calls `load`, and shows its answer if that is there at once. Returns whether it did. */
  show({ wiring, list, pagination }: Pieces, wanted: Wanted, load: () => void): boolean {
    const rendered = this.#answer(wiring, wanted, load);
    if (!rendered) return false;
    try {
      list.set(rendered.items as object[]);
    } catch {
      // The load under way reports it.
      return false;
    }
    if (rendered.place) {
      wiring.served.set({ ...rendered.place, scope: wiring.scope() });
      pagination?.total.set(rendered.place.total);
    }
    wiring.loads.next('replaced');
    return true;
  }

  #answer(wiring: Wiring, wanted: Wanted, load: () => void): Rendered | null {
    let first: { source: Reader; query: AdkQuery; reading: Reading } | undefined;
    // Next to the source, because the other wrappers make promises of their own.
    wiring.wrap(0, (source) => ({
      get: (query, options) => {
        const reading = source.get(query, options);
        first ??= { source, query, reading };
        return reading;
      },
    }));
    load();
    // Angular's transfer cache ends at the same moment.
    void this.#app.whenStable().then(() => this.#state.remove(RENDERED));

    const result = first?.reading.value;
    if (!first || !result) return null;
    if (wanted.paging) return onePage(result, first.query, wanted);
    const items = wiring.view() ? allRows(first.source, first.query, result) : result.items;
    return items && { items };
  }
}

/** `result` as the wanted page; `null` if the loader has further to go, as from past the end. */
function onePage(result: AdkResult<unknown>, query: AdkQuery, { paging }: Wanted): Rendered | null {
  const { items, total, page = query.page } = result;
  if (!paging || page !== paging.page) return null;
  if (page > 1 && (!items.length || (total ?? Infinity) <= (page - 1) * paging.limit)) return null;
  const more = hasMore(result, paging.limit, page * paging.limit);
  const place = { ...paging, firstPage: page, count: items.length, total, hasMore: more };
  return { items, place };
}

/** The rows of `result` and of the pages after it; `null` unless all are there at once. */
function allRows(source: Reader, query: AdkQuery, result: AdkResult<unknown>): unknown[] | null {
  const limit = result.limit ?? query.limit ?? Infinity;
  const pages = [result.items];
  let count = result.items.length;
  for (let page = 1; page < MAX_PAGES; page++) {
    if (!hasMore(result, limit, count) || !result.items.length) return pages.flat();

    const cursor = typeof result.nextCursor === 'string' && { cursor: result.nextCursor };
    const controller = new AbortController();
    const next = { ...query, page: page + 1, limit, ...cursor };
    const reading: Reading = source.get(next, { signal: controller.signal });
    // The load under way asks for this page itself, and reports a failure.
    reading.catch(() => undefined);
    controller.abort();
    if (!reading.value) return null;
    result = reading.value;
    pages.push(result.items);
    count += result.items.length;
  }
  return null;
}
