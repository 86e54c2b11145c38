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
import { injectAnnounce } from './announce';
import { spokenText } from './element';
import { LABELS } from './labels';
import { SORT } from './piece-kinds';
import { injectPiece, toPiece, type AdkFor } from './pieces';

/**
 * Sorts by a column when the first button in its header is pressed. Shift keeps the other keys.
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
  readonly #announce = injectAnnounce();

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

  constructor() {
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
    const button = this.#element.querySelector('button');
    if (button && !button.hasAttribute('type')) button.setAttribute('type', 'button');
    return button;
  }

  #press(event: MouseEvent): void {
    const key = this.key();
    const button = key ? this.#button() : null;
    if (!key || !button?.contains(event.target as Node)) return;
    this.#sort().toggle(key, { additive: event.shiftKey });
    const label = this.label() || spokenText(button).trim() || key;
    const facts = { label, direction: this.direction(), primary: this.priority() === 1 };
    this.#announce(say(this.#labels.sortChanged, facts));
  }
}
