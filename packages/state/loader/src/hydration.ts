import { isPlatformServer } from '@angular/common';
import { ApplicationRef, inject, makeStateKey, PLATFORM_ID, TransferState } from '@angular/core';
import type { AdkQuery, AdkResult, AdkSource } from '@adk/state';
import type { AdkConnector } from '@adk/state/collection';
import { AllPages, PageReader, runWalkNow, type IdReader, type Paging } from '@adk/state/internal';
import type { Answer } from './loaded-pages';
import type { PageRequest } from './page-request';

/** Says that a server rendered a list. It holds no rows: Angular decides which replies travel. */
const RENDERED = /* @__PURE__ */ makeStateKey<boolean>('adkLoader');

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
  #readings?: Reading[];

  constructor(
    private readonly connector: AdkConnector,
    private readonly idOf: IdReader,
  ) {
    if (this.#server) this.#state.set(RENDERED, true);
  }

  /** Whether the browser is taking over a page with lists that a server rendered. */
  get active(): boolean {
    return !this.#server && this.#state.hasKey(RENDERED);
  }

  /** `source`, watched while `answer` runs. A cache or a local view would hide its own promise. */
  tap(source: AdkSource<unknown>): AdkSource<unknown> {
    const readings = this.#readings;
    if (!readings) return source;
    return { get: (query, options) => (readings[readings.length] = source.get(query, options)) };
  }

  /** Calls `load`, and returns its answer if that is there at once. */
  answer(request: PageRequest, load: () => void): Answer | undefined {
    const readings: Reading[] = (this.#readings = []);
    load();
    this.#readings = undefined;
    const [first] = readings;
    // Angular's transfer cache ends at the same moment.
    void this.#app.whenStable().then(() => this.#state.remove(RENDERED));
    return first?.value && this.#walk(request, first.value);
  }

  /** Takes the steps of the load under way, as far as their replies are at hand. */
  #walk({ paging, query }: PageRequest, first: AdkResult<unknown>): Answer | undefined {
    const replies = [first];
    if (paging) {
      const walk = new PageReader(paging.limit, this.idOf).find(paging.page);
      const pages = runWalkNow(walk, () => replies.pop());
      if (pages?.page !== paging.page) return undefined;
      const { items, ...place } = pages;
      return { items, append: false, place, total: place.total };
    }
    const [view] = this.connector.hooks('view');
    if (!view) return { ...first, append: false, place: null };
    const source = this.connector.requireSource('AdkLoader');
    const get = (page: Paging): AdkResult<unknown> | undefined =>
      replies.pop() ?? peek(source, { ...query, ...page });
    const items = runWalkNow(new AllPages(view, this.idOf).rest(), get);
    return items && { items, append: false, place: null, total: items.length };
  }
}

/** The source's reply if it has one at once. */
function peek(source: AdkSource<unknown>, query: AdkQuery): AdkResult<unknown> | undefined {
  const controller = new AbortController();
  const reading: Reading = source.get(query, { signal: controller.signal });
  // The load under way asks for this page itself, and reports a failure.
  reading.catch(() => undefined);
  controller.abort();
  return reading.value;
}
