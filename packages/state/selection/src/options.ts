import type { Provider } from '@angular/core';
import { defineDefaults, provideDefaults } from '@adk/state/internal';

/** The settings of `provideAdkSelection`. */
export interface AdkSelectionOptions {
  /** Whether several ids can be selected at once. The default is `true`. */
  multiple?: boolean;
}

export const SELECTION_DEFAULTS = /* @__PURE__ */ defineDefaults('AdkSelection', {
  multiple: true,
});

/** Sets the defaults of every `AdkSelection` at or below this injector. */
export function provideAdkSelection(options: AdkSelectionOptions): Provider {
  return provideDefaults(SELECTION_DEFAULTS, options);
}
