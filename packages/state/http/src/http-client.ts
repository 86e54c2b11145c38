import { computed, Directive, input, untracked, type Signal } from '@angular/core';
import type {
  AdkSourceExtras,
  AdkManyResult,
  AdkManyTarget,
  AdkQuery,
  AdkReadOptions,
  AdkResult,
  AdkSource,
  AdkWriteOptions,
  ID,
} from '@adk/state';
import { injectAdkConnector } from '@adk/state/collection';
import {
  injectCurrent,
  keepsMethodsOf,
  mayWriteMany,
  optionalWholeNumber,
} from '@adk/state/internal';
import { httpSource } from './http-source';
import { checkUrl } from './url';

/**
 * Reads and writes the REST collection at `adkUrl`. It sends nothing until it is asked to.
 *
 * @example
 * hostDirectives: [{ directive: AdkHttpClient, inputs: ['adkUrl'] }, AdkList, AdkLoader]
 */
@Directive({ selector: '[adk-http-client]', exportAs: 'adkHttpClient' })
export class AdkHttpClient {
  /** Where the collection is. It cannot be read before the inputs are set. */
  readonly url = input.required({
    alias: 'adkUrl',
    transform: (url: string): string => checkUrl('AdkHttpClient: adkUrl', url),
  });
  /** The bound page. Read `page` for the one in force. */
  readonly pageInput = input(undefined, {
    alias: 'adkPage',
    transform: optionalWholeNumber('AdkHttpClient: adkPage'),
  });
  /** The bound page size. Read `limit` for the one in force. */
  readonly limitInput = input(undefined, {
    alias: 'adkLimit',
    transform: optionalWholeNumber('AdkHttpClient: adkLimit'),
  });
  /** The page that `get()` asks for without a query: `adkPage`, or 1. */
  readonly page: Signal<number> = computed(() => this.pageInput() ?? 1);
  /** The page size that `get()` asks for without a query: `adkLimit`, or 10. */
  readonly limit: Signal<number> = computed(() => this.limitInput() ?? 10);

  readonly #source: Required<AdkSource<unknown>> & AdkSourceExtras<unknown> = httpSource({
    url: this.url,
  });
  /** What its dialect, its options and the app's `HttpClient` can do. */
  readonly supports: AdkSource<unknown>['supports'] = this.#source.supports;
  /** @docs-private */
  readonly adkShape: object | undefined = this.#source.adkShape;

  constructor() {
    injectAdkConnector().connect({
      source: injectCurrent<AdkHttpClient>(this),
      paging: () => ({ page: this.pageInput(), limit: this.limitInput() }),
    });
  }

  /**
   * Sends a read before it returns: exactly `query`, or without one `page()` and `limit()`. It
   * rejects with an `AdkError`, or with the reason of an aborted signal.
   */
  get<T>(query?: AdkQuery, options?: AdkReadOptions): Promise<AdkResult<T>> {
    query ??= untracked(() => ({ page: this.page(), limit: this.limit() }));
    return this.#source.get(query, options) as Promise<AdkResult<T>>;
  }

  /** Reads one row. For one that does not exist, it rejects with an `AdkError` of status 404. */
  getOne<T>(id: ID, options?: AdkReadOptions): Promise<T> {
    return this.#source.getOne(id, options) as Promise<T>;
  }

  /** Reads these rows, in any order, and leaves out those that do not exist. */
  getMany<T>(ids: readonly ID[], options?: AdkReadOptions): Promise<T[]> {
    return this.#source.getMany(ids, options) as Promise<T[]>;
  }

  /** Posts a new row and resolves to it, with the id that the server gave it. */
  create<T>(draft: Partial<NoInfer<T>>, options?: AdkWriteOptions<never>): Promise<T> {
    return this.#source.create(draft, options) as Promise<T>;
  }

  /** Patches some fields, and resolves to the stored row if the reply holds it. */
  update<T>(
    id: ID,
    changes: Partial<NoInfer<T>>,
    options?: AdkWriteOptions<never>,
  ): Promise<T | undefined> {
    return this.#source.update(id, changes, options) as Promise<T | undefined>;
  }

  /** Deletes a row. */
  remove(id: ID, options?: AdkWriteOptions<never>): Promise<void> {
    return this.#source.remove(id, options);
  }

  /** Makes one change to many rows through the server's bulk endpoint; `unsupported` without one. */
  updateMany<T>(
    target: AdkManyTarget,
    changes: Partial<NoInfer<T>>,
    options?: AdkWriteOptions<never>,
  ): Promise<AdkManyResult<T> | void> {
    return this.#source.updateMany(target, changes, options) as Promise<AdkManyResult<T> | void>;
  }

  /** Deletes many rows through the server's bulk endpoint; `unsupported` without one. */
  removeMany<T>(
    target: AdkManyTarget,
    options?: AdkWriteOptions<never>,
  ): Promise<AdkManyResult<T> | void> {
    return this.#source.removeMany(target, options) as Promise<AdkManyResult<T> | void>;
  }

  /** Names the collection by its URL, so that a loader starts again when that changes. */
  key(): string {
    return this.url();
  }

  /** @docs-private */
  adkOffers(method: 'updateMany' | 'removeMany'): boolean {
    return mayWriteMany(this, AdkHttpClient.prototype, method, !!this.#source.adkOffers?.(method));
  }

  /** @docs-private */
  adkPin(): AdkSource<unknown> | undefined {
    return keepsMethodsOf(this, AdkHttpClient.prototype) ? this.#source.adkPin?.() : undefined;
  }
}
