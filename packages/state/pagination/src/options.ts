import type { Provider } from '@angular/core';
import { defineDefaults, provideDefaults, wholeNumber } from '@adk/state/internal';

/** Defaults for `AdkPagination`. */
export interface AdkPaginationOptions {
  /** Rows on a page until a binding or code says otherwise. Built in: 10. */
  limit?: number;
}

export const PAGINATION_DEFAULTS = /* @__PURE__ */ defineDefaults('AdkPagination', { limit: 10 });

/** Sets defaults for every `AdkPagination` below, over those of enclosing injectors. */
export function provideAdkPagination(options: AdkPaginationOptions): Provider {
  if (options.limit !== undefined) wholeNumber('provideAdkPagination: limit', options.limit);
  return provideDefaults(PAGINATION_DEFAULTS, options);
}
