import { AdkArrayTable } from './array-table';
import { AdkDetailTemplate } from './detail';
import { AdkTable } from './table';
import {
  AdkCellTemplate,
  AdkEmptyTemplate,
  AdkErrorTemplate,
  AdkFooterTemplate,
  AdkHeaderTemplate,
  AdkLoadingTemplate,
  AdkRowTemplate,
} from './templates';

/** The table with all its templates, for a component's `imports`. */
export const ADK_TABLE = [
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
] as const;
