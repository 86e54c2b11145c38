import { AdkNextButton, AdkPageSize, AdkPreviousButton } from '@adk/state/ui/controls';
import { AdkLoader } from '@adk/state/loader';
import { AdkPagination } from '@adk/state/pagination';
import { DecimalPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';

/** Pages the collection around it, and says which of its rows are shown. */
@Component({
  selector: 'app-pager',
  imports: [AdkNextButton, AdkPageSize, AdkPreviousButton, DecimalPipe],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <nav class="bar" aria-label="Pages">
      <span role="status">
        @let range = pages.range();
        @if (loader.loading()) {
          Loading…
        } @else if (loader.error()) {
          Page {{ pages.page() }} did not load
        } @else if (range.to) {
          {{ range.from | number }}–{{ range.to | number }} of
          {{ (pages.total() | number) ?? 'many' }}
        } @else {
          {{ empty() }}
        }
      </span>
      <label for="page-size">Rows per page</label>
      <select adk-page-size id="page-size">
        @for (limit of [5, 10, 25, 50]; track limit) {
          <option>{{ limit }}</option>
        }
      </select>
      <button adk-previous-button>Previous</button>
      <button adk-next-button>Next</button>
    </nav>
  `,
  styles: `
    @media (max-width: 40rem) {
      nav > [role='status'] {
        flex-basis: 100%;
      }

      /* Leaves room for Previous and Next on one line. */
      label {
        flex: 1 1 0;
        font-size: 0.8125rem;
        line-height: 1.2;
      }
    }
  `,
})
export class Pager {
  protected readonly pages = inject(AdkPagination);
  protected readonly loader = inject(AdkLoader);

  /** What to say when there are no rows. */
  readonly empty = input.required<string>();
}
