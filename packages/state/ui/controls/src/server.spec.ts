// @vitest-environment node
import { Component, ErrorHandler, inject } from '@angular/core';
import { bootstrapApplication, type BootstrapContext } from '@angular/platform-browser';
import { provideServerRendering, renderApplication } from '@angular/platform-server';
import { expect, it, vi } from 'vitest';
import { provideAdkSource } from '@adk/state';
import { AdkFilter } from '@adk/state/filter';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkPagination } from '@adk/state/pagination';
import { AdkSelection } from '@adk/state/selection';
import { AdkSort } from '@adk/state/sort';
import {
  AdkHeaderCheckbox,
  AdkKeepFocus,
  AdkLoadMore,
  AdkPageSize,
  AdkRowCheckbox,
  AdkSearchBox,
  AdkSortHeader,
} from '@adk/state/ui/controls';

@Component({
  selector: 'app-root',
  hostDirectives: [
    AdkList,
    AdkSelection,
    AdkSort,
    AdkFilter,
    AdkPagination,
    AdkLoader,
    AdkKeepFocus,
  ],
  providers: [provideAdkSource(() => ({ get: async () => ({ items: [{ id: 1 }], total: 30 }) }))],
  imports: [
    AdkHeaderCheckbox,
    AdkLoadMore,
    AdkPageSize,
    AdkRowCheckbox,
    AdkSearchBox,
    AdkSortHeader,
  ],
  template: `
    <input adk-search-box id="search" />
    <input adk-header-checkbox />
    <input adk-row-checkbox [adkId]="1" />
    <table>
      <thead>
        <tr>
          <th adk-sort-header adkKey="id"><button>Id</button></th>
        </tr>
      </thead>
    </table>
    <select adk-page-size>
      <option>5</option>
      <option>10</option>
    </select>
    <button adk-load-more>More</button>
  `,
})
class Page {
  constructor() {
    inject(AdkSelection).select(1);
    inject(AdkSort).toggle('id');
    inject(AdkFilter).setSearch('quince');
  }
}

it('renders the state on a server, without an observer or a live region', async () => {
  const [observer, handleError] = [vi.fn(), vi.fn()];
  vi.stubGlobal('ngServerMode', true);
  vi.stubGlobal('IntersectionObserver', observer);
  const providers = [
    provideServerRendering(),
    { provide: ErrorHandler, useValue: { handleError } },
  ];
  const start = (context: BootstrapContext) => bootstrapApplication(Page, { providers }, context);
  const html = await renderApplication(start, { document: '<app-root></app-root>' });

  expect([handleError.mock.calls, observer.mock.calls]).toEqual([[], []]);
  expect(html.match(/ checked=""/g)).toHaveLength(2);
  expect(html).toContain('value="quince"');
  expect(html).toContain('aria-sort="ascending"');
  expect(html).toContain('<button type="button">Id');
  expect(html).toContain('<option selected="">10</option>');
  expect(html).toContain('data-state="ready"');
  expect(html).not.toContain('aria-live');
});
