import { isObject } from '@adk/state/internal';
import { looseOrder, sortRows } from './fields';

type Where = Record<string, unknown>;
type Operator = (value: unknown, operand: unknown) => boolean;

const CONTROLS = ['_page', '_per_page', '_sort', '_where'];

const onText =
  (method: 'includes' | 'startsWith' | 'endsWith'): Operator =>
  (value, operand) =>
    typeof value === 'string' && value.toLowerCase()[method](String(operand).toLowerCase());

const OPERATORS = new Map<string, Operator>([
  ['eq', (value, operand) => value === operand],
  ['ne', (value, operand) => value !== operand],
  ['lt', (value, operand) => looseOrder(value, operand) < 0],
  ['lte', (value, operand) => looseOrder(value, operand) <= 0],
  ['gt', (value, operand) => looseOrder(value, operand) > 0],
  ['gte', (value, operand) => looseOrder(value, operand) >= 0],
  ['in', (value, operand) => [operand].flat().includes(value)],
  ['contains', onText('includes')],
  ['startsWith', onText('startsWith')],
  ['endsWith', onText('endsWith')],
]);

/** The rows that json-server 1.0.0-beta.15 finds for a query, in its order. */
export function selectV1<T>(rows: readonly T[], { searchParams: params }: URL): T[] {
  const where = jsonWhere(params.get('_where')) ?? plainWhere(params);
  const keys = params.get('_sort')?.split(',') ?? [];
  return sortRows(
    rows.filter((row) => satisfies(row as Where, where)),
    keys.map((key) => (key.startsWith('-') ? [key.slice(1), -1] : [key, 1])),
    compare,
  );
}

function satisfies(row: Where, where: Where): boolean {
  return Object.entries(where).every(([key, test]) => {
    if (key === 'or') {
      return Array.isArray(test) && test.some((each) => isObject(each) && satisfies(row, each));
    }
    if (!isObject(test)) return false;
    const value = row[key];
    const used = [...OPERATORS].filter(([name]) => name in test);
    // A nested test lets through a row that lacks the parent.
    if (!used.length) return !isObject(value) || satisfies(value, test);
    return value !== undefined && used.every(([name, holds]) => holds(value, test[name]));
  });
}

/** A `_where` that is not a JSON object is ignored. */
function jsonWhere(text: string | null): Where | undefined {
  try {
    const where: unknown = JSON.parse(text ?? '');
    return isObject(where) ? where : undefined;
  } catch {
    return undefined;
  }
}

/** Reads `a=1`, `a.b:gte=1` and `a_gte=1`. Of a repeated parameter, the last counts. */
function plainWhere(params: URLSearchParams): Where {
  // Without a prototype, a parameter named `__proto__` is a field like any other.
  const where: Where = Object.create(null);
  params.forEach((text, name) => {
    const [, path = name, operator = 'eq'] =
      /^(.*):([^:]+)$/.exec(name) ?? /^(.+)_([lg]te?|eq|ne|in|contains)$/.exec(name) ?? [];
    if (CONTROLS.includes(name) || !OPERATORS.has(operator)) return;
    let test = where;
    for (const key of path.split('.')) {
      test = isObject(test[key]) ? test[key] : (test[key] = Object.create(null));
    }
    test[operator] =
      operator === 'in' ? text.split(',').map((each) => typed(each.trim())) : typed(text);
  });
  return where;
}

/** Whatever looks like a number becomes one, so `id=3` misses the id `"3"`. */
function typed(text: string): unknown {
  if (/^(true|false|null)$/.test(text)) return JSON.parse(text);
  return text.trim() && Number.isFinite(+text) ? +text : text;
}

/** Text follows the locale. `false` counts as empty, and so is larger than `true`. */
function compare(a: unknown, b: unknown): number {
  const [emptyA, emptyB] = [a, b].map((value) => Number(!value && value !== 0));
  if (emptyA || emptyB) return emptyA - emptyB;
  return typeof a === 'string' && typeof b === 'string'
    ? a.localeCompare(b)
    : looseOrder(a, b) || 0;
}
