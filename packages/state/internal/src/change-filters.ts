import type { AdkFilterValue } from '@adk/state';
import type { Filters } from './filters';

/** An `AdkFilter`, or a test's mock of one, which may lack `setAll`. */
interface FilterPiece {
  filters(): Filters;
  set(key: string, value: AdkFilterValue | undefined): void;
  setAll?(filters: Readonly<Record<string, AdkFilterValue | undefined>>): void;
}

/** Gives each of `keys` its value in `wanted`, or removes it if it has none, in one write. */
export function changeFilters(piece: FilterPiece, keys: readonly string[], wanted: Filters): void {
  const values = new Map(Object.entries(wanted));
  const changes = keys.map((key) => [key, values.get(key)] as const);
  if (piece.setAll) piece.setAll({ ...piece.filters(), ...Object.fromEntries(changes) });
  else for (const [key, value] of changes) piece.set(key, value);
}
