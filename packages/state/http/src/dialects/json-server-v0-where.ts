import type { AdkFields, AdkValue } from '@adk/state';
import { fieldOf } from '@adk/state/internal';
import { unsupported } from '../errors';
import { unsupportedMember } from './choices';
import { boundOf, isDated } from './json-server';
import { escaped, OPPOSITE, unsupportedTest, type Leaf, type Tree } from './where';

export type Params = Record<string, AdkValue | readonly AdkValue[] | undefined>;

/** The server's own parameters, its operators, and the brackets that its query parser unfolds. */
export const RESERVED =
  /^(q|callback|__proto__|_(page|limit|start|end|sort|order|embed|expand|delay)?)?$|_(ne|like|gte|lte)$|[[\]]/;

/**
 * Narrows `params` by a condition on one field, and returns that field. A repeated parameter would
 * widen the result, so each is merged with what a filter, the search or the URL has put there.
 */
export function addWhere(
  params: Params,
  member: Tree,
  others: URLSearchParams,
  fields?: AdkFields,
): string {
  const tests = testsIn(member);
  const { key } = leafOf(tests[0]);
  if (RESERVED.test(key)) throw unsupportedTest(tests[0]);
  if (tests.some((test) => leafOf(test).key !== key)) throw unsupportedMember(member);
  const required = fieldOf(fields, key)?.nullable === false;
  for (const test of tests) {
    // No parameter lets `null` or a missing field through.
    if (required || 'not' in test === (leafOf(test).op === 'empty')) continue;
    throw unsupportedTest(test, 'It needs a field that the option fields lists without a ?.');
  }

  const sent = (name: string): AdkValue[] =>
    [(Object.hasOwn(params, name) ? params[name] : undefined) ?? others.getAll(name)].flat();
  const exclude = (values: readonly AdkValue[]): void => {
    params[`${key}_ne`] = [...new Set([...sent(`${key}_ne`), ...values])];
  };
  const match = (lookahead: string): void => {
    const before = sent(`${key}_like`).join('|');
    params[`${key}_like`] = `^${lookahead}${before && `(?=[^]*(?:${before}))`}`;
  };

  const negated = 'not' in member;
  const leaf = negated ? member.not : member;
  if (
    !('key' in leaf) ||
    leaf.op === 'contains' ||
    leaf.op === 'startsWith' ||
    leaf.op === 'endsWith'
  ) {
    const pattern = patternOf(member);
    if (!pattern) throw unsupportedMember(member);
    match(pattern);
  } else if (leaf.op === 'empty' || leaf.op === 'eq' || leaf.op === 'in') {
    const values = leaf.op === 'empty' ? [''] : [leaf.value].flat();
    const before = sent(key).map(String);
    const common = values.filter((value) => !before.length || before.includes(`${value}`));
    if (negated) exclude(values);
    else if (!common.length) match('(?!)');
    else {
      params[key] = common;
      // The server ignores a plain parameter if no row has that field, but never a `_like`.
      if (!required) match('');
    }
  } else {
    const op = negated ? OPPOSITE[leaf.op] : leaf.op;
    const bound = boundOf(op, leaf.value);
    const isLower = op[0] === 'g';
    const name = key + (isLower ? '_gte' : '_lte');
    const [before = bound, ...further] = sent(name);
    if (further.length) throw unsupported('combination of a condition with', name);
    const isAbove = Number.isNaN(+bound - +before) ? `${bound}` > `${before}` : +bound > +before;
    params[name] = isAbove === isLower ? bound : before;
    if (op === 'lt' || op === 'gt') exclude([bound]);
    if (!isLower && isDated(bound)) exclude(['']);
  }
  return key;
}

function testsIn(tree: Tree): (Leaf | { not: Leaf })[] {
  if ('and' in tree) return tree.and.flatMap(testsIn);
  return 'or' in tree ? tree.or.flatMap(testsIn) : [tree];
}

function leafOf(test: Leaf | { not: Leaf }): Leaf {
  return 'not' in test ? test.not : test;
}

/** A pattern that holds at the start of the text. The server ignores case, so `eq` has none. */
function patternOf(tree: Tree): string | undefined {
  if ('and' in tree || 'or' in tree) {
    const patterns = ('and' in tree ? tree.and : tree.or).map(patternOf);
    return patterns.includes(undefined)
      ? undefined
      : `(?:${patterns.join('or' in tree ? '|' : '')})`;
  }
  const leaf = leafOf(tree);
  const text = leaf.op === 'empty' ? '' : escaped(`${leaf.value}`);
  const patterns: Partial<Record<Leaf['op'], string>> = {
    contains: `[^]*${text}`,
    startsWith: text,
    endsWith: `[^]*${text}$`,
    empty: '$',
  };
  return leaf.op in patterns ? `(?${'not' in tree ? '!' : '='}${patterns[leaf.op]})` : undefined;
}
