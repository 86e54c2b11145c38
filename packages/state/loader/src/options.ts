import type { Provider } from '@angular/core';
import { defineDefaults, provideDefaults } from '@adk/state/internal';

/** Defaults for `AdkLoader`. */
export interface AdkLoaderOptions {
  /** Whether to load at the start and whenever the query changes. Built in: `true`. */
  autoLoad?: boolean;
}

export const LOADER_DEFAULTS = /* @__PURE__ */ defineDefaults('AdkLoader', { autoLoad: true });

/** Sets defaults for every `AdkLoader` below, over those of enclosing injectors. */
export function provideAdkLoader(options: AdkLoaderOptions): Provider {
  return provideDefaults(LOADER_DEFAULTS, options);
}
