import type { Provider } from '@angular/core';
import { advice, defineDefaults, mistake, provideDefaults } from '@adk/state/internal';
import type { AdkViewStore } from './store';

/** Defaults for `AdkViews`. */
export interface AdkViewsOptions {
  /** Where to save. A factory runs in an injection context, in a browser only. Built in: `local`. */
  storage?: 'local' | 'session' | (() => AdkViewStore);
}

export const VIEWS_DEFAULTS = /* @__PURE__ */ defineDefaults<Required<AdkViewsOptions>>(
  'AdkViews',
  {
    storage: 'local',
  },
);

/** Sets defaults for every `AdkViews` below, over those of enclosing injectors. */
export function provideAdkViews(options: AdkViewsOptions): Provider {
  const { storage = 'local' } = options;
  if (storage !== 'local' && storage !== 'session' && typeof storage !== 'function') {
    const remedy = advice('Use "local", "session" or () => store.');
    throw mistake('provideAdkViews: storage', storage, remedy);
  }
  return provideDefaults(VIEWS_DEFAULTS, options);
}
