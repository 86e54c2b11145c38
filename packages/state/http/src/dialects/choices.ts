import { AdkError, type AdkQuery, type AdkValue } from '@adk/state';
import { outermostOf, unsupportedTest, type Leaf, type Tree } from './where';

/**
 * The conditions that must all hold, for a back end with a parameter for each. Choices on one field
 * become one test: "is A or is B" an `in`, and "is not A and is not B" its negation.
 */
export function membersOf(query: AdkQuery): Tree[] {
  const members: Tree[] = [];
  for (const member of outermostOf(query)) {
    const joinedWith = (other: Tree): Leaf | undefined =>
      'not' in member && 'not' in other ? choice([other.not, member.not]) : undefined;
    const index = members.findIndex(joinedWith);
    if (index >= 0) members[index] = { not: joinedWith(members[index])! };
    else members.push(('or' in member && choice(member.or)) || member);
  }
  return members;
}

/** The error for one of those conditions that a back end cannot express. */
export function unsupportedMember(member: Tree): AdkError {
  if ('key' in member || 'not' in member) return unsupportedTest(member);
  return new AdkError(
    'unsupported',
    'This server does not support these conditions joined by "or".',
  );
}

/** One test that holds if any of `tests` does, if they all name values of one field. */
function choice(tests: readonly Tree[]): Leaf | undefined {
  const { key } = tests[0] as Leaf;
  const values = new Set<AdkValue>();
  for (const test of tests) {
    if (!('key' in test) || test.key !== key || (test.op !== 'eq' && test.op !== 'in'))
      return undefined;
    for (const value of [test.value].flat()) values.add(value);
  }
  const value = [...values];
  return value.length > 1 ? { key, op: 'in', value } : { key, op: 'eq', value: value[0] };
}
