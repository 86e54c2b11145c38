import type { Provider } from '@angular/core';
import { defineDefaults, provideDefaults, wholeNumber } from '@adk/state/internal';

/** Defaults for `AdkUndo`. */
export interface AdkUndoOptions {
  /** Milliseconds that a removal waits before it is sent. With 0 it cannot be undone. Built in: 5,000. */
  delay?: number;
  /** How many steps are remembered. Built in: 100. */
  limit?: number;
}

export const UNDO_DEFAULTS = /* @__PURE__ */ defineDefaults<Required<AdkUndoOptions>>('AdkUndo', {
  delay: 5000,
  limit: 100,
});

/** Sets defaults for every `AdkUndo` below, over those of enclosing injectors. */
export function provideAdkUndo(options: AdkUndoOptions): Provider {
  wholeNumber('provideAdkUndo: delay', options.delay ?? 0, 0);
  wholeNumber('provideAdkUndo: limit', options.limit ?? 1);
  return provideDefaults(UNDO_DEFAULTS, options);
}
