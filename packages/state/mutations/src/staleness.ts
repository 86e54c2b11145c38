import type { AdkQuery } from '@adk/state';
import { sameJson } from '@adk/state/internal';

/**
 * Whether an edit can move a row onto, off or within the page that `query` asks of `resource`.
 *
 * @param before The row as it was, if it is known.
 * @param after The changes, with whatever else the server said of the row.
 */
export function mayMove(
  resource: string,
  { sort = [], filters = {}, search, params }: AdkQuery,
  before: object | undefined,
  after: object,
): boolean {
  // What a search, a raw parameter or a URL's own query string looks at is the server's secret.
  if (search || params || resource.includes('?')) return true;
  const paths = [...sort.map(({ key }) => key), ...Object.keys(filters)];
  return Object.entries(after).some(
    ([field, value]) =>
      paths.some(
        (path) =>
          path === field || [`${field}.`, `${field}__`].some((start) => path.startsWith(start)),
      ) && !(before && sameJson(value, before[field as keyof object])),
  );
}
