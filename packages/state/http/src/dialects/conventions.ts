import { AdkError, type AdkQuery, type AdkSortKey, type AdkValue } from '@adk/state';
import { show } from '@adk/state/internal';
import { unsupported } from '../errors';
import { conditionsOf } from './filters';

/** How an application spells what its framework leaves open. */
export interface AdkConventionOptions {
  /** The parameter that carries the search text. Without it, a search is `unsupported`. */
  searchParam?: string;
  /**
   * Names the parameter that tests the field `key`: for one value (`eq`), one of several (`in`) or
   * an inclusive bound. Returning `undefined` makes that filter `unsupported`.
   */
  filterParam?: (key: string, test: 'eq' | 'in' | 'min' | 'max') => string | undefined;
  /**
   * Joins the values of an `in` test, which otherwise repeat their parameter. A value that holds it
   * is `unsupported`, since the server would split it.
   */
  listSeparator?: string;
}

type Params = Record<string, AdkValue | readonly AdkValue[] | undefined>;

/** The error for a part of a query that the dialect can send only once `option` says how. */
export function needsOption(part: string, name: string, option: string): AdkError {
  const message = `The ${part} ${show(name)} cannot be sent. Set the dialect's option ${option}.`;
  return new AdkError('unsupported', message);
}

/** Adds the search and the filters to the dialect's `own` parameters, whose names stay reserved. */
export function withCriteria(
  own: Params,
  query: AdkQuery,
  { searchParam, filterParam, listSeparator }: AdkConventionOptions,
): Params {
  const params = new Map(Object.entries(own));
  const { search } = query;
  if (searchParam) params.set(searchParam, search || undefined);
  else if (search) throw needsOption('search', search, 'searchParam');

  for (const { key, values = [], min, max } of conditionsOf(query)) {
    // Brackets nest parameters, so the key would reach into another one.
    if (/^$|[[\]]/.test(key)) throw unsupported('filter', key);
    const add = (test: 'eq' | 'in' | 'min' | 'max', value: Params[string]): void => {
      const name = filterParam?.(key, test);
      if (!name) throw needsOption(`"${test}" filter on`, key, 'filterParam');
      const taken = [...params.keys()].some((other) => overlap(name, other));
      if (taken) throw unsupported('filter', key);
      params.set(name, value);
    };
    if (listSeparator && values.some((value) => `${value}`.includes(listSeparator))) {
      throw unsupported(`separator ${show(listSeparator)} in a value of the filter`, key);
    }
    if (values.length === 1) add('eq', values[0]);
    if (values.length > 1) add('in', listSeparator ? values.join(listSeparator) : values);
    if (min !== undefined) add('min', min);
    if (max !== undefined) add('max', max);
  }
  return Object.fromEntries(params);
}

/** Whether two names are the same, or one nests in the other, as `page[]` does in `page`. */
function overlap(a: string, b: string): boolean {
  return a === b || a.startsWith(`${b}[`) || b.startsWith(`${a}[`);
}

/** A sort order as `-a,b`; `undefined` if there is none. */
export function signedSort(sort: readonly AdkSortKey[] = []): string | undefined {
  const keys = sort.map(({ key, direction }) => {
    if (/^\s*(-|$)|,/.test(key)) throw unsupported('sort key', key);
    return direction === 'desc' ? `-${key}` : key;
  });
  return keys.join() || undefined;
}

/** How many rows precede the page; `undefined` for an unpaged query. */
export function rowsBefore({ page, limit }: AdkQuery): number | undefined {
  if (limit !== undefined) return ((page ?? 1) - 1) * limit;
  if (page && page > 1) throw unsupported('page without a limit', `${page}`);
  return undefined;
}

/** A whole number from a reply, which may have written it as text. */
export function countIn(value: unknown): number | undefined {
  const digits = typeof value === 'number' || typeof value === 'string' ? `${value}` : '';
  return /^\d+$/.test(digits) ? +digits : undefined;
}

/** Groups complaints by their field, in order. */
export function byField(
  complaints: readonly (readonly [field: string, text: string])[],
): Record<string, string[]> {
  const fields = new Map<string, string[]>();
  for (const [field, text] of complaints) fields.set(field, [...(fields.get(field) ?? []), text]);
  return Object.fromEntries(fields);
}
