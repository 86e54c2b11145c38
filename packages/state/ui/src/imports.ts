import { AdkSearchBox } from '@adk/state/ui/controls';
import {
  AdkArrayTable,
  AdkCellTemplate,
  AdkDetailTemplate,
  AdkEmptyTemplate,
  AdkErrorTemplate,
  AdkFooterTemplate,
  AdkHeaderTemplate,
  AdkLoadingTemplate,
  AdkRowTemplate,
  AdkTable,
} from '@adk/state/ui/table';
import { AdkFieldFilter } from './field-filter/field-filter';
import { AdkFilterBuilder } from './filter-builder/filter-builder';
import { AdkPaginator } from './paginator/paginator';
import { AdkQuickAdd } from './quick-add/quick-add';
import { AdkSavedViews } from './saved-views/saved-views';
import { AdkBulkRemove, AdkBulkUpdate } from './selection-bar/bulk-buttons';
import { AdkSelectionBar } from './selection-bar/selection-bar';
import { AdkUndoKeys } from './undo-notice/undo-keys';
import { AdkUndoNotice } from './undo-notice/undo-notice';
import { AdkWriteNotice } from './write-notice/write-notice';

/** Every part, the search box and the table, for `imports`. A build keeps those that are used. */
export const ADK_UI = [
  // Named one by one, because Angular 21.0 cannot read the built type of a nested `ADK_TABLE`.
  AdkTable,
  AdkArrayTable,
  AdkCellTemplate,
  AdkRowTemplate,
  AdkHeaderTemplate,
  AdkFooterTemplate,
  AdkEmptyTemplate,
  AdkLoadingTemplate,
  AdkDetailTemplate,
  AdkErrorTemplate,
  AdkSearchBox,
  AdkFieldFilter,
  AdkFilterBuilder,
  AdkPaginator,
  AdkQuickAdd,
  AdkSavedViews,
  AdkSelectionBar,
  AdkBulkUpdate,
  AdkBulkRemove,
  AdkUndoKeys,
  AdkUndoNotice,
  AdkWriteNotice,
] as const;
