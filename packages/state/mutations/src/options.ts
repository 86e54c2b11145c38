import type { Provider } from '@angular/core';
import { defineDefaults, provideDefaults, wholeNumber } from '@adk/state/internal';

/** Defaults for `AdkMutations`. */
export interface AdkMutationsOptions {
  /** Whether a write shows before the server confirms it. Built in: `true`. */
  optimistic?: boolean;
  /** How many rows are written at the same time. Built in: 6. */
  concurrency?: number;
  /** The most rows that a bulk write to "all matching" reads from the source. Built in: 10,000. */
  maxRows?: number;
}

export const MUTATIONS_DEFAULTS = /* @__PURE__ */ defineDefaults<Required<AdkMutationsOptions>>(
  'AdkMutations',
  { optimistic: true, concurrency: 6, maxRows: 10_000 },
);

/** Sets defaults for every `AdkMutations` below, over those of enclosing injectors. */
export function provideAdkMutations(options: AdkMutationsOptions): Provider {
  for (const name of ['concurrency', 'maxRows'] as const) {
    wholeNumber(`provideAdkMutations: ${name}`, options[name] ?? 1);
  }
  return provideDefaults(MUTATIONS_DEFAULTS, options);
}
