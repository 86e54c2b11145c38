import { computed, DestroyRef, ElementRef, inject, signal } from '@angular/core';
import { ADK_SOURCE, type AdkSource, type Page } from '@adk/state';
import { injectLater } from './siblings';

/** What the last reply said about the pages on screen. */
export interface Served extends Page {
  /** The `scope` that it answered. */
  readonly scope: string | undefined;
  /** The first page on screen: below `page` once rows were appended. */
  readonly firstPage: number;
  /** Rows on the last page on screen. */
  readonly count: number;
  readonly total: number | null;
  readonly hasMore: boolean;
}

/** What the HTTP piece offers to its element. */
export interface Endpoint {
  readonly source: () => AdkSource<unknown>;
  readonly page: () => number | undefined;
  readonly limit: () => number | undefined;
}

/** Where the pieces on one element meet, so that they need not import one another. */
export class Wiring {
  readonly #provided = injectLater(ADK_SOURCE);

  /** Whether the element's inputs are set. Until then, nothing may read a required one. */
  readonly started = signal(false);
  readonly endpoint = signal<Endpoint | null>(null);
  readonly served = signal<Served | null>(null);

  /** Identifies which rows match and in what order. Page numbers hold within one scope. */
  readonly scope = computed(() => (this.started() ? (this.source()?.key?.() ?? '') : undefined));
  /** Identifies which rows match. A total and a select-all hold while it stays the same. */
  readonly match = this.scope;

  /** The provided source, or else the HTTP piece. */
  source(): AdkSource<unknown> | null {
    return this.#provided() ?? this.endpoint()?.source() ?? null;
  }

  /** The source, for a piece that cannot work without one. */
  requireSource(owner: string): AdkSource<unknown> {
    const source = this.source();
    if (source) return source;
    throw new Error(
      `${owner}: this element has no source. Add AdkHttpClient to hostDirectives, or provideAdkSource() to providers.`,
    );
  }

  /** Every piece that uses the wiring calls this from `ngOnInit`. */
  start(): void {
    this.started.set(true);
  }
}

// Keyed by element and not provided, because `overrideDirective` can wipe a piece's providers.
const wirings = new WeakMap<object, Wiring>();

/** The wiring of the element being constructed. */
export function injectWiring(): Wiring {
  const element = inject<ElementRef<object>>(ElementRef).nativeElement;
  let wiring = wirings.get(element);
  if (!wiring) {
    wirings.set(element, (wiring = new Wiring()));
    inject(DestroyRef).onDestroy(() => wirings.delete(element));
  }
  return wiring;
}
