import { isPlatformServer } from '@angular/common';
import { ApplicationRef, inject, makeStateKey, PLATFORM_ID, TransferState } from '@angular/core';
import type { AdkQuery, AdkResult } from '@adk/state';
import { hasMore, type Reader, type Wiring } from '@adk/state/internal';
import type { Answer } from './screen';
import type { Wanted } from './wanted';

/** Says that a server rendered a list. It holds no rows: Angular decides which replies travel. */
const RENDERED = /* @__PURE__ */ makeStateKey<boolean>('adkLoader');

/** Ends the reading of a source that never says which page is its last. */
const MAX_PAGES = 1000;

/** A source's promise, with its `value` if that was known at once. */
type Reading = Promise<AdkResult<unknown>> & { value?: AdkResult<unknown> };

/**
 * Gets at the rows that the server rendered without awaiting them. A first render that finds the
 * list empty or loading takes another branch of the template, and Angular drops the server's nodes.
 */
export class Hydration {
  readonly #app = inject(ApplicationRef);
  readonly #state = inject(TransferState);
  readonly #server = isPlatformServer(inject(PLATFORM_ID));
  readonly #wiring: Wiring;

  constructor(wiring: Wiring) {
    this.#wiring = wiring;
    if (this.#server) this.#state.set(RENDERED, true);
  }

  /** Whether the browser is taking over a page with lists that a server rendered. */
  get active(): boolean {
    return !this.#server && this.#state.hasKey(RENDERED);
  }

  /** Calls `load`, and returns its answer if that is there at once. */
  answer(wanted: Wanted, load: () => void): Answer | null {
    let first: { source: Reader; query: AdkQuery; reading: Reading } | undefined;
    // Next to the source, because the other wrappers make promises of their own.
    this.#wiring.wrap(0, (source) => ({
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
    const items = this.#wiring.view() ? allRows(first.source, first.query, result) : result.items;
    return items && { items, append: false, place: null };
  }
}

/** `result` as the wanted page; `null` if the loader has further to go, as from past the end. */
function onePage(result: AdkResult<unknown>, query: AdkQuery, { paging }: Wanted): Answer | null {
  const { items, total, page = query.page } = result;
  if (!paging || page !== paging.page) return null;
  if (page > 1 && (!items.length || (total ?? Infinity) <= (page - 1) * paging.limit)) return null;
  const more = hasMore(result, paging.limit, page * paging.limit);
  const place = { ...paging, firstPage: page, count: items.length, total, hasMore: more };
  return { items, append: false, place };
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
