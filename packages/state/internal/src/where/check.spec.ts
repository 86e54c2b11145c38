import fc from 'fast-check';
import { expect, it } from 'vitest';
import { attempt, checkedCondition, isCondition } from '@adk/state/internal';

const OPERATORS = ['eq', 'lt', 'in', 'between', 'contains', 'empty', 'like', 'constructor', ['eq']];
const VALUES = ['a', '', 0, false, null, undefined, NaN, new Date(0), {}];
const LISTS = [[], [1], [1, 'a'], [1, null], [[1], 2], Array(2)];

const test = fc.record({
  key: fc.constantFrom<unknown>('a', 'b', 'c', '', 1),
  op: fc.constantFrom<unknown>(...OPERATORS),
  value: fc.constantFrom<unknown>(...VALUES, ...LISTS),
});
const { node } = fc.letrec((tie) => ({
  members: fc.oneof(fc.array(tie('node'), { maxLength: 2 }), fc.constantFrom('a', Array(1))),
  node: fc.oneof(
    { maxDepth: 3 },
    { arbitrary: test, weight: 6 },
    fc.constantFrom(null, 'a', [], { key: 'a', op: 'empty' }),
    fc.record({ and: tie('members'), or: tie('members'), not: tie('node') }, { requiredKeys: [] }),
    test.map((each) => ({ ...each, and: [] })),
  ),
}));

it('accepts in a production build exactly the shapes that the full check accepts', () => {
  const answers = new Set<boolean>();
  fc.assert(
    fc.property(node, (given) => {
      const accepted = !!attempt(() => checkedCondition(given, Error));
      answers.add(accepted);
      expect(isCondition(given)).toBe(accepted);
    }),
    { seed: 1, numRuns: 3000 },
  );
  expect(answers.size).toBe(2);
});
