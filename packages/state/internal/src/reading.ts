import type { AdkSource } from '@adk/state';
import type { Reader, Wiring } from './wiring';

// These are not methods of `Wiring`, so that a bundle in which nothing loads can drop them.

/** The element's source, for a piece that cannot work without one. */
export function requireSource(wiring: Wiring, owner: string): AdkSource<unknown> {
  const source = wiring.source();
  if (source) return source;
  throw new Error(
    `${owner}: this element has no source. Add AdkHttpClient to hostDirectives, or provideAdkSource() to providers.`,
  );
}

/** The element's source as the loader reads it: through every wrapper. */
export function readerOf(wiring: Wiring, owner: string): Reader {
  const source = requireSource(wiring, owner);
  const plain: Reader = { get: (query, { signal }) => source.get(query, { signal }) };
  return wiring.wrappers
    .sort((a, b) => a.rank - b.rank)
    .reduce((inner, { wrapper }) => wrapper(inner), plain);
}
