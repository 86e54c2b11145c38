import { FormControl } from '@angular/forms';
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { patternValidator } from './pattern';

const accepts = (source: string, value: unknown) =>
  patternValidator(source)(new FormControl(value)) === null;

const atom = fc.constantFrom(
  ...['a', 'a', 'b', '.', '[ab]', '[^a]', '[]', '[^]', '\\w', '\\W', '\\x61', '\\u0062', '\\cJ'],
  ...['\\c', '\\0', '\\012', '\\.', '{', ']', '[\\]a]', '(?:)'],
);
const quantifier = fc.constantFrom('', '', '', '?', '*', '+', '*?', '{0}', '{2}', '{2,}', '{1,3}');
const { source } = fc.letrec<Record<'source' | 'term', string>>((tie) => ({
  source: fc
    .array(fc.array(tie('term'), { maxLength: 3 }), { minLength: 1, maxLength: 2 })
    .map((options) => options.map((terms) => terms.join('')).join('|')),
  term: fc.oneof(
    { maxDepth: 3 },
    { weight: 5, arbitrary: fc.tuple(atom, quantifier).map((parts) => parts.join('')) },
    fc.constantFrom(
      '^',
      '$',
      '\\b',
      '\\B',
      '(ab)*',
      '(?:a{2}){1,2}',
      '(?=(a.)+$)',
      '(?<=(.b){2,})',
    ),
    fc
      .tuple(
        fc.constantFrom('(', '(?:', '(?<n>', '(?=', '(?!', '(?<=', '(?<!'),
        tie('source'),
        quantifier,
      )
      .map(([start, body, repeats]) => `${start}${body})${repeats}`),
  ),
}));
const text = fc.string({ unit: fc.constantFrom(...'aaaabbb\n.{\\c'), minLength: 1, maxLength: 6 });

it('agrees with RegExp on every pattern that it accepts', () => {
  fc.assert(
    fc.property(source, fc.array(text, { minLength: 30, maxLength: 30 }), (source, texts) => {
      try {
        patternValidator(source);
      } catch {
        fc.pre(false);
      }
      const whole = new RegExp(`^(?:${source})$`);
      expect(texts.filter((text) => accepts(source, text))).toEqual(
        texts.filter((text) => whole.test(text)),
      );
    }),
    { seed: 1, numRuns: 3000 },
  );
});

it.each(['a*a*a{500}b', 'a*a*(?:a{20}){25}b', 'a*a*(?=a{500}b)', '.*(?<!b.{500}).*b'])(
  'tests each character once for each part of %s',
  (source) => {
    const validate = patternValidator(source);
    const control = new FormControl('a'.repeat(1500));
    const test = vi.spyOn(RegExp.prototype, 'test');
    const errors = validate(control);
    const tried = (test.mock.contexts as RegExp[]).map((each) => each.source);
    test.mockRestore();
    expect(errors).toHaveProperty('pattern');
    expect(tried.length).toBeLessThanOrEqual(5 * 1501);
    expect(tried.filter((each) => each.length > 1)).toEqual([]);
  },
);

it('accepts a long value that matches, an empty one and a number', () => {
  expect(accepts('a*a*a{500}b', `${'a'.repeat(1500)}b`)).toBe(true);
  expect([accepts('a', ''), accepts('a', null), accepts('\\d+', 0)]).toEqual([true, true, true]);
});
