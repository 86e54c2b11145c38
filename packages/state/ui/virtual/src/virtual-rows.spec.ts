import { Component, inject, viewChild } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { describe, expect, it } from 'vitest';
import { injectAdkCollection } from '@adk/state/collection';
import { AdkFilter } from '@adk/state/filter';
import { AdkList } from '@adk/state/list';
import { AdkLocalView } from '@adk/state/local';
import { AdkSort } from '@adk/state/sort';
import { AdkTable } from '@adk/state/ui/table';
import { AdkVirtualRows } from '@adk/state/ui/virtual';

type Row = { id: number; name: string; even: boolean };

@Component({
  imports: [AdkTable, AdkVirtualRows],
  hostDirectives: [AdkList, AdkSort, AdkFilter, AdkLocalView],
  template: `
    <div adk-virtual-rows><table adk-table [adkColumns]="[{ key: 'id' }]"></table></div>
    <div adk-virtual-rows #own="adkVirtualRows"></div>
  `,
})
class Page {
  collection = injectAdkCollection<Row>();
  list = inject<AdkList<Row>>(AdkList);
  sort = inject(AdkSort);
  filter = inject(AdkFilter);
  aroundTable = viewChild.required(AdkVirtualRows);
  alone = viewChild.required<AdkVirtualRows>('own');
}

describe.each(['aroundTable', 'alone'] as const)('scrolled down, %s', (which) => {
  function setup() {
    const host = TestBed.createComponent(Page).componentInstance;
    host.list.set(Array.from({ length: 1000 }, (_, id) => ({ id, name: 'Fig', even: !(id % 2) })));
    TestBed.tick();
    const view = host[which]();
    view.reveal(700);
    TestBed.tick();
    expect(view.slots()[0].index).toBeGreaterThan(650);
    return { host, view };
  }

  it.each<[string, (page: Page) => void]>([
    ['search', ({ filter }) => filter.setSearch('fig')],
    ['filter', ({ filter }) => filter.set('even', true)],
    ['sort', ({ sort }) => sort.set([{ key: 'id', direction: 'desc' }])],
  ])('starts at the top after a new %s', (_, change) => {
    const { host, view } = setup();
    change(host);
    TestBed.tick();
    expect(view.slots()[0]).toMatchObject({ index: 0, gap: 0 });
  });

  it('keeps its rows through an edit and a live change', () => {
    const { host, view } = setup();
    const ids = () => view.slots().map(({ entry }) => entry.id);
    const before = ids();
    host.list.patch(700, { name: 'Pear' });
    host.collection.apply({ type: 'remove', id: 3 });
    TestBed.tick();
    expect(ids()).toEqual(before);
  });
});
