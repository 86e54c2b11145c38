import { untracked } from '@angular/core';
import { AdkError, type AdkSource, type AdkSourceExtras } from '@adk/state';
import type { AdkConnector } from './connector';
import { withWrappers } from './wrappers';

declare const ngDevMode: unknown;

type Source = AdkSource<unknown>;

/**
 * `source` as a plain object that stays with the collection named `key`. Once the source has moved
 * on, calls go to its pinned copy, or fail if it has none.
 */
function bindSource(source: Source & AdkSourceExtras<unknown>, key: string): Source {
  const pinned = source.adkPin?.();
  const target = (): Required<Source> => {
    const found = untracked(() => source.key?.() ?? '') === key ? source : pinned;
    if (found) return found as Required<Source>;
    throw new AdkError('unsupported', 'Another collection was opened before this was sent.');
  };
  const offers = (method: 'updateMany' | 'removeMany'): boolean =>
    !!source[method] && source.adkOffers?.(method) !== false;
  return {
    get(query, options) {
      // A source that is older than `where` would ignore it, and answer with rows that do not match.
      if (!query.where || source.supports?.where) return target().get(query, options);
      return Promise.reject(
        new AdkError('unsupported', 'This source does not support conditions.'),
      );
    },
    ...(source.supports && { supports: source.supports }),
    ...(source.create && { create: (...given) => target().create(...given) }),
    ...(source.getOne && { getOne: (...given) => target().getOne(...given) }),
    ...(source.getMany && { getMany: (...given) => target().getMany(...given) }),
    ...(source.update && { update: (...given) => target().update(...given) }),
    ...(source.remove && { remove: (...given) => target().remove(...given) }),
    ...(offers('updateMany') && { updateMany: (...given) => target().updateMany(...given) }),
    ...(offers('removeMany') && { removeMany: (...given) => target().removeMany(...given) }),
    ...(key && { key: () => key }),
  };
}

/** A bound source inside its wrappers, and what it was made from. */
export interface WrappedSource {
  readonly source: Source;
  /** The code of the wrappers that go around reads, and so may change the rows. */
  readonly readWrappers: string;
  readonly inputs: readonly unknown[];
}

/** `base` bound to its key and wrapped. It is `previous` if that was made from the same. */
export function wrapSource(
  base: Source,
  connector: AdkConnector,
  previous: WrappedSource | undefined,
): WrappedSource {
  const wrappers = connector.hooks('wrapSource');
  const key = base.key?.() ?? '';
  const inputs = [base, key, wrappers, !base.create, !base.update, !base.remove];
  if (previous?.inputs.every((input, i) => input === inputs[i])) return previous;
  return untracked(() => {
    let bound = bindSource(base, key);
    if (typeof ngDevMode === 'undefined' || ngDevMode) {
      for (const inspect of connector.hooks('inspectSource')) bound = inspect(bound);
    }
    return { ...withWrappers(bound, wrappers), inputs };
  });
}
