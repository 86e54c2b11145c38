import type { Provider } from '@angular/core';
import { checkLabels, defineDefaults, provideDefaults } from '@adk/state/internal';
import type { AdkLabel } from '@adk/state/ui/controls';

/** The texts of the column menu and controls, with their English defaults. `label` is a column's header. */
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
  /** Announces a move: "Price is column 2 of 5". */
  moved?: AdkLabel<{ label: string; place: number; count: number }>;
  /** Announces a width: "Price is 120 pixels wide". */
  resized?: AdkLabel<{ label: string; width: number }>;
  /** Announces a pin: "Price is pinned to the start" or "Price is not pinned". */
  pinned?: AdkLabel<{ label: string; edge: 'start' | 'end' | null }>;
  /** Announces "Price is hidden" or "Price is shown". */
  toggled?: AdkLabel<{ label: string; hidden: boolean }>;
  /** Announces a reset: "The columns are reset". */
  wasReset?: AdkLabel;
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
    moved: ({ label, place, count }) => `${label} is column ${place} of ${count}`,
    resized: ({ label, width }) => `${label} is ${width} pixels wide`,
    pinned: ({ label, edge }) => `${label} is ${edge ? `pinned to the ${edge}` : 'not pinned'}`,
    toggled: ({ label, hidden }) => `${label} is ${hidden ? 'hidden' : 'shown'}`,
    wasReset: 'The columns are reset',
  },
);

/** Sets texts for all column menus and controls below, over those of enclosing injectors. */
export function provideAdkColumnLabels(labels: AdkColumnLabels): Provider {
  checkLabels('provideAdkColumnLabels', labels);
  return provideDefaults(COLUMN_LABELS, labels);
}
