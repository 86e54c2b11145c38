import type { Provider } from '@angular/core';
import type { AdkFilterValue } from '@adk/state';
import { cleanFilters, defineDefaults, provideDefaults, wholeNumber } from '@adk/state/internal';

/** Defaults for `AdkFilter`. */
export interface AdkFilterOptions {
  /** Milliseconds that a request waits for further typing; 0 sends at once. Built in: 300. */
  debounce?: number;
  /** The field filters until a binding or code says otherwise. Built in: none. */
  filters?: Readonly<Record<string, AdkFilterValue>>;
}

export const FILTER_DEFAULTS = /* @__PURE__ */ defineDefaults<Required<AdkFilterOptions>>(
  'AdkFilter',
  { debounce: 300, filters: {} },
);

/** Sets defaults for every `AdkFilter` below, over those of enclosing injectors. */
export function provideAdkFilter({ debounce, filters }: AdkFilterOptions): Provider {
  if (debounce !== undefined) wholeNumber('provideAdkFilter: debounce', debounce, 0);
  return provideDefaults(FILTER_DEFAULTS, {
    debounce,
    filters: filters && cleanFilters('provideAdkFilter', filters),
  });
}
