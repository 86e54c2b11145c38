import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  LOCALE_ID,
} from '@angular/core';
import { adkConnectorOf, type AdkCollection } from '@adk/state/collection';
import { numberFormatFor, say } from '@adk/state/internal';
import { AdkPagination } from '@adk/state/pagination';
import {
  AdkNextButton,
  AdkPageButton,
  AdkPageNumbers,
  AdkPageSize,
  AdkPreviousButton,
  provideAdkFor,
} from '@adk/state/ui/controls';
import { injectLabels } from '../labels';
import { injectRequiredPiece } from '../required-piece';
import { ENGLISH } from './labels';

/**
 * Says which rows are shown, and offers the page size, the pages, and the previous and next page.
 *
 * ```html
 * <adk-paginator [adkPageSizes]="[20, 100]" />
 * ```
 */
@Component({
  selector: 'adk-paginator',
  exportAs: 'adkPaginator',
  imports: [AdkNextButton, AdkPageButton, AdkPageNumbers, AdkPageSize, AdkPreviousButton],
  providers: [provideAdkFor(() => inject(AdkPaginator).for)],
  host: { role: 'navigation', '[attr.aria-label]': 'label() ?? say(labels.pages)' },
  template: `
    <span role="status" data-range>{{ range() }}</span>
    @if (pageSizes().length) {
      <label data-page-size>
        <span>{{ say(labels.rowsPerPage) }}</span>
        <select adk-page-size>
          @for (size of pageSizes(); track $index) {
            <option [value]="size">{{ numbers.format(size) }}</option>
          }
        </select>
      </label>
    }
    <span data-pages adk-page-numbers #pages="adkPageNumbers">
      <button adk-previous-button>‹</button>
      @for (item of pages.items(); track item.page) {
        @if (item.gapBefore) {
          <span data-gap aria-hidden="true">…</span>
        }
        <button adk-page-button [adkPage]="item.page">{{ item.page }}</button>
      }
      <button adk-next-button>›</button>
    </span>
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AdkPaginator {
  /** The collection to page in place of the nearest one. */
  readonly for = input<AdkCollection<object> | null>(undefined, { alias: 'adkFor' });
  /** The page sizes to offer: by default 10, 25, 50 and 100. With none, the choice is left out. */
  readonly pageSizes = input<readonly number[]>([10, 25, 50, 100], { alias: 'adkPageSizes' });
  /** Names this paginator, to tell it from another on the same page. */
  readonly label = input<string>(undefined, { alias: 'adkLabel' });

  /** @internal */
  protected readonly labels = injectLabels(ENGLISH);
  /** @internal */
  protected readonly say = say;
  /** @internal */
  protected readonly numbers = numberFormatFor(inject(LOCALE_ID));

  readonly #pages = injectRequiredPiece(
    { part: 'AdkPaginator', piece: 'AdkPagination' },
    AdkPagination,
    this.for,
    { page: 1, total: null, range: { from: 0, to: 0 } },
  );

  /** @internal */
  protected readonly range = computed(() => {
    const pages = this.#pages();
    // While other rows are on their way, or failed to come, the range would not be the one on screen.
    const status = adkConnectorOf(pages)?.hooks('loader')[0]?.status();
    if (status === 'loading') return say(this.labels.rangeLoading);
    if (status === 'error') return say(this.labels.rangeFailed, { page: pages.page() });
    const { from, to } = pages.range();
    const total = pages.total();
    // A removal may have emptied this page alone.
    if (!to && !total) return status === 'idle' ? '' : say(this.labels.rangeEmpty);
    const { format } = this.numbers;
    return say(this.labels.range, {
      from: format(from),
      to: format(to),
      total: total === null ? null : format(total),
    });
  });
}
