import { computed, type Signal } from '@angular/core';
import type { AdkCollection } from '@adk/state/collection';
import { AdkColumns } from '@adk/state/columns';
import { injectAdkPiece } from '@adk/state/ui/controls';

/** The `AdkColumns` of the bound collection or else the nearest, for a control named `owner`. */
export function injectColumns(
  owner: string,
  bound: () => AdkCollection<object> | null | undefined,
): Signal<AdkColumns> {
  const found = injectAdkPiece(AdkColumns, bound);
  return computed(() => {
    const columns = found();
    if (columns) return columns;
    throw new Error(
      `${owner}: there is no AdkColumns on this element or above it. Add one beside the list.`,
    );
  });
}
