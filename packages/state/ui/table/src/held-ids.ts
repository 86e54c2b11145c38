import { computed, DestroyRef, inject, type Signal } from '@angular/core';
import type { ID } from '@adk/state';
import { attempt, createWatcher } from '@adk/state/internal';
import type { Editing } from './editing';
import type { Pieces } from './pieces';

interface Shown {
  readonly ids: readonly ID[];
  readonly view?: string;
  readonly load?: unknown;
  /** The ids that a load took out of the list, and that are shown all the same. */
  readonly unlisted?: ReadonlySet<ID>;
}

/**
 * The ids of the rows to show. While the user is at work they keep their places, and after that a
 * row stays only for unsaved typing. Another page, sort or filter shows at once, as does a removal.
 */
export function heldIds<T extends object>(
  pieces: Pieces<T>,
  editing: Editing<T>,
  atWork: () => boolean,
): Signal<readonly ID[]> {
  let shown: Shown = { ids: [] };

  const next = (before: Shown): Shown => {
    const now = { ids: pieces.ids(), view: pieces.view(), load: pieces.load() };
    const [holdsAll, typedIn] = [atWork(), editing.typedIn()];
    const free = now.view !== before.view || !(holdsAll || typedIn.size);
    if (free || now.ids === before.ids) return now;

    // A created row may have got its real id meanwhile.
    const current = new Map(now.ids.map((id) => [pieces.trackId(id), id]));
    const ids = holdsAll ? [] : [...now.ids];
    const unlisted = new Set<ID>();
    for (const [index, id] of before.ids.entries()) {
      const key = pieces.trackId(id);
      if (current.has(key)) {
        if (holdsAll) ids.push(current.get(key)!);
      } else if (holdsAll || typedIn.has(key)) {
        if (!pieces.list.get(id)) {
          // It left the list without a load, so it was removed.
          if (now.load === before.load && !before.unlisted?.has(id)) continue;
          // A created row made the page too long, and the load has cut it to size.
          if (ids.length >= Math.max(pieces.pageSize(), now.ids.length) && !typedIn.has(key))
            continue;
          unlisted.add(id);
        }
        ids.splice(index, 0, id);
      }
    }
    if (!ids.length) return now;
    // The body loops over every row when it gets another array.
    const same = [before.ids, now.ids].find((other) => sameIds(other, ids));
    return { ...now, ids: same ?? ids, unlisted };
  };

  return computed(() => (shown = next(shown)).ids);
}

/**
 * Reads the held ids after each change, from the user's first edit on. A removal and its reload can
 * both come between two renders, and would look like a reload alone. Needs an injection context.
 */
export function followEachChange(ids: () => unknown, atWork: () => boolean): void {
  let edited = false;
  const watcher = createWatcher(
    // The render reports whatever is thrown.
    () => void ((edited ||= atWork()) && attempt(ids)),
    () => queueMicrotask(() => watcher.run()),
  );
  watcher.run();
  inject(DestroyRef).onDestroy(watcher.destroy);
}

function sameIds(a: readonly ID[], b: readonly ID[]): boolean {
  return a.length === b.length && a.every((id, index) => id === b[index]);
}
