import { describe, expect, it } from 'vitest';
import { AdkSort, provideAdkSort } from '@adk/state/sort';
import { mountDirective } from '@adk/state/testing';

const asc = (key: string) => ({ key, direction: 'asc' as const });
const desc = (key: string) => ({ key, direction: 'desc' as const });

function setup(options = {}) {
  const emitted: unknown[] = [];
  const outputs = { adkSortChange: (keys) => emitted.push(keys) };
  const mounted = mountDirective(AdkSort, { outputs, ...options });
  return { ...mounted, sort: mounted.directive, emitted };
}

describe('toggle', () => {
  it('goes ascending, descending, off', () => {
    const { sort, emitted } = setup();
    const directions = [1, 2, 3].map(() => (sort.toggle('a'), sort.direction('a')));
    expect(directions).toEqual(['asc', 'desc', null]);
    expect(emitted).toEqual([[asc('a')], [desc('a')], []]);
  });

  it('replaces the other keys', () => {
    const { sort } = setup({ inputs: { adkSort: [desc('a'), asc('b')] } });
    sort.toggle('b');
    expect(sort.keys()).toEqual([desc('b')]);
  });

  it('keeps the other keys and their places when additive', () => {
    const { sort, emitted } = setup({ inputs: { adkSort: [asc('a')] } });
    for (const key of ['b', 'a', 'a']) sort.toggle(key, { additive: true });
    expect(emitted).toEqual([[asc('a'), asc('b')], [desc('a'), asc('b')], [asc('b')]]);
  });
});

it('takes a binding over the default, and the default again for undefined', () => {
  const { sort, setInputs, emitted } = setup({
    providers: [provideAdkSort({ keys: [desc('a')] })],
  });
  setInputs({ adkSort: [asc('b')] });
  expect(sort.keys()).toEqual([asc('b')]);
  setInputs({ adkSort: undefined });
  expect([sort.keys(), emitted]).toEqual([[desc('a')], []]);
});

it('keeps its array through an equal write or binding, and shares none with its caller', () => {
  const { sort, setInputs, emitted } = setup();
  const given = [asc('a'), desc('a')];
  sort.set(given);
  const keys = sort.keys();
  given[0].key = 'changed';
  sort.set([asc('a')]);
  setInputs({ adkSort: [asc('a')] });
  expect(sort.keys()).toBe(keys);
  expect(emitted).toEqual([[asc('a')]]);
});

it.each([
  ['title', 'the sort is "title"'],
  [[{ key: '', direction: 'asc' }], 'key is ""'],
  [[null], 'key is undefined'],
  [[{ key: 'b', direction: 'DESC' }], 'the direction of b is "DESC"'],
])('refuses %j and changes nothing', (keys, message) => {
  const { sort } = setup({ inputs: { adkSort: [asc('a')] } });
  expect(() => sort.set(keys as never)).toThrow(`AdkSort: ${message}`);
  expect(sort.keys()).toEqual([asc('a')]);
});
