import { Location } from '@angular/common';
import { provideLocationMocks } from '@angular/common/testing';
import { Directive } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideRouter, Router } from '@angular/router';
import { AdkFilter } from '@adk/state/filter';
import { AdkPagination } from '@adk/state/pagination';
import { AdkUrlSync } from '@adk/state/router';
import { AdkSort } from '@adk/state/sort';
import { AdkPersist, provideAdkPersist } from '@adk/state/storage';
import { mockDirective, mountDirective, type AdkMountOptions } from '@adk/state/testing';
import { describe, expect, it, vi } from 'vitest';

@Directive({
  hostDirectives: [
    { directive: AdkPagination, inputs: ['adkLimit'] },
    { directive: AdkPersist, inputs: ['adkPersistKey'] },
    AdkSort,
    AdkFilter,
    AdkUrlSync,
  ],
})
class View {}

const names = (count: number) => Array.from({ length: count }, (_, index) => `k${index}`);
const filtersOf = (count: number) => Object.fromEntries(names(count).map((key) => [key, 1]));
const entry = (state: object) => JSON.stringify({ adk: 1, version: 1, state });

/** Each limit, with the link and the stored state of a given size. */
const LIMITS: [unit: string, max: number, make: (size: number) => [string, object]][] = [
  [
    'filters',
    500,
    (size) => [`filter.${names(size).join('=1&filter.')}=1`, { filters: filtersOf(size) }],
  ],
  [
    'sort keys',
    100,
    (size) => [
      `sort=${names(size)}`,
      { sort: names(size).map((key) => ({ key, direction: 'asc' })) },
    ],
  ],
  ['values', 50_000, (size) => [`filter.a=${names(size)}`, { filters: { a: names(size) } }]],
  ['characters', 10_000, (size) => [`search=${'x'.repeat(size)}`, { search: 'x'.repeat(size) }]],
  [
    'characters',
    10_000,
    (size) => [`filter.a=${'x'.repeat(size)}..max`, { filters: { a: { min: 'x'.repeat(size) } } }],
  ],
];
const DEFAULTS = { limit: 10, sort: [], search: '', filters: {} };

async function setup({
  query = '',
  stored = '',
  inputs = {},
  mocks = () => [] as AdkMountOptions['mocks'],
}) {
  const items = new Map(stored ? [['adk:k', stored]] : []);
  const storage = () => ({
    getItem: (name: string) => items.get(name) ?? null,
    setItem: (name: string, text: string) => void items.set(name, text),
    removeItem: (name: string) => void items.delete(name),
  });
  TestBed.configureTestingModule({
    providers: [provideRouter([]), provideLocationMocks(), provideAdkPersist({ storage })],
  });
  const { fixture, inject } = mountDirective(View, {
    inputs: { adkPersistKey: 'k', ...inputs },
    mocks: mocks(),
  });
  await TestBed.inject(Router).navigateByUrl(`/?${query}`);
  await fixture.whenStable();
  const [filter, pages] = [inject(AdkFilter), inject(AdkPagination)];
  return {
    items,
    filter,
    pages,
    link: inject(AdkUrlSync),
    persist: inject(AdkPersist),
    state: () => ({
      limit: pages.limit(),
      sort: inject(AdkSort).keys(),
      search: filter.search(),
      filters: filter.filters(),
    }),
    async save() {
      await fixture.whenStable();
      window.dispatchEvent(new Event('pagehide'));
    },
  };
}

describe.each(LIMITS)('the limit on %s, %i', (unit, max, make) => {
  const problem = new RegExp(`${max + 1} ${unit}.*the most is ${max}`);

  it('lets a link of that size open whole', async () => {
    const [query, expected] = make(max);
    const { state, link } = await setup({ query });
    expect([state(), link.error()]).toEqual([{ ...DEFAULTS, ...expected }, null]);
  });

  it('lets an entry of that size open whole', async () => {
    const [, expected] = make(max);
    const { state, persist } = await setup({ stored: entry(expected) });
    expect([state(), persist.error()]).toEqual([{ ...DEFAULTS, ...expected }, null]);
  });

  it('leaves a larger part of a link out, and says so', async () => {
    const { state, link } = await setup({ query: `limit=25&${make(max + 1)[0]}` });
    expect(state()).toEqual({ ...DEFAULTS, limit: 25 });
    expect(link.error()?.message).toMatch(problem);
    expect(TestBed.inject(Location).path()).toBe('/?limit=25');
  });

  it('leaves a larger part of an entry out, and says so', async () => {
    const { state, persist } = await setup({ stored: entry({ limit: 25, ...make(max + 1)[1] }) });
    expect(state()).toEqual({ ...DEFAULTS, limit: 25 });
    expect(persist.error()?.message).toMatch(problem);
  });
});

describe('a stored page size', () => {
  it.each([500, 1_000_000])('of %i is restored', async (limit) => {
    const { pages } = await setup({ stored: entry({ limit }) });
    expect(pages.limit()).toBe(limit);
  });

  it('of 1e9 is refused', async () => {
    const { pages, persist } = await setup({ stored: entry({ limit: 1e9 }) });
    expect([pages.limit(), persist.error()?.kind]).toEqual([10, 'corrupt']);
  });

  it("of any size is accepted if it is the app's own", async () => {
    const { persist } = await setup({ stored: entry({ limit: 1e9 }), inputs: { adkLimit: 1e9 } });
    expect(persist.error()).toBeNull();
  });
});

it('reports a view that grows too large to save, until it is smaller again', async () => {
  const stored = entry({ filters: { a: 1 } });
  const { filter, link, persist, items, save } = await setup({ stored });
  filter.setAll(filtersOf(501));
  await save();
  expect([link.error()?.kind, persist.error()?.kind]).toEqual(['unsupported', 'unstorable']);
  expect(items.get('adk:k')).toBe(stored);
  filter.setAll({ b: 2 });
  await save();
  expect([link.error(), persist.error()]).toEqual([null, null]);
});

it('reports an entry that is nested too deeply', async () => {
  const stored = `{"adk":1,"version":1,"state":{"sort":${'['.repeat(1e5)}${']'.repeat(1e5)}}}`;
  const { persist } = await setup({ stored });
  expect(persist.error()?.message).toContain('nested more than 500 deep');
});

describe.each([
  ['a link', { query: 'filter.k0=1&filter.k1=1&filter.k2=1' }],
  ['an entry', { stored: entry({ filters: filtersOf(3) }) }],
])('the filters of %s', (_, given) => {
  it('are set in one change', async () => {
    const set = vi.spyOn(AdkFilter.prototype, 'set');
    const { filter } = await setup(given);
    expect(filter.filters()).toEqual(filtersOf(3));
    expect(set).not.toHaveBeenCalled();
  });

  it('reach a mock that has only `set`', async () => {
    const set = vi.fn();
    const members = { filters: () => DEFAULTS.filters, search: () => '', setSearch: vi.fn(), set };
    await setup({ ...given, mocks: () => [mockDirective(AdkFilter, members)] });
    expect(set.mock.calls).toEqual(expect.arrayContaining(Object.entries(filtersOf(3))));
  });
});
