import type { AdkCondition, AdkFieldType, AdkOperator, AdkQuery, AdkSortKey } from '@adk/state';
import { fieldOf } from '@adk/state/internal';
import type { AdkConformanceOptions, Row } from './options';
import type { Random } from './random';
import { Values } from './values';

const EQUALITY: AdkOperator[] = ['eq', 'ne', 'in', 'notIn'];
const ORDER: AdkOperator[] = ['lt', 'lte', 'gt', 'gte', 'between'];

/** Text is not compared by order, which depends on the server's collation. */
const OPERATORS: Readonly<Record<AdkFieldType, AdkOperator[]>> = {
  text: [...EQUALITY, 'contains', 'startsWith', 'endsWith'],
  number: [...EQUALITY, ...ORDER],
  boolean: ['eq', 'ne'],
  date: [...EQUALITY, ...ORDER],
  timestamp: [...EQUALITY, ...ORDER],
};

/** One thing that a source may be able to do. */
export interface Feature {
  /** The field, if it concerns one. */
  readonly key?: string;
  readonly name: string;
  /** Makes a query that uses it, with other values each time. */
  draw(): AdkQuery;
}

/** Makes the queries of one run. */
export class Queries {
  readonly #values: Values;

  constructor(
    rows: readonly Row[],
    private readonly random: Random,
    private readonly options: AdkConformanceOptions,
  ) {
    this.#values = new Values(rows, random, options);
  }

  /** Each operator on each field, plain and negated; each kind of filter; each sort; the search. */
  features(): Feature[] {
    const { fields, sortFields = Object.keys(fields), searchFields } = this.options;
    const search = (): AdkQuery => ({ search: this.#values.search(searchFields!) });
    const sorts = sortFields.map((key) => {
      const direction = (): AdkSortKey['direction'] => this.random.pick(['asc', 'desc'] as const);
      return { key, name: 'sort', draw: () => ({ sort: [{ key, direction: direction() }] }) };
    });
    return [
      ...Object.keys(fields).flatMap((key) => [...this.#conditions(key), ...this.#filters(key)]),
      ...sorts,
      ...(searchFields ? [{ name: 'search', draw: search }] : []),
    ];
  }

  /** "and" and "or", over two of the conditions among `features`. */
  groups(features: readonly Feature[]): Feature[] {
    const tests = features.filter((feature) => feature.draw().where);
    const two = (): AdkCondition[] =>
      this.random.some(2, 2, () => this.random.pick(tests).draw().where!);
    const groups = [
      { name: 'and', draw: () => ({ where: { and: two() } }) },
      { name: 'or', draw: () => ({ where: { or: two() } }) },
    ];
    return tests.length ? groups : [];
  }

  /** A query that joins several of `features`. With `nested`, its condition has "or" and "not" too. */
  mixed(features: readonly Feature[], nested: boolean): AdkQuery {
    const { random } = this;
    const parts = features.map((feature) => feature.draw());
    const some = <K extends keyof AdkQuery>(name: K, max: number): NonNullable<AdkQuery[K]>[] => {
      const all = parts.flatMap((part) => (part[name] ? [part[name]] : []));
      return all.length ? random.some(0, max, () => random.pick(all)) : [];
    };
    const tree = (depth: number): AdkCondition[] =>
      some('where', 3).map((test) => {
        if (!nested || depth > 2 || !random.oneIn(3)) return test;
        const group = joined([test, ...tree(depth + 1)]);
        return random.oneIn(3) ? { not: group } : group;
      });
    const joined = (members: AdkCondition[]): AdkCondition =>
      nested && !random.oneIn(3) ? { or: members } : { and: members };

    const tests = tree(0);
    const sort = [...new Map(some('sort', 3).map(([each]) => [each.key, each])).values()];
    const [[filters], [search]] = [some('filters', 1), some('search', 1)];
    return {
      ...(tests.length > 0 && { where: joined(tests) }),
      ...(filters && random.oneIn(2) && { filters }),
      ...(search && random.oneIn(2) && { search }),
      ...(sort.length > 0 && { sort }),
    };
  }

  #conditions(key: string): Feature[] {
    const { type, nullable } = fieldOf(this.options.fields, key)!;
    const canBeEmpty = nullable || type === 'text';
    const operators: AdkOperator[] = [
      ...OPERATORS[type],
      ...(canBeEmpty ? (['empty', 'notEmpty'] as const) : []),
    ];
    return operators.flatMap((op) => {
      const test = (): AdkCondition => this.#test(key, type, op);
      const plain = { key, name: op, draw: () => ({ where: test() }) };
      // The others have an operator of their own for their opposite.
      if (EQUALITY.includes(op) || /empty/i.test(op)) return [plain];
      return [plain, { key, name: `not ${op}`, draw: () => ({ where: { not: test() } }) }];
    });
  }

  #test(key: string, type: AdkFieldType, op: AdkOperator): AdkCondition {
    const value = (): ReturnType<Values['whole']> => this.#values.whole(key, type);
    if (op === 'empty' || op === 'notEmpty') return { key, op };
    if (op === 'in' || op === 'notIn') return { key, op, value: this.random.some(2, 4, value) };
    if (op === 'between') return { key, op, value: [value(), value()].sort(ascending) };
    const isPart = op === 'contains' || op === 'startsWith' || op === 'endsWith';
    return { key, op, value: isPart ? this.#values.part(key, op) : value() };
  }

  #filters(key: string): Feature[] {
    const { type } = fieldOf(this.options.fields, key)!;
    const value = (): ReturnType<Values['whole']> => this.#values.whole(key, type);
    const filter = (
      name: string,
      make: () => NonNullable<AdkQuery['filters']>[string],
    ): Feature => ({
      key,
      name,
      draw: () => ({ filters: { [key]: make() } }),
    });
    const range = filter('filter by range', () => {
      const [min, max] = [value(), value()].sort(ascending);
      return this.random.pick([{ min }, { max }, { min, max }]);
    });
    if (type === 'timestamp') return [range];
    const equal = filter('filter by value', value);
    if (type === 'boolean') return [equal];
    const oneOf = filter('filter by list', () => this.random.some(2, 3, value));
    return type === 'text' ? [equal, oneOf] : [equal, oneOf, range];
  }
}

function ascending(a: unknown, b: unknown): number {
  return (a as number) < (b as number) ? -1 : 1;
}

/** Queries with one part of `query` left out or made plainer, to find the least that still differs. */
export function smaller(query: AdkQuery): AdkQuery[] {
  const { where, sort = [] } = query;
  const without = Object.keys(query).map((name) =>
    Object.fromEntries(Object.entries(query).filter(([other]) => other !== name)),
  );
  return [
    ...without,
    ...(sort.length > 1 ? sort.map((key) => ({ ...query, sort: [key] })) : []),
    ...(where ? plainer(where).map((each) => ({ ...query, where: each })) : []),
  ];
}

function plainer(condition: AdkCondition): AdkCondition[] {
  if ('not' in condition) return [condition.not, ...plainer(condition.not).map((not) => ({ not }))];
  if ('key' in condition) {
    const { op, value } = condition;
    const isList = op !== 'between' && Array.isArray(value) && value.length > 2;
    return isList ? value.map((_, at) => ({ ...condition, value: dropped(value, at) })) : [];
  }
  const members = 'and' in condition ? condition.and : condition.or;
  const fewer = members.length > 2 ? members.map((_, at) => dropped(members, at)) : [];
  return [...members, ...fewer.map((rest) => ('and' in condition ? { and: rest } : { or: rest }))];
}

function dropped<V>(items: readonly V[], at: number): V[] {
  return items.filter((_, index) => index !== at);
}
