import type { Type } from '@angular/core';
import { adkPieceClass } from '@adk/state/collection';
import { AdkFilter } from '@adk/state/filter';
import type { MockDefaults } from '@adk/state/internal';
import { AdkLoader } from '@adk/state/loader';
import { AdkPagination } from '@adk/state/pagination';
import type { AdkSelection } from '@adk/state/selection';
import { AdkSort } from '@adk/state/sort';

/** A piece that controls work with. */
export interface PieceKind<P, K extends keyof P> {
  /** Gives its class, which for a registered piece may come with a later chunk of the app. */
  readonly type: () => Type<P>;
  /** For error messages, since a class name does not survive minification. */
  readonly name: string;
  /** The members that controls use. The values leave a control enabled under an empty mock. */
  readonly defaults: MockDefaults<P, K>;
}

function kind<P, K extends keyof P>(
  type: () => Type<P>,
  name: string,
  defaults: MockDefaults<P, K>,
): PieceKind<P, K> {
  return { type, name, defaults };
}

export const FILTER = /* @__PURE__ */ kind(() => AdkFilter, 'AdkFilter', {
  search: '',
  setSearch: undefined,
});

export const LOADER = /* @__PURE__ */ kind(() => AdkLoader, 'AdkLoader', {
  status: 'idle',
  error: null,
  load: undefined,
  loadMore: undefined,
});

export const PAGINATION = /* @__PURE__ */ kind(() => AdkPagination, 'AdkPagination', {
  page: 1,
  limit: 10,
  total: null,
  pageCount: null,
  first: false,
  last: false,
  range: { from: 0, to: 0 },
  previous: undefined,
  next: undefined,
  goTo: undefined,
});

/** A table has a header checkbox, and must not bundle the selection for it. */
const selectionClass = (): Type<AdkSelection> => adkPieceClass('AdkSelection');

export const SELECTION = /* @__PURE__ */ kind(selectionClass, 'AdkSelection', {
  multiple: true,
  selectable: true,
  selected: false,
  coverage: 'none',
  value: { all: false, ids: [] },
  toggle: undefined,
  selectMany: undefined,
  deselectMany: undefined,
  selectRange: undefined,
  clear: undefined,
});

export const SORT = /* @__PURE__ */ kind(() => AdkSort, 'AdkSort', {
  keys: [],
  direction: null,
  toggle: undefined,
});
