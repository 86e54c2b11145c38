import type { AdkLabel } from '@adk/state/ui/controls';

/** The texts of `AdkPaginator`. Its buttons are named through `provideAdkLabels`. */
export interface PaginatorLabels {
  /** Names the paginator: "Pages". */
  pages?: AdkLabel;
  /** Says which rows are shown: "11–20 of 1,095", or "11–20" when `total` is `null`. */
  range?: AdkLabel<{ from: string; to: string; total: string | null }>;
  /** Stands for the range when there are no rows: "0 rows". */
  rangeEmpty?: AdkLabel;
  /** Stands for the range during a load: "Loading…". */
  rangeLoading?: AdkLabel;
  /** Stands for the range after a failed load: "Page 2 did not load". */
  rangeFailed?: AdkLabel<{ page: number }>;
  /** The text beside the choice of page size: "Rows per page". */
  rowsPerPage?: AdkLabel;
}

export const ENGLISH: Required<PaginatorLabels> = {
  pages: 'Pages',
  range: ({ from, to, total }) => `${from}–${to}${total ? ` of ${total}` : ''}`,
  rangeEmpty: '0 rows',
  rangeLoading: 'Loading…',
  rangeFailed: ({ page }) => `Page ${page} did not load`,
  rowsPerPage: 'Rows per page',
};
