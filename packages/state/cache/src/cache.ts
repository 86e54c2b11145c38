import { isPlatformServer } from '@angular/common';
import {
  DestroyRef,
  Directive,
  inject,
  input,
  NgZone,
  PLATFORM_ID,
  untracked,
  type OnInit,
} from '@angular/core';
import { focusManager, onlineManager, type QueryKey } from '@tanstack/query-core';
import type { AdkQuery, AdkResult } from '@adk/state';
import {
  injectAdkConnector,
  type AdkLoadedPages,
  type AdkLoadOptions,
} from '@adk/state/collection';
import {
  advice,
  checkResult,
  findId,
  mistake,
  readForList,
  resourcePath,
} from '@adk/state/internal';
import { nextPage } from './next-page';
import { CACHE_DEFAULTS, CLIENT } from './options';
import { read } from './read';
import { Registry, type Member } from './registry';

declare const ngDevMode: unknown;

/** Asks the source. */
type Send = (options: AdkLoadOptions) => Promise<AdkResult<unknown>>;

/** A read that is not for the screen says how old a stored answer may be. */
type CacheOptions = AdkLoadOptions & { readonly ahead?: number };

/**
 * Keeps the loader's answers in TanStack Query, and shares them between the lists of a resource.
 *
 * ```html
 * <ul adk-http-client adkUrl="/api/todos" adk-list adk-pagination adk-loader adk-cache></ul>
 * ```
 */
@Directive({ selector: '[adk-cache]', exportAs: 'adkCache' })
export class AdkCache implements OnInit {
  readonly #defaults = CACHE_DEFAULTS.inject();
  readonly #client = inject(CLIENT);
  readonly #registry = inject(Registry);
  readonly #connector = injectAdkConnector();
  readonly #inForce: () => boolean;
  readonly #destroyRef = inject(DestroyRef);
  readonly #zone = inject(NgZone);
  readonly #server = isPlatformServer(inject(PLATFORM_ID));
  readonly #lifetime = new AbortController();
  #member: Member | undefined;
  #last: { query: AdkQuery; queryKey: QueryKey; result?: AdkResult<unknown> } | undefined;
  #nextRead: AbortController | undefined;

  /**
   * Names the collection in place of the source's `key()`. Keys that are the same up to a `?` have
   * separate answers and are invalidated together.
   */
  readonly key = input<string | undefined>(undefined, { alias: 'adkCacheKey' });

  constructor() {
    this.#registry.addClient(this.#client);
    this.#inForce = this.#connector.connect(
      {
        sourceKey: () => this.key() ?? '',
        interceptLoad: (query, options, next) => this.#get(next, query, options),
        onLoad: ({ phase }) => phase === 'ended' && this.#prefetchNext(),
        onStart: (stage) => stage === 'ready' && this.#start(),
      },
      this,
    );
    this.#destroyRef.onDestroy(() =>
      this.#zone.runOutsideAngular(() => {
        this.#lifetime.abort();
        this.#nextRead?.abort();
        if (this.#member) this.#registry.leave(this.#member);
      }),
    );
  }

  /** @docs-private */
  ngOnInit(): void {
    this.#connector.start();
  }

  /** Rules out the resource's stored answers, and refreshes its mounted lists, this one too. */
  invalidate(): void {
    if (this.#inForce()) untracked(() => this.#registry.invalidate(this.#resource()));
  }

  /**
   * Stores the answer to `query`, laid over the list's own query and page size, unless a fresh one
   * is there. It never rejects, and does nothing on a server.
   */
  prefetch(query: AdkQuery): Promise<void> {
    return untracked(() => {
      const limit = this.#pages()?.limit ?? this.#last?.query.limit;
      const paging = limit === undefined ? {} : { page: 1, limit };
      const whole = { ...this.#connector.sourceQuery(), ...paging, ...query };
      return this.#readAhead(whole, this.#lifetime.signal, this.#defaults.staleTime);
    });
  }

  #start(): void {
    this.#resource();
    if (this.#server) return;
    if (this.#defaults.refetchOnFocus)
      this.#refetchOn(focusManager, () => focusManager.isFocused());
    if (this.#defaults.refetchOnReconnect)
      this.#refetchOn(onlineManager, () => onlineManager.isOnline());
  }

  #pages(): AdkLoadedPages | null {
    return this.#connector.hooks('loader')[0]?.pages() ?? null;
  }

  #resource(): string {
    const key: unknown = this.key() ?? this.#connector.requireSource('AdkCache').key?.();
    if (typeof key === 'string' && key) return resourcePath(key);
    throw mistake(
      'AdkCache: the key',
      key,
      advice('Bind adkCacheKey, or give the source a key().'),
    );
  }

  #get(next: Send, query: AdkQuery, options: CacheOptions): Promise<AdkResult<unknown>> {
    const resource = this.#resource();
    const source = this.#connector.resource();
    // A local view's answer holds every page, unlike a plain answer to the same query.
    const whole = this.#connector.hooks('view').length > 0;
    const wrappers = this.#connector.readWrappers() || undefined;
    const queryKey = ['adk', resource, { key: this.key(), source, whole, query, wrappers }];
    const moved = (): boolean => untracked(() => this.#connector.resource()) !== source;
    const send = async (signal: AbortSignal): Promise<AdkResult<unknown>> => {
      return checkResult(await this.#zone.run(() => next({ signal })));
    };

    // Outside the zone, because garbage collection timers would keep the app unstable.
    return this.#zone.runOutsideAngular(async () => {
      const last = { query, queryKey };
      if (options.ahead === undefined) {
        this.#last = last;
        this.#join(resource, source);
      }
      const result = await read(this.#client, {
        ...options,
        queryKey,
        staleTime: options.ahead ?? this.#defaults.staleTime,
        gcTime: this.#server ? Infinity : this.#defaults.gcTime,
        preview: options.preview && ((old) => this.#zone.run(() => options.preview?.(old))),
        outside: (task) => this.#zone.runOutsideAngular(task),
        send,
        gone: () => this.#lifetime.signal.aborted || moved(),
      });
      if (this.#last === last) this.#last = { ...last, result };
      return result;
    });
  }

  /** Joins anew with each load, since the key may have changed or the client been cleared. */
  #join(resource: string, source: string): void {
    const previous = this.#member;
    const refresh = (patient?: boolean): void => {
      if (typeof ngDevMode === 'undefined' || ngDevMode)
        this.#connector.emit('onOutdated', 'cache');
      this.#zone.run(() => void this.#connector.hooks('loader')[0]?.revalidate(patient));
    };
    this.#member = { resource, source, refresh };
    this.#registry.join(this.#member, this.#server ? null : this.#client);
    if (previous) this.#registry.leave(previous);
  }

  #joined(): boolean {
    return !!this.#member && this.#registry.has(this.#member);
  }

  #prefetchNext(): void {
    if (!this.#defaults.prefetchNext || !this.#last?.result || !this.#joined()) return;
    const next = nextPage(this.#last.query, this.#last.result, this.#pages());
    const previous = this.#nextRead;
    this.#nextRead = new AbortController();
    // A stale page will do, since turning to it revalidates it.
    if (next) void this.#readAhead(next, this.#nextRead.signal, Infinity);
    previous?.abort();
  }

  async #readAhead(query: AdkQuery, signal: AbortSignal, ahead: number): Promise<void> {
    if (this.#server || !this.#inForce() || this.#lifetime.signal.aborted) return;
    const options: CacheOptions = { signal, ahead };
    try {
      const connector = this.#connector;
      const source = connector.requireSource('AdkCache');
      const [view] = connector.hooks('view');
      const send: Send = (own) => {
        if (typeof ngDevMode === 'undefined' || ngDevMode) connector.emit('onReadAhead', query);
        return readForList(source, query, own, view, (row) => findId(connector.list(), row));
      };
      await this.#get(send, query, options);
    } catch {
      // The load that needs these rows asks again, and reports its own failure.
    }
  }

  /** It asks `isBack`, since the oldest supported TanStack tells a listener nothing. */
  #refetchOn(
    manager: { subscribe(listener: () => void): () => void },
    isBack: () => boolean,
  ): void {
    const listener = (): void => {
      if (!isBack() || !this.#last || !this.#joined()) return;
      const entry = this.#client.getQueryCache().find({ queryKey: this.#last.queryKey });
      if (entry?.isStaleByTime(this.#defaults.staleTime) ?? true) this.#member?.refresh();
    };
    this.#destroyRef.onDestroy(this.#zone.runOutsideAngular(() => manager.subscribe(listener)));
  }
}
