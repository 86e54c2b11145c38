import type { Provider } from '@angular/core';
import { defineDefaults, mistake, provideDefaults, ROW_LABEL } from '@adk/state/internal';

/** A text, or a function that makes it and may read signals. */
export type AdkLabel<Facts = void> = string | ((facts: Facts) => string);

/** Everything that the controls say. An empty text says nothing. */
export interface AdkLabels {
  /** Names a row's checkbox. `label` is its `adkLabel`. */
  selectRow?: AdkLabel<{ label: string | undefined }>;
  /** Names the header's checkbox. */
  selectAll?: AdkLabel;
  /** Names the previous button. */
  previousPage?: AdkLabel;
  /** Names the next button. */
  nextPage?: AdkLabel;
  /** Names a page's button. */
  page?: AdkLabel<{ page: number }>;
  /** Names the choice of page size. */
  pageSize?: AdkLabel;
  /** Names the search box. */
  search?: AdkLabel;
  /** Names the button that loads more. */
  loadMore?: AdkLabel;
  /** Announces a column's new direction, which is `null` once it is no longer sorted. */
  sortChanged?: AdkLabel<{ label: string; direction: 'asc' | 'desc' | null; primary: boolean }>;
  /** Announces a new page. `pageCount` is `null` with an unknown total. */
  pageChanged?: AdkLabel<{ page: number; pageCount: number | null }>;
  /** Announces a new page size. */
  pageSizeChanged?: AdkLabel<{ limit: number }>;
  /** Announces how many rows are shown after a press of the button that loads more. */
  loadedMore?: AdkLabel<{ count: number; total: number | null }>;
}

const ENGLISH: Required<Omit<AdkLabels, 'selectRow'>> = {
  selectAll: 'Select all rows shown',
  previousPage: 'Previous page',
  nextPage: 'Next page',
  page: ({ page }) => `Page ${page}`,
  pageSize: 'Rows per page',
  search: 'Search',
  loadMore: 'Load more',
  sortChanged: ({ label, direction, primary }) =>
    direction
      ? `${primary ? 'Sorted' : 'Also sorted'} by ${label}, ${direction === 'asc' ? 'ascending' : 'descending'}`
      : `No longer sorted by ${label}`,
  pageChanged: ({ page, pageCount }) => `Page ${page}${pageCount ? ` of ${pageCount}` : ''}`,
  pageSizeChanged: ({ limit }) => `Rows per page: ${limit}`,
  loadedMore: ({ count, total }) => `Showing ${count}${total ? ` of ${total}` : ''} rows`,
};

export const LABELS = /* @__PURE__ */ defineDefaults('AdkLabels', ENGLISH);

/** Sets texts for every control below, over those of enclosing injectors. */
export function provideAdkLabels(labels: AdkLabels): Provider {
  for (const [name, label] of Object.entries(labels)) {
    if (!['string', 'function', 'undefined'].includes(typeof label)) {
      throw mistake(`provideAdkLabels: ${name}`, label, 'Use text, or a function that returns it.');
    }
  }
  return [
    provideDefaults(LABELS, labels),
    provideDefaults(ROW_LABEL, { selectRow: labels.selectRow }),
  ];
}
