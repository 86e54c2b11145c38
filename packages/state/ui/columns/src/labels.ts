import type { Provider } from '@angular/core';
import { checkLabels, defineDefaults, provideDefaults } from '@adk/state/internal';
import type { AdkLabel } from '@adk/state/ui/controls';

/** The texts of the column menu, with their English defaults. `label` is a column's header. */
export interface AdkColumnLabels {
  /** Opens the menu: "Columns". */
  columns?: AdkLabel;
  /** Names a button: "Move Price earlier". */
  moveEarlier?: AdkLabel<{ label: string }>;
  /** Names a button: "Move Price later". */
  moveLater?: AdkLabel<{ label: string }>;
  /** Names the choice of an edge: "Pin Price". */
  pin?: AdkLabel<{ label: string }>;
  /** One of those choices: "Not pinned", "Pin to start" or "Pin to end". */
  edge?: AdkLabel<{ edge: 'start' | 'end' | null }>;
  /** Names the field for the width: "Width of Price in pixels". */
  width?: AdkLabel<{ label: string }>;
  /** Stands in that field while no width is set: "Width". */
  noWidth?: AdkLabel;
  /** Returns to the app's layout: "Reset columns". */
  reset?: AdkLabel;
}

export const COLUMN_LABELS = /* @__PURE__ */ defineDefaults<Required<AdkColumnLabels>>(
  'AdkColumnLabels',
  {
    columns: 'Columns',
    moveEarlier: ({ label }) => `Move ${label} earlier`,
    moveLater: ({ label }) => `Move ${label} later`,
    pin: ({ label }) => `Pin ${label}`,
    edge: ({ edge }) => (edge ? `Pin to ${edge}` : 'Not pinned'),
    width: ({ label }) => `Width of ${label} in pixels`,
    noWidth: 'Width',
    reset: 'Reset columns',
  },
);

/** Sets texts for every column menu below, over those of enclosing injectors. */
export function provideAdkColumnLabels(labels: AdkColumnLabels): Provider {
  checkLabels('provideAdkColumnLabels', labels);
  return provideDefaults(COLUMN_LABELS, labels);
}
