import type { AdkFields, AdkQuery, AdkValue } from '@adk/state';
import { fieldOf, isDay, show } from '@adk/state/internal';
import { unsupported } from '../errors';
import { membersOf, unsupportedMember } from './choices';
import type { AdkDrfOptions } from './drf';
import { NEEDS_TYPE, OPPOSITE, unsupportedTest, type Leaf, type Tree } from './where';

/** One way to say a test to django-filter. */
type Spelling = readonly [lookup: string, value: AdkValue, exclude: boolean];

// The server trims each value, and ignores one that is then empty.
// eslint-disable-next-line no-control-regex -- Python counts these as spaces.
const TRIMMED = /^$|^[\s\x1c-\x1f\x85]|[\s\x1c-\x1f\x85]$/;

export function fieldPath(key: string): string {
  return key.replaceAll('.', '__');
}

/** Whether a filter set has this lookup. It may name a related field with dots or with `__`. */
export function lists(
  lookups: AdkDrfOptions['lookups'] = {},
  key: string,
  lookup: string,
): boolean {
  return [key, fieldPath(key)].some(
    (name) => Object.hasOwn(lookups, name) && lookups[name].includes(lookup),
  );
}

/** Adds the query's condition to the filters in `params`, under no name that is `taken`. */
export function addWhere(
  params: Map<string, AdkValue>,
  query: AdkQuery,
  taken: readonly string[],
  fields: AdkFields | undefined,
  { lookups, exclusions, exclusionParam = (param) => `${param}__not` }: AdkDrfOptions,
): void {
  for (const member of membersOf(query)) {
    const outside = outsideOf(member);
    const test = outside?.test ?? member;
    if (!('key' in test || 'not' in test)) throw unsupportedMember(test);
    const { key } = 'not' in test ? test.not : test;
    const nameOf = ([lookup, , exclude]: Spelling): string => {
      const param = fieldPath(key) + (lookup === 'exact' ? '' : `__${lookup}`);
      return exclude ? exclusionParam(param) : param;
    };
    const all = outside ? [outside.spelling] : spellingsOf(test, fields);
    const enabled = all.filter(([lookup, , exclude]) =>
      lists(exclude ? exclusions : lookups, key, lookup),
    );
    if (!enabled.length) {
      const [[lookup, , exclude]] = all;
      const option = exclude ? 'exclusions' : 'lookups';
      throw unsupportedTest(test, `It needs ${show(lookup)} in the dialect's option ${option}.`);
    }
    // Of a repeated parameter, the server reads only the last.
    const free = enabled.find(
      (each) =>
        !taken.includes(nameOf(each)) && merged(params.get(nameOf(each)), each) !== undefined,
    );
    if (!free) throw unsupported('combination of a condition with', nameOf(enabled[0]));
    params.set(nameOf(free), merged(params.get(nameOf(free)), free)!);
  }
}

/** Recognizes "not between" of numbers or times, the one "or" of two tests that has a lookup. */
function outsideOf(member: Tree): { test: Tree; spelling: Spelling } | undefined {
  if (!('or' in member) || member.or.length > 2) return undefined;
  const [min, max] = member.or.map((test) => ('not' in test ? test.not : undefined));
  if (min?.op !== 'gte' || max?.op !== 'lte' || min.key !== max.key) return undefined;
  const bounds = [min.value, max.value];
  if (bounds.some((bound) => !/^[\w:.+-]+$/.test(`${bound}`))) return undefined;
  return { test: { not: min }, spelling: ['range', bounds.join(), true] };
}

/** The ways to say `test`, the plainest first. Django's exclusion keeps `null`, as our `not` does. */
function spellingsOf(test: Leaf | { not: Leaf }, fields: AdkFields | undefined): Spelling[] {
  const negated = 'not' in test;
  const leaf = negated ? test.not : test;
  const field = fieldOf(fields, leaf.key);
  const required = field?.nullable === false;
  if (leaf.op === 'empty') {
    if (!field) throw unsupportedTest(test, NEEDS_TYPE);
    if (field.type !== 'text') return [['isnull', !negated, false]];
    // A blank cannot be sent, but a pattern can ask for any character.
    return [['regex', '.|\\n', !negated]];
  }

  const values = [leaf.value].flat();
  if (values.some((value) => TRIMMED.test(`${value}`))) {
    throw unsupportedTest(test, 'It cannot take text that is blank or has a space at either end.');
  }
  // A filter for booleans ignores what it cannot read.
  if (field?.type === 'boolean' && values.some((value) => !/^(true|false)$/.test(`${value}`))) {
    throw unsupportedTest(test, 'It takes true or false.');
  }
  const hasComma = values.some((value) => `${value}`.includes(','));
  if (leaf.op === 'in') {
    if (hasComma) throw unsupportedTest(test, 'It cannot take a comma in one of several values.');
    return [['in', values.join(), negated]];
  }
  const { op, value } = leaf;
  if (op === 'eq') {
    const spellings: Spelling[] = [['exact', value, negated]];
    if (required && negated && typeof value === 'boolean') spellings.push(['exact', !value, false]);
    return hasComma ? spellings : [...spellings, ['in', value, negated]];
  }
  if (op === 'contains' || op === 'startsWith' || op === 'endsWith') {
    return [[`i${op.toLowerCase()}`, value, negated]];
  }
  const plain: Spelling = [op, value, negated];
  return required ? [plain, [OPPOSITE[op], value, !negated]] : [plain];
}

/** One value that says both `before` and a further test of its parameter; `undefined` if none does. */
function merged(
  before: AdkValue | undefined,
  [lookup, value, exclude]: Spelling,
): AdkValue | undefined {
  if (before === undefined || before === value) return value;
  const bounds = [before, value];
  const comparable =
    bounds.every((bound) => typeof bound === 'number') ||
    bounds.every(isDay) ||
    bounds.every((bound) => /^[\d-]{10}T[\d:]{8}\.\d{3}Z$/.test(`${bound}`));
  if (!comparable || !Object.hasOwn(OPPOSITE, lookup)) return undefined;
  const keepsLarger = lookup.startsWith('g') !== exclude;
  return value > before === keepsLarger ? value : before;
}
