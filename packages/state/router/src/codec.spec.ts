import { DefaultUrlSerializer } from '@angular/router';
import { cleanFilters } from '@adk/state/internal';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { decode, encode } from './codec';

const bounds = { maxLimit: 100, sortKeys: null, filterKeys: null };
const awkward = fc.constantFrom(
  ...[...'",.-+ :\\&=#%?01ae\n\u00a0\ud83d😀'],
  ...['..', 'max', 'true', 'DESC', 'asc', '\\ud83d', '__proto__', 'Infinity', '1e+21', 'filter.'],
);
const text = fc.oneof(fc.string({ unit: awkward, maxLength: 5 }), fc.string({ unit: 'binary' }));
const key = text.filter(Boolean);
const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0);
const value = fc.oneof(text, number, fc.integer(), fc.boolean());
const range = fc.record({ min: value, max: value }, { requiredKeys: [] });
const state = fc.record({
  page: fc.integer({ min: 1 }),
  limit: fc.integer({ min: 1, max: 100 }),
  sort: fc.uniqueArray(fc.record({ key, direction: fc.constantFrom('asc', 'desc') }), {
    selector: (entry) => entry.key,
    maxLength: 3,
  }),
  search: text,
  filters: fc
    .array(fc.tuple(key, fc.oneof(value, fc.array(value, { maxLength: 3 }), range)), {
      maxLength: 4,
    })
    .map((entries) => cleanFilters('test', Object.fromEntries(entries))),
});

it('brings any state back through a real URL, whatever the defaults', () => {
  const serializer = new DefaultUrlSerializer();
  fc.assert(
    fc.property(state, state, (given, defaults) => {
      const tree = serializer.parse('/');
      tree.queryParams = Object.fromEntries(encode(given, defaults));
      const { search } = new URL(serializer.serialize(tree), 'http://localhost');
      const parameters = Object.entries(serializer.parse(search).queryParams);
      expect(JSON.stringify(decode(parameters, defaults, bounds))).toBe(JSON.stringify(given));
    }),
    { seed: 1, numRuns: 2000 },
  );
});

it('reads any parameters as a state that tidying does not change', () => {
  const names = fc.constantFrom('page', 'limit', 'sort', 'search', 'filter.a');
  const name = fc.oneof(
    names,
    text.map((rest) => `filter.${rest}`),
  );
  fc.assert(
    fc.property(fc.array(fc.tuple(name, text)), state, (parameters, defaults) => {
      const read = JSON.stringify(decode(parameters, defaults, bounds));
      const tidy = encode(JSON.parse(read), defaults);
      expect(JSON.stringify(decode(tidy, defaults, bounds))).toBe(read);
    }),
    { seed: 2, numRuns: 1000 },
  );
});
