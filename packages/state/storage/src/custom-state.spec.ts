import { signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideAdkState } from '@adk/state/collection';
import { AdkFilter } from '@adk/state/filter';
import { AdkPersist, provideAdkPersist, type AdkPersistPart } from '@adk/state/storage';
import { mountDirective } from '@adk/state/testing';
import { afterEach, expect, it } from 'vitest';
import { STATE } from '../fixtures/format-1-state';

const VIEW = { text: 'true', $ref: [1, null, 'café'] };
const entry = (state: object) => JSON.stringify({ adk: 1, version: 1, state });
const stored = () => JSON.parse(localStorage.getItem('adk:k') ?? '{}').state;
const hide = () => window.dispatchEvent(new Event('pagehide'));

function setup(
  text = '',
  { include = undefined as AdkPersistPart[] | undefined, name = 'view' } = {},
) {
  if (text) localStorage.setItem('adk:k', text);
  const [archived, view] = [signal(false), signal<unknown>(null)];
  const { directive: persist, inject } = mountDirective(AdkPersist, {
    inputs: { adkPersistKey: 'k' },
    directives: [AdkFilter],
    providers: [
      provideAdkPersist({ include }),
      provideAdkState(() => ({
        name: 'archived',
        value: archived,
        parse: (value) => (typeof value === 'boolean' ? value : undefined),
      })),
      provideAdkState(() => ({ name, value: view, parse: (value) => value ?? undefined })),
    ],
  });
  return { persist, archived, view, filter: inject(AdkFilter) };
}

afterEach(() => {
  TestBed.resetTestingModule();
  localStorage.clear();
});

it('opens the state sample, resets for a new key, and writes the sample the same way', () => {
  const { archived, view, persist } = setup(STATE);
  expect([archived(), view()]).toEqual([true, VIEW]);
  persist.setKey('new');
  expect([archived(), view()]).toEqual([false, null]);
  archived.set(true);
  view.set(VIEW);
  hide();
  expect(localStorage.getItem('adk:new')).toBe(STATE);
});

it.each<[AdkPersistPart, boolean, unknown]>([
  ['sort', false, null],
  ['state', true, VIEW],
  ['state.view', false, VIEW],
])('restores only what include: %s lists', (part, ...expected) => {
  const { archived, view } = setup(STATE, { include: [part] });
  expect([archived(), view()]).toEqual(expected);
});

it('restores a default that parse would refuse, on the next visit and not in another tab', () => {
  const [first, second] = [setup(STATE), setup()];
  first.view.set(null);
  hide();
  const next = setup();
  expect([next.view(), next.persist.error()]).toEqual([null, null]);
  expect([second.view(), second.persist.error()]).toEqual([VIEW, null]);
});

it('leaves unknown states alone, even when cleared', () => {
  setup(entry({ 'state.other': 1, 'state.archived': true })).persist.clear();
  expect(stored()).toEqual({ 'state.other': 1 });
});

it.each([
  { 'state.archived': 'true' },
  { 'state.view': { text: 'x'.repeat(10_001) } },
  { 'state.view': { $bigint: '1' } },
])('lets a refused state fall back alone (%#)', (part) => {
  const { archived, view, filter, persist } = setup(entry({ ...part, search: 'a' }));
  expect([archived(), view(), filter.search()]).toEqual([false, null, 'a']);
  expect(persist.error()?.kind).toBe('corrupt');
});

it.each([['x'.repeat(10_001)], [new Date(0)]])(
  'reports a state that it cannot save (%#)',
  (value) => {
    const { archived, view, persist } = setup();
    view.set(value);
    archived.set(true);
    hide();
    expect([persist.error()?.kind, stored()]).toEqual(['unstorable', { 'state.archived': true }]);
  },
);

it.each([
  ['', 'Use a letter'],
  ['a.b', 'Use a letter'],
  ['Page', 'That name is reserved'],
  ['Archived', 'It is used twice'],
])('refuses the name "%s"', (name, remedy) => {
  expect(() => setup('', { name })).toThrow(`provideAdkState: name is "${name}". ${remedy}`);
});
