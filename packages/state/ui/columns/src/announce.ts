import type { AdkColumns } from '@adk/state/columns';
import { say } from '@adk/state/internal';
import { injectAdkAnnounce } from '@adk/state/ui/controls';
import { COLUMN_LABELS } from './labels';

/** What the user did to a column. */
type ColumnAction = 'moved' | 'resized' | 'pinned' | 'toggled';

/** Tells a screen reader how a column stands after an action. Needs an injection context. */
export function injectColumnAnnounce(
  columns: () => AdkColumns,
): (action: ColumnAction, key: string) => void {
  const announce = injectAdkAnnounce();
  const labels = COLUMN_LABELS.inject();
  return (action, key) => {
    const visible = columns().visible();
    const column = columns()
      .all()
      .find((each) => each.key === key)!;
    const facts = {
      label: column.header ?? key,
      place: visible.indexOf(key) + 1,
      count: visible.length,
      width: column.width ?? 0,
      edge: column.pinned ?? null,
      hidden: !!column.hidden,
    };
    announce(say(labels[action], facts));
  };
}
