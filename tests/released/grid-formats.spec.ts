import { Location } from '@angular/common';
import { provideLocationMocks } from '@angular/common/testing';
import { Component } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { By } from '@angular/platform-browser';
import { provideRouter } from '@angular/router';
import { RouterTestingHarness } from '@angular/router/testing';
import { afterEach, describe, expect, it } from 'vitest';
import { AdkColumns, type AdkColumnState } from '@adk/state/columns';
import { AdkGroups } from '@adk/state/groups';
import { AdkList } from '@adk/state/list';
import { AdkUrlSync } from '@adk/state/router';
import { AdkPersist } from '@adk/state/storage';
import { AdkViews } from '@adk/state/views';
import { GRID_VIEW, GRID_VIEW_ITEM, GROUPINGS, LAYOUTS } from './formats.fixture';

@Component({
  imports: [AdkColumns, AdkGroups, AdkList, AdkPersist, AdkUrlSync, AdkViews],
  template: `
    <div
      adk-list
      adk-columns
      adk-groups
      adk-url-sync
      adk-persist
      adk-views
      adkPersistKey="grid"
      adkViewsKey="grid"
      [adkColumnDefinitions]="[{ key: 'a' }, { key: 'b' }, { key: 'c' }]"
      [adkGroupBy]="['a']"
    ></div>
  `,
})
class Grid {}

async function setup({ url = '/', entry = '' } = {}) {
  if (entry) localStorage.setItem('adk:grid', entry);
  TestBed.configureTestingModule({
    providers: [provideRouter([{ path: '', component: Grid }]), provideLocationMocks()],
  });
  const { fixture } = await RouterTestingHarness.create(url);
  fixture.autoDetectChanges();
  await fixture.whenStable();
  const { injector } = fixture.debugElement.query(By.directive(AdkColumns));
  return {
    columns: injector.get(AdkColumns),
    groups: injector.get<AdkGroups<Record<string, unknown>>>(AdkGroups),
    views: injector.get(AdkViews),
    async stored() {
      await fixture.whenStable();
      window.dispatchEvent(new Event('pagehide'));
      return localStorage.getItem('adk:grid');
    },
  };
}

afterEach(() => {
  TestBed.resetTestingModule();
  localStorage.clear();
});

it.each(LAYOUTS)('opens the layout %s', async (entry, layout, visible) => {
  const { columns } = await setup({ entry });
  expect([columns.state(), columns.visible()]).toEqual([layout, visible]);
});

it('writes a layout as the samples have it', async () => {
  const { columns, stored } = await setup();
  columns.move('c', 0);
  expect(await stored()).toBe(LAYOUTS[0][0]);
  columns.reset();
  columns.resize('a', 120);
  columns.pin('a', 'end');
  columns.hide('b');
  columns.pin('c', null);
  columns.show('c');
  expect(await stored()).toBe(LAYOUTS[1][0]);
});

describe.each(GROUPINGS)('the grouping %s', (query, entry, keys) => {
  it.each([{ url: `/?${query}` }, { entry }])('opens from %o', async (place) => {
    expect((await setup(place)).groups.keys()).toEqual(keys);
  });

  it('is written', async () => {
    const { groups, stored } = await setup();
    groups.by(keys);
    expect([await stored(), TestBed.inject(Location).path()]).toEqual([entry, `/?${query}`]);
  });
});

describe('a saved view of a grid', () => {
  it('opens', async () => {
    localStorage.setItem(GRID_VIEW_ITEM, GRID_VIEW);
    const { columns, groups, views } = await setup();
    views.open('Wide');
    expect([columns.visible().join(''), columns.width('b'), groups.keys()]).toEqual([
      'bac',
      300,
      ['c'],
    ]);
  });

  it('is written', async () => {
    const { columns, groups, views } = await setup();
    columns.move('b', 0);
    columns.resize('b', 300);
    groups.by(['c']);
    await views.save('Wide');
    expect(localStorage.getItem(GRID_VIEW_ITEM)).toBe(GRID_VIEW);
  });
});

describe('damaged state', () => {
  const entryOf = (columns: unknown, groups: unknown) =>
    JSON.stringify({
      adk: 1,
      version: 1,
      state: { 'state.columns': columns, 'state.groups': groups },
    });

  it.each<unknown>([
    'wide',
    ['a'],
    { order: 'cab' },
    { order: [1, null] },
    { order: null },
    { changes: {} },
    { changes: [null] },
    { changes: [{ width: 100 }] },
    { changes: [{ key: 'a', width: '100' }] },
    { changes: [{ key: 'a', width: -1 }] },
    { changes: [{ key: 'a', width: 1e9 }] },
    { changes: [{ key: 'a', pinned: 'left' }] },
    { changes: [{ key: 'a', hidden: 'no' }] },
  ])("gives the app's layout for %j, and keeps the rest", async (layout) => {
    const { columns, groups } = await setup({ entry: entryOf(layout, ['b']) });
    expect([columns.state(), groups.keys()]).toEqual([{}, ['b']]);
    columns.hide('b');
    expect(columns.visible()).toEqual(['a', 'c']);
  });

  it('shows each column once, and one at least', async () => {
    const changes = [...'abc'].map((key) => ({ key, hidden: true }));
    const layout: AdkColumnState = { order: ['c', 'c', '__proto__', 'a'], changes };
    const { columns } = await setup({ entry: entryOf(layout, []) });
    expect([columns.all().map(({ key }) => key), columns.visible()]).toEqual([[...'cab'], ['c']]);
  });

  it('lets a layout change nothing else of a column', async () => {
    const layout = { changes: [{ key: 'a', width: 50, header: 'Other', editor: 'text' }] };
    const { columns } = await setup({ entry: entryOf(layout, []) });
    expect(columns.all()[0]).toEqual({ key: 'a', width: 50 });
  });

  it.each<unknown>(['b', { 0: 'b' }, [''], [7], [...'abcdefghijk']])(
    "gives the app's grouping for %j, in a link or stored",
    async (keys) => {
      const url = `/?state.groups=${encodeURIComponent(JSON.stringify(keys))}`;
      const { columns, groups } = await setup({ url, entry: entryOf({ order: [...'cba'] }, keys) });
      expect([groups.keys(), columns.visible()]).toEqual([['a'], [...'cba']]);
    },
  );
});
