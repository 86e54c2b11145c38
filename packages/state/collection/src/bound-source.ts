import { untracked } from '@angular/core';
import { AdkError, type AdkPinnableSource, type AdkSource } from '@adk/state';

type Source = AdkSource<unknown>;

/**
 * `source` as a plain object that stays with the collection named `key`. Once the source has moved
 * on, calls go to its pinned copy, or fail if it has none.
 */
export function bindSource(
  source: Source & Partial<AdkPinnableSource<unknown>>,
  key: string,
): Source {
  const pinned = source.pin?.();
  const target = (): Required<Source> => {
    const found = untracked(() => source.key?.() ?? '') === key ? source : pinned;
    if (found) return found as Required<Source>;
    throw new AdkError('unsupported', 'Another collection was opened before this was sent.');
  };
  return {
    get: (query, options) => target().get(query, options),
    ...(source.create && { create: (draft) => target().create(draft) }),
    ...(source.update && { update: (id, changes) => target().update(id, changes) }),
    ...(source.remove && { remove: (id) => target().remove(id) }),
    ...(key && { key: () => key }),
  };
}
