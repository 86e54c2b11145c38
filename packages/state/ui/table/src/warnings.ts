import { afterRenderEffect, inject, Injector, untracked } from '@angular/core';
import { warnIfNeverFilled } from '@adk/state/internal';
import { AdkList } from '@adk/state/list';
import type { Column } from './layout';
import type { Pieces } from './pieces';

/** For development builds: warns of a source that nothing reads, or that edits never reach. */
export function warnOfMissingPieces<T extends object>(
  pieces: () => Pieces<T>,
  columns: () => readonly Column<T>[],
): void {
  const injector = inject(Injector);
  const warned = new WeakSet<object>();

  afterRenderEffect(() => {
    let editable: Column<T> | undefined;
    try {
      editable = columns().find((column) => column.editor);
      pieces();
    } catch {
      // The table's template reports this mistake.
      return;
    }
    untracked(() => {
      const { list, loader, mutations } = pieces();
      const connector = pieces().connector();
      if (!connector?.hooks('source').length) return;
      if (!loader && list instanceof AdkList) {
        warnIfNeverFilled(connector, () => !list.count(), injector);
      }
      if (mutations || !editable || warned.has(connector)) return;
      warned.add(connector);
      console.warn(
        `AdkTable: edits in the column "${editable.key}" do not reach the source. Add AdkMutations beside the list, unless you save them in (adkEdited).`,
      );
    });
  });
}
