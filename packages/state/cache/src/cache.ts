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
  advice,
  checkResult,
  injectIsCurrent,
  injectWiring,
  mistake,
  readerOf,
  requireSource,
  type LoadOptions,
  type Reader,
} from '@adk/state/internal';
import { nextPage } from './next-page';
import { CACHE_DEFAULTS, CLIENT } from './options';
import { read } from './read';
import { Registry, type Member } from './registry';

/** A read that is not for the screen says how old a stored answer may be. */
type CacheOptions = LoadOptions & { readonly ahead?: number };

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
  readonly #wiring = injectWiring();
  readonly #isCurrent = injectIsCurrent(this);
  readonly #destroyRef = inject(DestroyRef);
  readonly #zone = inject(NgZone);
  readonly #server = isPlatformServer(inject(PLATFORM_ID));
  readonly #lifetime = new AbortController();
  /** The resources that a write under way may belong to: the list can move on before it lands. */
  readonly #visited = new Set<string>();
  #member: Member | undefined;
  #last: { query: AdkQuery; queryKey: QueryKey; result?: AdkResult<unknown> } | undefined;
  #nextRead: AbortController | undefined;

  /**
   * Names the collection in place of the source's `key()`. Keys that are the same up to a `?` have
   * separate answers and are invalidated together.
   */
  readonly key = input<string | undefined>(undefined, { alias: 'adkCacheKey' });

  constructor() {
    this.#registry.clients.add(this.#client);
    this.#wiring.wrap(20, (inner) =>
      this.#isCurrent() ? { get: (query, options) => this.#get(inner, query, options) } : inner,
    );
    this.#wiring.loads.subscribe((event) => event === 'over' && this.#prefetchNext());
    // This outlives the host, as a write does.
    this.#wiring.writes.subscribe((event) => untracked(() => this.#onWrite(event)));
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
    this.#wiring.start();
    if (!this.#isCurrent()) return;
    this.#resource();
    if (this.#server) return;
    if (this.#defaults.refetchOnFocus) this.#refetchOn(focusManager);
    if (this.#defaults.refetchOnReconnect) this.#refetchOn(onlineManager);
  }

  /** Rules out the resource's stored answers, and refreshes its mounted lists, this one too. */
  invalidate(): void {
    if (this.#isCurrent()) untracked(() => this.#registry.invalidate(this.#resource()));
  }

  /**
   * Stores the answer to `query`, laid over the list's own query and page size, unless a fresh one
   * is there. It never rejects, and does nothing on a server.
   */
  prefetch(query: AdkQuery): Promise<void> {
    return untracked(() => {
      const limit = this.#wiring.served()?.limit ?? this.#last?.query.limit;
      const paging = limit === undefined ? {} : { page: 1, limit };
      const whole = { ...this.#wiring.query(), ...paging, ...query };
      return this.#readAhead(whole, this.#lifetime.signal, this.#defaults.staleTime);
    });
  }

  #resource(): string {
    const key: unknown = this.key() ?? requireSource(this.#wiring, 'AdkCache').key?.();
    if (typeof key === 'string' && key) return key.split('?')[0];
    throw mistake(
      'AdkCache: the key',
      key,
      advice('Bind adkCacheKey, or give the source a key().'),
    );
  }

  #get(inner: Reader, query: AdkQuery, options: CacheOptions): Promise<AdkResult<unknown>> {
    const resource = this.#resource();
    const source = this.#wiring.resource();
    // A local view's answer holds every page, unlike a plain answer to the same query.
    const whole = !!this.#wiring.view();
    const queryKey = ['adk', resource, { key: this.key(), source, whole, query }];
    const moved = (): boolean => untracked(() => this.#wiring.resource()) !== source;
    const send = async (signal: AbortSignal): Promise<AdkResult<unknown>> => {
      const result = await this.#zone.run(() => inner.get(query, { signal }));
      if (whole && moved()) throw new Error('AdkCache: these pages are of two collections.');
      return checkResult(result);
    };

    // Outside the zone, because garbage collection timers would keep the app unstable.
    return this.#zone.runOutsideAngular(async () => {
      const last = { query, queryKey };
      if (options.ahead === undefined) {
        this.#last = last;
        this.#join(resource);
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
  #join(resource: string): void {
    const previous = this.#member;
    this.#member = { resource, refresh: () => this.#zone.run(() => this.#wiring.refresh()) };
    this.#visited.add(resource);
    this.#registry.join(this.#member, this.#server ? null : this.#client);
    if (previous) this.#registry.leave(previous);
  }

  #joined(): boolean {
    return !!this.#member && this.#registry.has(this.#member);
  }

  #onWrite(event: 'landed' | 'quiet'): void {
    if (!this.#isCurrent()) return;
    const current = this.#resource();
    for (const resource of this.#visited.add(current)) {
      if (event === 'landed') this.#registry.outdate(resource);
      else this.#registry.refresh(resource, resource === current ? this.#member : undefined);
    }
    if (event === 'landed') return;
    this.#visited.clear();
    this.#visited.add(current);
  }

  #prefetchNext(): void {
    if (!this.#defaults.prefetchNext || !this.#last?.result || !this.#joined()) return;
    const next = nextPage(this.#last.query, this.#last.result, this.#wiring.served());
    const previous = this.#nextRead;
    this.#nextRead = new AbortController();
    // A stale page will do, since turning to it revalidates it.
    if (next) void this.#readAhead(next, this.#nextRead.signal, Infinity);
    previous?.abort();
  }

  async #readAhead(query: AdkQuery, signal: AbortSignal, ahead: number): Promise<void> {
    if (this.#server || !this.#isCurrent() || this.#lifetime.signal.aborted) return;
    const options: CacheOptions = { signal, ahead };
    try {
      await readerOf(this.#wiring, 'AdkCache').get(query, options);
    } catch {
      // The load that needs these rows asks again, and reports its own failure.
    }
  }

  #refetchOn(manager: { subscribe(listener: (back: boolean) => void): () => void }): void {
    const listener = (back: boolean): void => {
      if (!back || !this.#last || !this.#joined()) return;
      const entry = this.#client.getQueryCache().find({ queryKey: this.#last.queryKey });
      if (entry?.isStaleByTime(this.#defaults.staleTime) ?? true) this.#member?.refresh();
    };
    this.#destroyRef.onDestroy(this.#zone.runOutsideAngular(() => manager.subscribe(listener)));
  }
}
