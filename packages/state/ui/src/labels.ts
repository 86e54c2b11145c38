import { defineDefaults } from '@adk/state/internal';

/** The texts that `provideAdkUiLabels` has set. Each part holds its own English ones. */
export const UI_LABELS = /* @__PURE__ */ defineDefaults<object>('AdkUiLabels', {});

/** A part's texts: those that are provided here, and `english` for the rest. */
export function injectLabels<Labels extends object>(english: Labels): Labels {
  return { ...english, ...UI_LABELS.inject() };
}
