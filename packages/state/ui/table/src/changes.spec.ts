import { Component } from '@angular/core';
import { AdkError } from '@adk/state';
import { AdkList } from '@adk/state/list';
import { AdkSelection } from '@adk/state/selection';
import { AdkSort } from '@adk/state/sort';
import { ADK_TABLE, type AdkColumn } from '@adk/state/ui/table';
import { expect, it } from 'vitest';
import { click, itemsOf, press, render, settle, setup, type, type Item } from './table.fixture';

const NAME: AdkColumn<Item> = { key: 'name', editor: 'text' };
const STOCK: AdkColumn<Item> = { key: 'stock', editor: 'number' };
const EDITOR = 'adk-cell-editor input';

type Page = Awaited<ReturnType<typeof setup>>;

async function reject({ source }: Page) {
  source.pending[0].fail(new AdkError('http', 'Refused.', { status: 422 }));
  await settle();
}

async function rejectEdit(page: Page, key: string, text: string) {
  page.source.hold();
  await click(page.one(`td[data-column="${key}"] button`));
  type(text);
  await press('Enter');
  await reject(page);
}

it.each([
  [
    ['name', 'id', 'stock'],
    ['stock', 'id', 'name'],
  ],
  [
    ['stock', 'id', 'name'],
    ['name', 'id', 'stock'],
  ],
  [['name', 'id'], ['id']],
])('keeps what is typed when the columns go from %j to %j and back', async (before, after) => {
  const { host, one, all, updates } = await setup([NAME, { key: 'id' }, STOCK]);
  host.visible.set(before);
  await settle();
  await click(one('td[data-column=name] button'));
  type('Plu');
  for (const keys of [after, before]) {
    host.visible.set(keys);
    await settle();
    const texts = all(EDITOR).map((input) => (input as HTMLInputElement).value);
    expect(texts).toEqual(keys.includes('name') ? ['Plu'] : []);
  }
  expect(updates()).toEqual([]);
});

it('does not bring back a dismissed rejection when another write of the field fails', async () => {
  const page = await setup([NAME]);
  await rejectEdit(page, 'name', 'Plum');
  page.items.writes.dismiss(1);
  void page.items.writes.update(1, { name: 'Other' });
  await settle();
  await reject(page);
  expect(page.all(EDITOR)).toHaveLength(0);
});

it('keeps an editor while its row is off the page', async () => {
  const { items, one, all, updates } = await setup([NAME]);
  await click(one('tbody button'));
  type('Plu');
  items.filter.set('stock', 2);
  await settle();
  expect(all(EDITOR)).toHaveLength(0);
  items.filter.clear();
  await settle();
  expect([one(EDITOR).value, updates()]).toEqual(['Plu', []]);
});

it('shows the rejection of a nested field, and again when a retry fails', async () => {
  const page = await setup([{ key: 'maker.city', editor: 'text' }]);
  await rejectEdit(page, 'maker.city', 'Bergen');
  expect(page.one(EDITOR).value).toBe('Bergen');
  void page.items.writes.retry(1);
  await settle();
  await reject(page);
  expect(page.one(EDITOR).value).toBe('Bergen');
});

it('forgets the failure once each of its editors is cancelled', async () => {
  const page = await setup([NAME, STOCK]);
  await rejectEdit(page, 'name', 'Plum');
  await rejectEdit(page, 'stock', '7');
  for (const open of [2, 1]) {
    expect(page.all(EDITOR)).toHaveLength(open);
    page.one(EDITOR).focus();
    await press('Escape');
  }
  expect([page.all(EDITOR).length, page.items.writes.error(1)]).toEqual([0, null]);
});

it('forgets the failure when one editor is cancelled and the other is saved again', async () => {
  const page = await setup([NAME, STOCK]);
  await rejectEdit(page, 'name', 'Plum');
  await rejectEdit(page, 'stock', '7');
  page.one(EDITOR).focus();
  await press('Escape');
  expect(page.items.writes.error(1)?.changes).toEqual({ stock: 7 });
  page.one(EDITOR).focus();
  await press('Enter');
  expect([page.all(EDITOR).length, page.items.writes.error(1)]).toEqual([0, null]);
});

it('keeps the tick and the editor of a created row that gets its id', async () => {
  const { items, source, one, texts, updates } = await setup([NAME]);
  source.hold();
  void items.writes.create({ name: 'New' }, { index: 0 });
  await settle();
  await click(one('tbody input'));
  await click(one('tbody button'));
  type('Newer');
  source.hold(false);
  source.pending[0].release();
  await settle();
  expect([items.writes.pending(), one(EDITOR).value]).toEqual([false, 'Newer']);
  await press('Enter');
  expect(updates()).toEqual([{ name: 'Newer' }]);
  expect([texts('tr:has(:checked) button'), items.selection.ids()]).toEqual([['Newer'], [4]]);
});

it.each([0, ''])('ticks and edits the row with the id %j', async (id) => {
  const { items, one, updates } = await setup([NAME], { rows: [{ ...itemsOf('Pear')[0], id }] });
  await click(one('tbody input'));
  await click(one('tbody button'));
  type('Plum');
  await press('Enter');
  expect([items.selection.selected(id), updates()]).toEqual([true, [{ name: 'Plum' }]]);
});

it('drives the pieces beside the list from its header, and not nearer ones', async () => {
  @Component({
    imports: [ADK_TABLE, AdkList, AdkSelection, AdkSort],
    template: `
      <div adk-list adk-selection adk-sort [adkItems]="rows">
        <div adk-selection adk-sort>
          <table adk-table adkCheckboxes [adkColumns]="[{ key: 'name', sortable: true }]"></table>
        </div>
      </div>
    `,
  })
  class Layered {
    rows = itemsOf('B', 'A');
  }
  const { fixture, one, all } = render(Layered);
  await settle();
  await click(one('th input'));
  await click(one('th button'));
  const sort = fixture.debugElement.children[0].injector.get(AdkSort);
  expect([all('tr[data-selected]').length, sort.direction('name')]).toEqual([2, 'asc']);
});
