import { inject, untracked } from '@angular/core';
import type { ID, Identifiable } from '@adk/state';
import { attempt } from '@adk/state/internal';
import { injectListSync, type ListSync } from './list-sync';
import { RESOURCES } from './resources';

/**
 * Gives a function that finds a row, as the server has confirmed it, on the screens that show this
 * element's resource. Its first call also looks at those that closed as this one opened.
 */
export function injectAdkPeek<T extends object = Identifiable>(): (id: ID) => T | undefined {
  const own = injectListSync<T>();
  const { listeners, closing } = inject(RESOURCES);
  const closed = [...closing];
  return (id) =>
    untracked(() => {
      const resource = own.resource();
      const others = [...listeners, ...closed.splice(0)].filter((screen) => screen !== own);
      for (const screen of [...others, own] as ListSync<T>[]) {
        // A screen that has not started may be unable to name its resource.
        const row = attempt(() => screen.confirmed(resource, id));
        if (row) return row;
      }
      return undefined;
    });
}
