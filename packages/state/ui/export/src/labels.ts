import type { Provider } from '@angular/core';
import type { AdkError } from '@adk/state';
import { checkLabels, defineDefaults, provideDefaults } from '@adk/state/internal';
import type { AdkLabel } from '@adk/state/ui/controls';

/** The texts of the export menu, with their English defaults. Numbers come formatted. */
export interface AdkExportLabels {
  /** Opens the menu: "Export". */
  export?: AdkLabel;
  /** Names a group of choices: "All matching rows" or "Selected rows". */
  rows?: AdkLabel<{ rows: 'matching' | 'selected' }>;
  /** A choice: "CSV" or "Excel". */
  format?: AdkLabel<{ format: 'csv' | 'xlsx' }>;
  /** Says how far it has come: "Exporting 2,000 of 9,500", or "Exporting 2,000" when `total` is `null`. */
  progress?: AdkLabel<{ count: number; number: string; total: string | null }>;
  /** Stops it: "Cancel export". */
  cancel?: AdkLabel;
  /** Says why there is no file: "The export failed." and the error's message. */
  failed?: AdkLabel<{ error: AdkError }>;
}

export const EXPORT_LABELS = /* @__PURE__ */ defineDefaults<Required<AdkExportLabels>>(
  'AdkExportLabels',
  {
    export: 'Export',
    rows: ({ rows }) => (rows === 'selected' ? 'Selected rows' : 'All matching rows'),
    format: ({ format }) => (format === 'csv' ? 'CSV' : 'Excel'),
    progress: ({ number, total }) => `Exporting ${number}${total ? ` of ${total}` : ''}`,
    cancel: 'Cancel export',
    failed: ({ error }) => `The export failed. ${error.message}`,
  },
);

/** Sets texts for every export menu below, over those of enclosing injectors. */
export function provideAdkExportLabels(labels: AdkExportLabels): Provider {
  checkLabels('provideAdkExportLabels', labels);
  return provideDefaults(EXPORT_LABELS, labels);
}
