import { untracked } from '@angular/core';
import { AdkError, type AdkSource, type AdkSourceExtras } from '@adk/state';
import { OPTIONAL_METHODS } from '@adk/state/internal';
import type { AdkConnector } from './connector';
import type { Wrapped } from './hooks';

declare const ngDevMode: unknown;

type Source = AdkSource<unknown>;
type Method = (...given: unknown[]) => Promise<never>;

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
  const bound: Source = {
    get(query, options) {
      // A source that is older than `where` would ignore it, and answer with rows that do not match.
      if (!query.where || source.supports?.where) return target().get(query, options);
      return Promise.reject(
        new AdkError('unsupported', 'This source does not support conditions.'),
      );
    },
  };
  if (source.supports) Object.assign(bound, { supports: source.supports });
  if (key) bound.key = () => key;
  for (const name of OPTIONAL_METHODS) {
    const isBulk = name === 'updateMany' || name === 'removeMany';
    if (!source[name] || (isBulk && source.adkOffers?.(name) === false)) continue;
    bound[name] = (...given: unknown[]) => (target()[name] as Method)(...given);
  }
  return bound;
}

/** A bound source inside its wrappers, and what it was made from. */
export interface WrappedSource extends Wrapped {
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
    const { source, readWrappers } = wrappers.reduceRight<Wrapped>((next, wrap) => wrap(next), {
      source: bound,
      readWrappers: '',
    });
    const [given] = source.key ? [] : connector.hooks('sourceKey');
    return { source: given ? { ...source, key: given } : source, readWrappers, inputs };
  });
}
