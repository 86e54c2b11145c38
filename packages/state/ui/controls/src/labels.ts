import type { Provider } from '@angular/core';
import { checkLabels, defineDefaults, provideDefaults, say } from '@adk/state/internal';

/** A text, or a function that makes it and may read signals. */
export type AdkLabel<Facts = void> = string | ((facts: Facts) => string);

/** The controls' texts, with their English defaults. An empty text turns one off. */
export interface AdkLabels {
  /** Names a row's checkbox after its `adkLabel`: "Select Quince", or "Select row". */
  selectRow?: AdkLabel<{ label: string | undefined }>;
  /** Names the header's checkbox: "Select all rows shown". */
  selectAll?: AdkLabel;
  /** Names the previous button: "Previous page". */
  previousPage?: AdkLabel;
  /** Names the next button: "Next page". */
  nextPage?: AdkLabel;
  /** Names a page's button: "Page 3". */
  page?: AdkLabel<{ page: number }>;
  /** Names the choice of page size: "Rows per page". */
  pageSize?: AdkLabel;
  /** Names the search box: "Search". */
  search?: AdkLabel;
  /** Names the button that loads more: "Load more". */
  loadMore?: AdkLabel;
  /** Announces "Sorted by Name, ascending", "Also sorted by…" or, for `null`, "No longer sorted by…". */
  sortChanged?: AdkLabel<{ label: string; direction: 'asc' | 'desc' | null; primary: boolean }>;
  /**
   * Names a header's second button on a touch screen: "Also sort by Name" or, once it is sorted,
   * "Name is sort key 2, ascending: reverse it". An empty text leaves the button out.
   */
  sortAlso?: AdkLabel<{ label: string; direction: 'asc' | 'desc' | null; priority: number | null }>;
  /** Announces "Page 2 of 9", or "Page 2" when `pageCount` is `null`. */
  pageChanged?: AdkLabel<{ page: number; pageCount: number | null }>;
  /** Announces "Rows per page: 50". */
  pageSizeChanged?: AdkLabel<{ limit: number }>;
  /** Announces "Showing 20 of 35 rows" after a press of the button that loads more. */
  loadedMore?: AdkLabel<{ count: number; total: number | null }>;
}

const ENGLISH: Required<AdkLabels> = {
  selectRow: ({ label }) => `Select ${label || 'row'}`,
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
  sortAlso: ({ label, direction, priority }) =>
    direction
      ? `${label} is sort key ${priority}, ${direction === 'asc' ? 'ascending: reverse' : 'descending: remove'} it`
      : `Also sort by ${label}`,
  pageChanged: ({ page, pageCount }) => `Page ${page}${pageCount ? ` of ${pageCount}` : ''}`,
  pageSizeChanged: ({ limit }) => `Rows per page: ${limit}`,
  loadedMore: ({ count, total }) => `Showing ${count}${total ? ` of ${total}` : ''} rows`,
};

export const LABELS = /* @__PURE__ */ defineDefaults('AdkLabels', ENGLISH);

/** Sets texts for every control below, over those of enclosing injectors. */
export function provideAdkLabels(labels: AdkLabels): Provider {
  checkLabels('provideAdkLabels', labels);
  return provideDefaults(LABELS, labels);
}

/**
 * For a table that draws its own checkboxes: returns a function that turns a row's name into the
 * `selectRow` text in force here. Needs an injection context.
 */
export function injectAdkRowLabel(): (label?: string) => string {
  const { selectRow } = LABELS.inject();
  return (label) => say(selectRow, { label });
}
