import { defineDefaults } from './defaults';

/** Names a row's checkbox, both the control and the table's own. `provideAdkLabels` sets it. */
export const ROW_LABEL = /* @__PURE__ */ defineDefaults<{
  selectRow: string | ((facts: { label: string | undefined }) => string);
}>('AdkLabels', { selectRow: ({ label }) => `Select ${label || 'row'}` });
