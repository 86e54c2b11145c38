import { Directive, inject, input } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { AdkFilter, provideAdkFilter } from '@adk/state/filter';
import { provideAdkQuery, type AdkQueryPart } from '@adk/state/loader';
import { AdkSelection } from '@adk/state/selection';
import { AdkSort } from '@adk/state/sort';
import { fakeSource } from '@adk/state/testing';
import { drain, mountCollection, range } from '../../../../tests/collection';

const ROWS = range(1, 100).map((id) => ({ id, name: `row ${id}`, group: id % 3, rare: id > 97 }));

function mount({ debounce = 0, inputs = {}, directives = [] as never[], ...options } = {}) {
  const source = fakeSource(ROWS, options);
  const collection = mountCollection(source, {
    inputs,
    directives: [AdkSort, AdkFilter, AdkSelection, ...directives],
    providers: [provideAdkFilter({ debounce })],
  });
  const { inject } = collection;
  const later = () => source.requests.slice(1).map((request) => request.query);
  const pieces = {
    sort: inject(AdkSort),
    filter: inject(AdkFilter),
    selection: inject(AdkSelection),
  };
  return { ...collection, ...pieces, source, later };
}

async function setup(options = {}) {
  const collection = mount(options);
  await collection.fixture.whenStable();
  return collection;
}

describe('sorting and filtering', () => {
  it('goes from page 6 to page 1 in one request when a filter leaves 3 rows', async () => {
    const { fixture, filter, list, later } = await setup({ inputs: { adkPage: 6 } });
    filter.set('rare', true);
    await fixture.whenStable();
    expect(later()).toEqual([{ page: 1, limit: 10, filters: { rare: true } }]);
    expect(list.ids()).toEqual([98, 99, 100]);
  });

  it('keeps the filter and the rows on screen through a change of sort', async () => {
    const inputs = { adkPage: 3, adkFilters: { group: 0 } };
    const { fixture, sort, list, loader, later } = await setup({ inputs });
    const before = list.items();
    sort.toggle('name');
    expect([list.items(), loader.loading()]).toEqual([before, true]);
    await fixture.whenStable();
    expect(later()).toEqual([
      { page: 1, limit: 10, filters: { group: 0 }, sort: [{ key: 'name', direction: 'asc' }] },
    ]);
  });

  it.each(['before', 'after', 'by binding'])('keeps a page set with it, %s', async (when) => {
    const { fixture, filter, pages, setInputs, later } = await setup({
      inputs: { adkFilters: { rare: true } },
    });
    if (when === 'before') pages.goTo(3);
    if (when === 'by binding') setInputs({ adkPage: 3, adkFilters: {} });
    else filter.clear();
    if (when === 'after') pages.goTo(3);
    await fixture.whenStable();
    expect(later()).toEqual([{ page: 3, limit: 10 }]);
  });

  it('ends a select-all-matching with the filter, but not with the sort', async () => {
    const { filter, sort, selection } = await setup();
    selection.selectAllMatching(100);
    sort.toggle('name');
    expect(selection.count()).toBe(100);
    filter.setSearch('row 1');
    expect(selection.value()).toEqual({ all: false, ids: [] });
  });

  it('keeps picked ids that a filter hides', async () => {
    const { fixture, filter, selection, list } = await setup();
    selection.select(1, 2);
    filter.set('id', [5, 6]);
    await fixture.whenStable();
    selection.selectMany(list.ids());
    filter.clear();
    expect(selection.ids()).toEqual([1, 2, 5, 6]);
  });
});

describe('a debounced search', () => {
  afterEach(() => void vi.useRealTimers());

  async function typing() {
    const collection = await setup({ debounce: 300 });
    vi.useFakeTimers();
    const type = async (text: string, wait: number) => {
      collection.filter.setSearch(text);
      TestBed.tick();
      await vi.advanceTimersByTimeAsync(wait);
    };
    return { ...collection, type, searches: () => collection.later().map((q) => q?.search) };
  }

  it('sends once, after the last letter, and is loading and unstable meanwhile', async () => {
    const { type, searches, loader, fixture } = await typing();
    for (const text of ['r', 'ro', 'row']) await type(text, 299);
    expect([searches(), loader.loading(), fixture.isStable()]).toEqual([[], true, false]);
    await vi.advanceTimersByTimeAsync(1);
    expect([searches(), loader.loading()]).toEqual([['row'], false]);
  });

  it.each(['load', 'sort', 'page'])('does not wait once a %s is asked for', async (action) => {
    const { type, searches, loader, sort, pages } = await typing();
    await type('row', 10);
    if (action === 'load') void loader.load();
    if (action === 'sort') sort.toggle('name');
    if (action === 'page') pages.next();
    TestBed.tick();
    expect(searches()).toEqual(['row']);
    await vi.advanceTimersByTimeAsync(1000);
    expect(searches()).toEqual(['row']);
  });

  it('does not wait when the search is cleared', async () => {
    const { type, searches } = await typing();
    await type('row', 300);
    await type('', 0);
    expect(searches()).toEqual(['row', undefined]);
  });

  it('sends nothing after the host is destroyed', async () => {
    const { type, searches, destroy } = await typing();
    await type('row', 10);
    destroy();
    await vi.advanceTimersByTimeAsync(1000);
    expect(searches()).toEqual([]);
  });
});

it("adds a team's own piece to the query, over the user's filters", async () => {
  @Directive({
    providers: [
      provideAdkQuery(() => {
        const { group } = inject(Tenant);
        return () => ({ filters: { group: group() }, params: { view: 'short' } });
      }),
    ],
  })
  class Tenant {
    group = input.required<number>();
  }
  const { fixture, setInputs, later } = await setup({
    directives: [Tenant],
    inputs: { group: 1, adkPage: 2, adkFilters: { group: 0, rare: false } },
  });
  setInputs({ group: 2 });
  await fixture.whenStable();
  expect(later()).toEqual([
    { page: 1, limit: 10, filters: { group: 2, rare: false }, params: { view: 'short' } },
  ]);
});

it('joins what several pieces add, and leaves out what is empty', async () => {
  const part = (filters: object, params: object) =>
    provideAdkQuery(() => () => ({ filters, params }) as AdkQueryPart);
  @Directive({ providers: [part({ group: 1, rare: '' }, { view: 'short', lang: 'en' })] })
  class First {}
  @Directive({ providers: [part({ group: null }, { view: 'long', lang: null })] })
  class Second {}
  const { source } = await setup({ directives: [First, Second] });
  expect(source.requests.map((request) => request.query)).toEqual([
    { page: 1, limit: 10, filters: { group: 1 }, params: { view: 'long', lang: 'en' } },
  ]);
});

it('comes to rest on the rows of the last query, whatever order replies come in', async () => {
  const actions = ['page', 'size', 'sort', 'filter', 'search', 'load', 'render', 'render'];
  const steps = fc.array(
    fc.tuple(fc.constantFrom(...actions, 'release', 'release', 'fail'), fc.nat(11)),
    { maxLength: 30, size: 'max' },
  );
  const property = fc.asyncProperty(steps, fc.boolean(), async (schedule, total) => {
    TestBed.resetTestingModule();
    const options = { hold: true, ignoreAbort: true, total };
    const { fixture, source, pages, sort, filter, loader, list } = mount(options as object);
    for (const [action, n] of schedule) {
      const held = source.pending[n % source.pending.length];
      if (action === 'page') pages.goTo(n + 1);
      if (action === 'size') pages.limit.set(5 + n);
      if (action === 'sort') sort.toggle(['id', 'group'][n % 2], { additive: n > 5 });
      if (action === 'filter') filter.set('group', n > 8 ? null : n % 4);
      if (action === 'search') filter.setSearch(n > 8 ? '' : `row ${n}`);
      if (action === 'load') void loader.load();
      if (action === 'render') TestBed.tick();
      if (action === 'release') held?.release();
      if (action === 'fail') held?.fail();
      await drain();
    }
    source.hold(false);
    [...source.pending].reverse().forEach((request) => request.release());
    await fixture.whenStable();
    // Only a failure of the request that was still wanted may need a retry.
    if (loader.error()) {
      expect(schedule.some(([action]) => action === 'fail')).toBe(true);
      await loader.load();
    }

    const query = { sort: sort.keys(), search: filter.search(), filters: filter.filters() };
    const { items } = await fakeSource(ROWS).get(query);
    const start = (pages.page() - 1) * pages.limit();
    expect(list.items()).toEqual(items.slice(start, start + pages.limit()));
    expect(start).toBeLessThan(Math.max(1, items.length));
    expect([loader.status(), pages.total()]).toEqual(['resolved', total ? items.length : null]);
  });
  await fc.assert(property, { seed: 3, numRuns: 300 });
});
