import {
  afterEveryRender,
  computed,
  Directive,
  input,
  type AfterContentInit,
  type Signal,
} from '@angular/core';
import { injectElement, listen, optionalWholeNumber, say, setAttribute } from '@adk/state/internal';
import type { AdkPagination } from '@adk/state/pagination';
import { injectAdkAnnounce } from './announce';
import { nameHost } from './element';
import { LABELS } from './labels';
import { PAGINATION } from './piece-kinds';
import { injectPiece, toPiece, type AdkFor } from './pieces';

/**
 * Chooses the page size. A size that is not among the options gets a temporary option.
 *
 * ```html
 * <select adk-page-size><option>10</option><option>50</option></select>
 * ```
 */
@Directive({
  selector: 'select[adk-page-size]',
  exportAs: 'adkPageSize',
  host: { '[attr.data-limit]': 'limit()' },
})
export class AdkPageSize implements AfterContentInit {
  /** The pagination, or a collection that has one, to use in place of the nearest. */
  readonly for = input<AdkPagination | null | undefined, AdkFor<AdkPagination>>(undefined, {
    alias: 'adkFor',
    transform: toPiece(PAGINATION),
  });

  readonly #pages = injectPiece('AdkPageSize', PAGINATION, this.for);
  readonly #select = injectElement<HTMLSelectElement>();
  #extra: HTMLOptionElement | undefined;
  /** The option last chosen here; `undefined` when the user has chosen since. */
  #shown: HTMLOptionElement | undefined;

  /** The page size in force. */
  readonly limit: Signal<number> = computed(() => this.#pages().limit());

  constructor() {
    const labels = LABELS.inject();
    const announce = injectAdkAnnounce();
    nameHost(() => say(labels.pageSize));
    // The options belong to the template, and can change in any render.
    afterEveryRender(() => this.#show());
    listen('change', () => {
      const before = this.limit();
      try {
        const limit = optionalWholeNumber("AdkPageSize: an option's value")(this.#select.value);
        this.#pages().limit.set(limit ?? before);
      } finally {
        this.#shown = undefined;
        this.#show();
      }
      if (this.limit() !== before) announce(say(labels.pageSizeChanged, { limit: this.limit() }));
    });
  }

  /** @docs-private */
  ngAfterContentInit(): void {
    // On a server only this runs, because adding an option there would break hydration.
    this.#mark(this.#options().find((option) => +option.value === this.limit()));
  }

  #options(): HTMLOptionElement[] {
    return Array.from(this.#select.querySelectorAll('option'));
  }

  #show(): void {
    const limit = this.limit();
    const listed = this.#options().filter((option) => option !== this.#extra);
    let option = listed.find(({ value }) => +value === limit);
    if (this.#extra && (option || +this.#extra.value !== limit)) {
      this.#extra.remove();
      this.#extra = undefined;
    }
    option ??= this.#extra ??= this.#add(limit, listed);
    // Left alone otherwise, so that a render between `input` and `change` cannot undo a choice.
    if (option === this.#shown) return;
    this.#mark((this.#shown = option));
    option.selected = true;
  }

  #add(limit: number, listed: HTMLOptionElement[]): HTMLOptionElement {
    const option = this.#select.ownerDocument.createElement('option');
    option.value = option.textContent = String(limit);
    option.setAttribute('data-unlisted', '');
    const larger = listed.find(({ value }) => +value > limit);
    if (larger) larger.before(option);
    else this.#select.append(option);
    return option;
  }

  /** Sets the attribute that a server renders, and that a form's reset returns to. */
  #mark(chosen: HTMLOptionElement | undefined): void {
    for (const option of this.#options()) {
      setAttribute(option, 'selected', option === chosen ? '' : null);
    }
  }
}
