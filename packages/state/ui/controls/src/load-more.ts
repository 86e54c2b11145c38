import { afterRenderEffect, computed, Directive, input, type Signal } from '@angular/core';
import { injectElement, listen, optionalBoolean, say } from '@adk/state/internal';
import type { AdkLoader } from '@adk/state/loader';
import type { AdkPagination } from '@adk/state/pagination';
import { injectAdkAnnounce } from './announce';
import { nameHost } from './element';
import { LABELS } from './labels';
import { LOADER, PAGINATION } from './piece-kinds';
import { collectionOf, injectPiece, toPiece, type AdkFor } from './pieces';

/**
 * Appends the next page when it is pressed or in view. After an error only a press tries again.
 *
 * ```html
 * <button adk-load-more>Load more</button>
 * ```
 */
@Directive({
  selector: 'button[adk-load-more]',
  exportAs: 'adkLoadMore',
  host: {
    type: 'button',
    '[attr.aria-disabled]': 'disabled() || null',
    '[attr.aria-busy]': 'state() === "loading" || null',
    '[attr.data-disabled]': 'disabled() ? "" : null',
    '[attr.data-state]': 'state()',
  },
})
export class AdkLoadMore {
  /** The loader, or a collection that has one, to use in place of the nearest. */
  readonly for = input<AdkLoader | null | undefined, AdkFor<AdkLoader>>(undefined, {
    alias: 'adkFor',
    transform: toPiece(LOADER),
  });
  /** That loader's pagination, in place of the collection's or the nearest one. */
  readonly pages = input<AdkPagination | null | undefined>(undefined, { alias: 'adkPages' });
  /** Whether coming into view loads more. The default is `true`. */
  readonly inView = input(undefined, { alias: 'adkInView', transform: optionalBoolean });

  readonly #loader = injectPiece('AdkLoadMore', LOADER, this.for);
  readonly #pages = injectPiece(
    'AdkLoadMore',
    PAGINATION,
    () => this.pages() ?? collectionOf(this.for()),
    'adkPages',
  );
  readonly #labels = LABELS.inject();
  readonly #announce = injectAdkAnnounce();

  /** `ready` to load, `loading`, stopped by an `error`, or `done` after the last page. */
  readonly state: Signal<'ready' | 'loading' | 'error' | 'done'> = computed(() => {
    const [status, last] = [this.#loader().status(), this.#pages().last()];
    if (status === 'loading' || status === 'reloading') return 'loading';
    if (status === 'error') return 'error';
    return last && status !== 'idle' ? 'done' : 'ready';
  });
  /** Whether a press would do nothing. */
  readonly disabled: Signal<boolean> = computed(() => ['loading', 'done'].includes(this.state()));

  constructor() {
    const element = injectElement();
    const due = (): boolean => this.state() === 'ready' && this.#loader().status() === 'resolved';
    nameHost(() => say(this.#labels.loadMore));
    listen('click', () => void this.#press());
    // A new observer reports where the button is now, so each page gets its own.
    afterRenderEffect((onCleanup) => {
      if (this.inView() === false || !due() || typeof IntersectionObserver === 'undefined') return;
      this.#pages().page();
      const observer = new IntersectionObserver((entries) => {
        if (entries.at(-1)?.isIntersecting && due()) void this.#loader().loadMore();
      });
      observer.observe(element);
      onCleanup(() => observer.disconnect());
    });
  }

  async #press(): Promise<void> {
    if (this.disabled()) return;
    const [loader, pages] = [this.#loader(), this.#pages()];
    const before = pages.range().to;
    // On the last page there is nothing to append, so repeat the load that failed or never ran.
    await (pages.last() ? loader.load() : loader.loadMore());
    const { from, to } = pages.range();
    if (loader.error() || to <= before) return;
    this.#announce(say(this.#labels.loadedMore, { count: to - from + 1, total: pages.total() }));
  }
}
