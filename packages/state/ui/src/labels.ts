import type { Provider } from '@angular/core';
import { checkLabels, defineDefaults, provideDefaults } from '@adk/state/internal';
import type { FieldFilterLabels } from './field-filter/labels';
import type { FilterBuilderLabels } from './filter-builder/labels';
import type { PaginatorLabels } from './paginator/labels';
import type { QuickAddLabels } from './quick-add/labels';
import type { SavedViewsLabels } from './saved-views/labels';
import type { SelectionBarLabels } from './selection-bar/labels';
import type { UndoNoticeLabels } from './undo-notice/labels';
import type { WriteNoticeLabels } from './write-notice/labels';

/** The texts of the parts, with their English defaults. */
export interface AdkUiLabels
  extends
    FieldFilterLabels,
    FilterBuilderLabels,
    PaginatorLabels,
    QuickAddLabels,
    SavedViewsLabels,
    SelectionBarLabels,
    UndoNoticeLabels,
    WriteNoticeLabels {}

// It holds only what is provided. Each part has its own English texts, and bundles no others.
const UI_LABELS = /* @__PURE__ */ defineDefaults<AdkUiLabels>('AdkUiLabels', {});

/** Sets texts for every part below, over those of enclosing injectors. */
export function provideAdkUiLabels(labels: AdkUiLabels): Provider {
  checkLabels('provideAdkUiLabels', labels);
  return provideDefaults(UI_LABELS, labels);
}

/** A part's texts: those that are provided here, and `english` for the rest. */
export function injectLabels<Labels extends object>(english: Labels): Labels {
  return { ...english, ...UI_LABELS.inject() };
}
