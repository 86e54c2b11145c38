import type { ID } from '@adk/state';
import type { AdkRowModel } from '@adk/state/collection';

/** How far from its last place an entry is looked for, before the model is asked. */
const NEAR = 25;

/** Where the entry is that was at `index`, or -1. Asking a large model may take a pass over it. */
export function findAgain(model: AdkRowModel<unknown>, id: ID, index: number): number {
  for (let distance = 0; distance <= NEAR; distance++) {
    for (const place of [index + distance, index - distance])
      if (model.at(place)?.id === id) return place;
  }
  return model.indexOf(id);
}

/**
 * How far the entries with these `ids`, which stood in a run from `index`, have moved together. It is
 * 0 if they have parted, as after a sort, so that the view does not chase one row.
 */
export function shiftOf(model: AdkRowModel<unknown>, ids: readonly ID[], index: number): number {
  for (let first = 0; first + 1 < ids.length; first += 2) {
    const place = findAgain(model, ids[first], index + first);
    if (place >= 0 && model.at(place + 1)?.id === ids[first + 1]) return place - index - first;
  }
  return 0;
}
