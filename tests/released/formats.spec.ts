import { Location } from '@angular/common';
import { provideLocationMocks } from '@angular/common/testing';
import { Component, inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideRouter } from '@angular/router';
import { RouterTestingHarness } from '@angular/router/testing';
import { afterEach, describe, expect, it } from 'vitest';
import type { AdkFilterValue, AdkSortKey } from '@adk/state';
import { AdkFilter, provideAdkFilter } from '@adk/state/filter';
import { AdkPagination } from '@adk/state/pagination';
import { AdkUrlSync, provideAdkUrlSync } from '@adk/state/router';
import { AdkSort, provideAdkSort } from '@adk/state/sort';
import { AdkPersist, persistedSignal, provideAdkPersist } from '@adk/state/storage';
import { COMPLETE_LINKS, ENTRIES, LINKS, VALUES } from './formats.fixture';

const DEFAULTS = {
  page: 1,
  limit: 10,
  sort: [{ key: 'a', direction: 'asc' }] as readonly AdkSortKey[],
  search: 'b',
  filters: { c: 1 } as Record<string, AdkFilterValue>,
};

@Component({
  template: '',
  hostDirectives: [AdkPagination, AdkSort, AdkFilter, AdkUrlSync, AdkPersist],
  providers: [
    provideAdkSort({ keys: DEFAULTS.sort }),
    provideAdkFilter({ filters: DEFAULTS.filters, debounce: 0 }),
    provideAdkUrlSync({ prefix: 'done' }),
    provideAdkPersist({ version: 3, include: ['sort', 'search', 'filters'] }),
  ],
})
class List {
  pages = inject(AdkPagination);
  sort = inject(AdkSort);
  filter = inject(AdkFilter);

  constructor() {
    this.filter.setSearch(DEFAULTS.search);
    inject(AdkPersist).setKey('list');
  }
}

async function setup(url = '/') {
  TestBed.configureTestingModule({
    providers: [provideRouter([{ path: '', component: List }]), provideLocationMocks()],
  });
  const harness = await RouterTestingHarness.create();
  harness.fixture.autoDetectChanges();
  const { pages, sort, filter } = await harness.navigateByUrl(url, List);
  await harness.fixture.whenStable();
  return {
    state: () => ({
      page: pages.page(),
      limit: pages.limit(),
      sort: sort.keys(),
      search: filter.search(),
      filters: filter.filters(),
    }),
    async show(changes: object) {
      const state = { ...DEFAULTS, ...changes };
      sort.set(state.sort);
      filter.setSearch(state.search);
      for (const key of Object.keys({ ...DEFAULTS.filters, ...state.filters })) {
        filter.set(key, state.filters[key]);
      }
      pages.limit.set(state.limit);
      pages.goTo(state.page);
      await harness.fixture.whenStable();
    },
  };
}

function stored(key: string) {
  window.dispatchEvent(new Event('pagehide'));
  return localStorage.getItem(`adk:${key}`);
}

afterEach(() => {
  TestBed.resetTestingModule();
  localStorage.clear();
});

describe.each(LINKS)('the link %s', (query, state) => {
  it('opens', async () => {
    expect((await setup(`/?${query}`)).state()).toEqual({ ...DEFAULTS, ...state });
  });

  it('is written', async () => {
    await (await setup()).show(state);
    expect(TestBed.inject(Location).path()).toBe(`/?${query}&done.adk=2`);
  });
});

describe.each(COMPLETE_LINKS)('the complete link %s', (query, state) => {
  it.each(ENTRIES)('opens the same with %s stored', async (text) => {
    localStorage.setItem('adk:list', text);
    expect((await setup(`/?${query}`)).state()).toEqual({ ...DEFAULTS, ...state });
    expect(stored('list')).toBe(text);
  });

  it('is written', async () => {
    const { show } = await setup();
    await show({ page: 9 });
    await show(state);
    expect(TestBed.inject(Location).path()).toBe(`/?${query}`);
  });
});

describe.each(ENTRIES)('the entry %s', (text, state) => {
  it('opens', async () => {
    localStorage.setItem('adk:list', text);
    expect((await setup()).state()).toEqual({ ...DEFAULTS, ...state });
  });

  it('is written', async () => {
    await (await setup()).show(state);
    expect(stored('list')).toBe(text);
  });
});

describe.each(VALUES)("the signal's entry %s", (text, value) => {
  const open = () => TestBed.runInInjectionContext(() => persistedSignal<object>('value', []));

  it('opens', () => {
    localStorage.setItem('adk:value', text);
    expect(open()()).toEqual(value);
  });

  it('is written', () => {
    open().set(value);
    expect(stored('value')).toBe(text);
  });
});
