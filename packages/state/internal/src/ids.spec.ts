import fc from 'fast-check';
import { expect, it } from 'vitest';
import { isId, keyOf } from '@adk/state/internal';

it.each([0, -1, 1.5, '', '__proto__'])('takes %j for an id', (id) => {
  expect(isId(id)).toBe(true);
});

it.each([[NaN], [Infinity], [null], [undefined], [true], [1n], [{}], [[1]]])(
  'does not take %s for an id',
  (value) => expect(isId(value)).toBe(false),
);

it.each(['', ' ', '007', '1.0', '1e3', '+1', '-0', '0x10', '-Infinity', '9007199254740993'])(
  'keeps %j apart from the number it resembles',
  (id) => expect(keyOf(id)).toBe(id),
);

it('gives a number and its text one key', () => {
  const numbers = fc.oneof(fc.integer(), fc.double({ noNaN: true, noDefaultInfinity: true }));
  fc.assert(
    fc.property(numbers, (id) => new Set([keyOf(id), keyOf(String(id))]).size === 1),
    { seed: 1, numRuns: 1000 },
  );
});

it('never changes how an id is spelled, so different ids have different keys', () => {
  const texts = fc.string({ unit: fc.constantFrom(...'019.-+e x'), maxLength: 5 });
  fc.assert(
    fc.property(texts, (id) => String(keyOf(id)) === id),
    { seed: 1, numRuns: 1000 },
  );
});
