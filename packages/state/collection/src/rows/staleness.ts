import type { AdkQuery } from '@adk/state';
import { sameJson, testsOf } from '@adk/state/internal';
import type { AdkLoad } from '../hooks';

/** The fields in which `after` differs from `before`; all of them if that is not known. */
export function changedFields(before: object | undefined, after: object): string[] {
  return Object.entries(after).flatMap(([field, value]) =>
    before && sameJson(value, before[field as keyof object]) ? [] : [field],
  );
}

/**
 * Whether an edit of `fields` can move a row into, out of or within the rows of `load`.
 *
 * @param local Whether a local view holds them. Reading those again takes many requests.
 */
export function mayMove({ resource, query }: AdkLoad, fields: string[], local: boolean): boolean {
  const { sort = [], filters = {}, search, where, params } = query;
  const [, ownParams] = resource.split('?');
  // We cannot tell which fields a search or a raw parameter looks at, so any edit may move the row.
  if (!local && (search || params || ownParams !== undefined)) return true;
  const paths = [...[...sort, ...testsOf(where)].map(({ key }) => key), ...Object.keys(filters)];
  const words = `${ownParams ?? ''} ${JSON.stringify(params) ?? ''}`.toLowerCase();
  return fields.some(
    (field) =>
      paths.some((path) => [path, ...path.split(/\.|__/, 1)].includes(field)) ||
      words.includes(field.toLowerCase().replace(/(?<=.)_?id$/, '')),
  );
}

/** Whether a row that was made under the query `made` is likely to belong among those of `load`. */
export function belongs({ query, paged }: AdkLoad, made: AdkQuery | undefined): boolean {
  const conditions = (each: AdkQuery): AdkQuery => ({ ...each, sort: undefined });
  const holdsAll = !paged && sameJson(conditions(query), {});
  return holdsAll || (!!made && sameJson(conditions(made), conditions(query)));
}
