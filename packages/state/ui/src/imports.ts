import { AdkSearchBox } from '@adk/state/ui/controls';
import { ADK_TABLE } from '@adk/state/ui/table';
import { AdkFieldFilter } from './field-filter/field-filter';
import { AdkPaginator } from './paginator/paginator';
import { AdkQuickAdd } from './quick-add/quick-add';
import { AdkWriteNotice } from './write-notice/write-notice';

/** Every part, the search box and the table, for `imports`. A build keeps those that are used. */
export const ADK_UI = [
  ADK_TABLE,
  AdkSearchBox,
  AdkFieldFilter,
  AdkPaginator,
  AdkQuickAdd,
  AdkWriteNotice,
] as const;
