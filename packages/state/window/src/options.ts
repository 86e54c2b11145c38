import type { Provider } from '@angular/core';
import { defineDefaults, provideDefaults, wholeNumber } from '@adk/state/internal';

/** Defaults for `AdkWindow`. */
export interface AdkWindowOptions {
  /** Rows in one request. A server that sends fewer is followed. Built in: 100. */
  blockSize?: number;
  /** How many blocks are kept, beside those in view. Built in: 10. */
  keepBlocks?: number;
}

export const WINDOW_DEFAULTS = /* @__PURE__ */ defineDefaults<Required<AdkWindowOptions>>(
  'AdkWindow',
  { blockSize: 100, keepBlocks: 10 },
);

/** Sets defaults for every `AdkWindow` below, over those of enclosing injectors. */
export function provideAdkWindow(options: AdkWindowOptions): Provider {
  wholeNumber('provideAdkWindow: blockSize', options.blockSize ?? 1);
  wholeNumber('provideAdkWindow: keepBlocks', options.keepBlocks ?? 0, 0);
  return provideDefaults(WINDOW_DEFAULTS, options);
}
