import { fieldOf, looseOrder, sortRows } from './fields';

const CONTROLS = ['q', 'callback', '_page', '_limit', '_sort', '_order'];

/** The rows that json-server 0.17 finds for a query, in its order. */
export function selectV0<T>(rows: readonly T[], { searchParams: params }: URL): T[] {
  const phrase = params.get('q')?.toLowerCase();
  const tests = [...new Set(params.keys())]
    .filter((name) => !CONTROLS.includes(name))
    .map((name) => testFor(rows, name, params.getAll(name)));
  const found = rows.filter(
    (row) => (!phrase || mentions(row, phrase)) && tests.every((test) => test(row)),
  );
  const orders = params.get('_order')?.toLowerCase().split(',') ?? [];
  const paths = params.get('_sort')?.split(',') ?? [];
  return sortRows(
    found,
    paths.map((path, index) => [path, orders[index] === 'desc' ? -1 : 1]),
    compare,
  );
}

/** The search reaches every value at any depth, except `0` and `false`. */
function mentions(value: unknown, phrase: string): boolean {
  if (!value) return false;
  return typeof value === 'object'
    ? Object.values(value).some((inner) => mentions(inner, phrase))
    : String(value).toLowerCase().includes(phrase);
}

function testFor<T>(rows: readonly T[], name: string, texts: string[]): (row: T) => boolean {
  const [, path = name, operator] = /^(.*)_(ne|like|gte|lte)$/.exec(name) ?? [];
  // A parameter that names no field of any row is ignored.
  if (!operator && rows.every((row) => fieldOf(row, path) === undefined)) return () => true;
  return (row) => {
    const value = fieldOf(row, path) ?? null;
    if (value === null) return false;
    switch (operator) {
      case 'ne':
        return !texts.includes(String(value));
      case 'like':
        return texts.some((text) => new RegExp(text, 'i').test(String(value)));
      case 'gte':
        return texts.some((text) => looseOrder(value, text) >= 0);
      case 'lte':
        return texts.some((text) => looseOrder(value, text) <= 0);
      default:
        return texts.includes(String(value));
    }
  };
}

/** Text goes by code unit, so `Zip` is before `a`. `null` is larger, and a missing field largest. */
function compare(a: unknown, b: unknown): number {
  const rank = (value: unknown): number => [null, undefined].indexOf(value as null);
  return rank(a) - rank(b) || looseOrder(a, b) || 0;
}
