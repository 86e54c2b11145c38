import { expect, it } from 'vitest';
import { AdkFilter, provideAdkFilter } from '@adk/state/filter';
import { mountDirective } from '@adk/state/testing';

function setup(options = {}) {
  const emitted: unknown[] = [];
  const record = (value) => emitted.push(value);
  const outputs = { adkSearchChange: record, adkFiltersChange: record };
  const mounted = mountDirective(AdkFilter, { outputs, ...options });
  return { ...mounted, filter: mounted.directive, emitted };
}

it.each([[''], [null], [undefined], [NaN], [[]], [['']], [{}], [{ min: '', max: null }]])(
  'drops a filter that is set to %j',
  (empty) => {
    const { filter } = setup({ inputs: { adkFilters: { a: 1 } } });
    filter.set('a', empty);
    expect([filter.filters(), filter.active()]).toEqual([{}, false]);
  },
);

it.each([
  [0, 0],
  [false, false],
  [
    ['a', '', 'a', 0],
    ['a', 0],
  ],
  [{ min: 0, max: undefined }, { min: 0 }],
])('keeps what counts of %j', (given, kept) => {
  const { filter } = setup();
  filter.set('a', given);
  expect([filter.filters(), filter.active()]).toStrictEqual([{ a: kept }, true]);
});

it('treats __proto__ as an ordinary field', () => {
  const { filter } = setup();
  filter.set('__proto__', { min: 1 });
  expect(Object.entries(filter.filters())).toEqual([['__proto__', { min: 1 }]]);
});

it('keeps the search as typed, and does not count spaces alone', () => {
  const { filter } = setup();
  filter.setSearch('  ');
  expect([filter.search(), filter.active()]).toEqual(['  ', false]);
});

it('emits each real change once, and none for a binding', () => {
  const { filter, setInputs, emitted } = setup({ inputs: { adkFilters: { b: 2, a: 1 } } });
  const filters = filter.filters();
  filter.set('b', 2);
  setInputs({ adkFilters: { a: 1, b: 2 }, adkSearch: 'x' });
  expect(filter.filters()).toBe(filters);
  filter.clear();
  filter.clear();
  expect(emitted).toEqual(['', {}]);
});

it('starts from the provided filters', () => {
  const { filter } = setup({ providers: [provideAdkFilter({ filters: { done: false } })] });
  expect(filter.filters()).toEqual({ done: false });
});

it.each([
  [new Date(0), 'toISOString'],
  [new Set([1]), 'the filter a is an object'],
  [{ gt: 1 }, '{ min, max }'],
  [[{}], 'the filter a is an object'],
  [Infinity, 'the filter a is Infinity'],
])('refuses %o and changes nothing', (value, message) => {
  const { filter } = setup({ inputs: { adkFilters: { a: 1 } } });
  expect(() => filter.set('a', value as never)).toThrow(message);
  expect(filter.filters()).toEqual({ a: 1 });
});

it('refuses a search that is not text, an empty key and a negative debounce', () => {
  const { filter } = setup();
  expect(() => filter.setSearch(7 as never)).toThrow('AdkFilter: the search is 7');
  expect(() => filter.set('', 1)).toThrow('AdkFilter: a key is ""');
  expect(() => provideAdkFilter({ debounce: -1 })).toThrow('debounce is -1');
});

it('replaces all filters in one change, and keeps the search', () => {
  const { filter, emitted } = setup({ inputs: { adkSearch: 'tea', adkFilters: { a: 1 } } });
  filter.setAll({ b: 2, c: 3, d: '' });
  filter.setAll({ c: 3, b: 2 });
  expect([filter.search(), emitted]).toEqual(['tea', [{ b: 2, c: 3 }]]);
});
