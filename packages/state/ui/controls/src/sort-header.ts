import {
  afterRenderEffect,
  computed,
  Directive,
  input,
  type AfterViewInit,
  type Signal,
} from '@angular/core';
import { injectElement, listen, say } from '@adk/state/internal';
import type { AdkSort } from '@adk/state/sort';
import { injectAdkAnnounce } from './announce';
import { spokenText } from './element';
import { LABELS } from './labels';
import { SORT } from './piece-kinds';
import { injectPiece, toPiece, type AdkFor } from './pieces';
import { addSortAlsoButton, SORT_ALSO, type SortAlso } from './sort-also-button';

/**
 * Sorts by a column when the first button in its header is pressed. Shift keeps the other keys,
 * and so does a second button that it adds on a touch screen.
 *
 * ```html
 * <th adk-sort-header adkKey="name"><button>Name</button></th>
 * ```
 */
@Directive({
  selector: '[adk-sort-header]',
  exportAs: 'adkSortHeader',
  host: {
    '[attr.aria-sort]':
      'priority() === 1 ? (direction() === "asc" ? "ascending" : "descending") : null',
    '[attr.data-sort]': 'direction()',
    '[attr.data-sort-priority]': 'priority()',
    '[attr.data-sort-multiple]': 'oneOfSeveral() ? "" : null',
  },
})
export class AdkSortHeader implements AfterViewInit {
  /** The field to sort by. With `null` or `undefined` this is a plain header. */
  readonly key = input.required<string | null | undefined>({ alias: 'adkKey' });
  /** The column's name in announcements. The default is the button's text. */
  readonly label = input<string | undefined>(undefined, { alias: 'adkLabel' });
  /** The sort, or a collection that has one, to use in place of the nearest. */
  readonly for = input<AdkSort | null | undefined, AdkFor<AdkSort>>(undefined, {
    alias: 'adkFor',
    transform: toPiece(SORT),
  });

  readonly #sort = injectPiece('AdkSortHeader', SORT, this.for);
  readonly #element = injectElement();
  readonly #labels = LABELS.inject();
  readonly #announce = injectAdkAnnounce();

  /** Which way this column is sorted; `null` if it is not. */
  readonly direction: Signal<'asc' | 'desc' | null> = computed(() => {
    const key = this.key();
    return key ? this.#sort().direction(key) : null;
  });
  /** This column's place among the sort keys, from 1; `null` if it is not sorted. */
  readonly priority: Signal<number | null> = computed(() => {
    const keys = this.direction() ? this.#sort().keys() : [];
    return keys.findIndex(({ key }) => key === this.key()) + 1 || null;
  });

  /** @docs-private */
  protected readonly oneOfSeveral: Signal<boolean> = computed(
    () => !!this.direction() && this.#sort().keys().length > 1,
  );

  constructor() {
    addSortAlsoButton(() => this.#sortAlso());
    listen('click', (event) => this.#press(event));
    afterRenderEffect(() => {
      if (!this.key() || this.#button()) return;
      throw new Error(
        `AdkSortHeader: the header of "${this.key()}" has no button. Put its text in a <button>.`,
      );
    });
  }

  /** @docs-private */
  ngAfterViewInit(): void {
    if (this.key()) this.#button();
  }

  /** The sorting button, made unable to submit a form. */
  #button(): HTMLButtonElement | null {
    const button = this.#element.querySelector<HTMLButtonElement>(`button:not([${SORT_ALSO}])`);
    if (button && !button.hasAttribute('type')) button.setAttribute('type', 'button');
    return button;
  }

  #name(): string {
    const button = this.#button();
    return this.label() || (button && spokenText(button).trim()) || (this.key() ?? '');
  }

  #sortAlso(): SortAlso | null {
    if (!this.key()) return null;
    const facts = { label: this.#name(), direction: this.direction(), priority: this.priority() };
    return {
      text: String(facts.priority ?? '+'),
      name: say(this.#labels.sortAlso, facts),
      useful: this.#sort()
        .keys()
        .some(({ key }) => key !== this.key()),
    };
  }

  #press(event: MouseEvent): void {
    const key = this.key();
    const target = event.target as Element;
    const also = !!target.closest(`[${SORT_ALSO}]`);
    if (!key || !(also || this.#button()?.contains(target))) return;
    this.#sort().toggle(key, { additive: also || event.shiftKey });
    const facts = {
      label: this.#name(),
      direction: this.direction(),
      primary: this.priority() === 1,
    };
    this.#announce(say(this.#labels.sortChanged, facts));
  }
}
