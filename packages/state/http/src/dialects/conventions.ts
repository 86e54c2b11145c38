import { AdkError, type AdkQuery, type AdkSortKey, type AdkValue } from '@adk/state';
import { show } from '@adk/state/internal';
import { unsupported } from '../errors';
import { conditionsOf } from './filters';
import { conjunctsOf, unsupportedTest, whereOf, type Leaf } from './where';

/** What a test of one field can ask. `ne` and each `not…` must also match a field that is `null`. */
export type AdkParamOperator =
  | 'eq'
  | 'ne'
  | 'in'
  | 'notIn'
  | 'empty'
  | 'notEmpty'
  | 'lt'
  | 'notLt'
  | 'lte'
  | 'notLte'
  | 'gt'
  | 'notGt'
  | 'gte'
  | 'notGte'
  | 'contains'
  | 'notContains'
  | 'startsWith'
  | 'notStartsWith'
  | 'endsWith'
  | 'notEndsWith';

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
  /**
   * Spells one test of a `where` as parameters, or returns `undefined` to make it `unsupported`. The
   * value of `empty` and `notEmpty` is `true`. Tests joined by "or" need `whereParam`.
   */
  testParams?: (
    key: string,
    op: AdkParamOperator,
    value: AdkValue | readonly AdkValue[],
  ) => Readonly<Record<string, AdkValue | readonly AdkValue[]>> | undefined;
  /** The parameter that carries a whole `where` as JSON. With it, `testParams` is not used. */
  whereParam?: string;
}

/** An application's conventions, with what its framework adds to them. */
export interface Conventions extends AdkConventionOptions {
  /** Rewrites each value of a filter or a test. */
  spell?: (value: AdkValue) => AdkValue;
}

type Value = AdkValue | readonly AdkValue[];
type Params = Record<string, Value | undefined>;

/** The error for a part of a query that the dialect can send only once `option` says how. */
export function needsOption(part: string, name: string, option: string): AdkError {
  const message = `The ${part} ${show(name)} cannot be sent. Set the dialect's option ${option}.`;
  return new AdkError('unsupported', message);
}

/**
 * Adds the search, the filters and the condition to the dialect's `own` parameters, whose names stay
 * reserved. A condition may not replace one of the `others` either.
 */
export function withCriteria(
  own: Params,
  query: AdkQuery,
  conventions: Conventions,
  others = new URLSearchParams(),
): Params {
  const { searchParam, filterParam, testParams, whereParam, spell } = conventions;
  const params = new Map(Object.entries(own));
  const isTaken = (name: string, more: Iterable<string> = []): boolean =>
    [...params.keys(), ...more].some((other) => overlap(name, other));
  const { search } = query;
  if (searchParam) params.set(searchParam, search || undefined);
  else if (search) throw needsOption('search', search, 'searchParam');

  const tree = whereOf(query);
  if (whereParam) {
    if (tree && isTaken(whereParam, others.keys())) throw unsupported('parameter', whereParam);
    params.set(whereParam, tree && JSON.stringify(tree));
  }

  for (const { key, values = [], min, max } of conditionsOf(query)) {
    if (!isPlain(key)) throw unsupported('filter', key);
    const add = (test: 'eq' | 'in' | 'min' | 'max', value: Value): void => {
      const name = filterParam?.(key, test);
      if (!name) throw needsOption(`"${test}" filter on`, key, 'filterParam');
      if (isTaken(name)) throw unsupported('filter', key);
      const isBound = test === 'min' || test === 'max';
      params.set(name, spelled(value, key, isBound ? { spell } : conventions));
    };
    if (values.length === 1) add('eq', values[0]);
    if (values.length > 1) add('in', values);
    if (min !== undefined) add('min', min);
    if (max !== undefined) add('max', max);
  }

  // Never through `filterParam`, which may ignore its test and would then spell "less" as "equal".
  for (const test of whereParam ? [] : conjunctsOf(query)) {
    const leaf = 'not' in test ? test.not : test;
    const { key } = leaf;
    if (!isPlain(key)) throw unsupportedTest(test);
    const op = 'not' in test ? opposite(leaf.op) : leaf.op;
    const entries = Object.entries(
      testParams?.(key, op, 'value' in leaf ? leaf.value : true) ?? {},
    );
    if (!entries.length || entries.some(([, value]) => [value ?? []].flat().length === 0)) {
      throw unsupportedTest(test, "Set the dialect's option testParams or whereParam.");
    }
    for (const [name, value] of entries) {
      if (isTaken(name, others.keys())) {
        throw unsupportedTest(test, `Its parameter ${show(name)} is taken.`);
      }
      params.set(name, spelled(value, key, conventions));
    }
  }
  return Object.fromEntries(params);
}

/** Brackets nest parameters, so a key with one would reach into another parameter. */
function isPlain(key: string): boolean {
  return !/^$|[[\]]/.test(key);
}

function opposite(op: Leaf['op']): AdkParamOperator {
  return op === 'eq' ? 'ne' : (`not${op[0].toUpperCase()}${op.slice(1)}` as AdkParamOperator);
}

function spelled(value: Value, key: string, { spell, listSeparator }: Conventions): Value {
  const values = [value].flat().map((each) => spell?.(each) ?? each);
  // A server that splits lists may split a single value too.
  if (listSeparator && values.some((each) => `${each}`.includes(listSeparator))) {
    throw unsupported(`separator ${show(listSeparator)} in a value of the filter`, key);
  }
  if (!Array.isArray(value)) return values[0];
  return listSeparator ? values.join(listSeparator) : values;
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
