import { Component, inject, signal, type Type } from '@angular/core';
import { expect, it } from 'vitest';
import { provideAdkSource, type AdkSource } from '@adk/state';
import { createAdkCollection } from '@adk/state/collection';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkLocalView } from '@adk/state/local';
import { AdkMutations } from '@adk/state/mutations';
import { AdkSelection } from '@adk/state/selection';
import { AdkSort } from '@adk/state/sort';
import { fakeSource } from '@adk/state/testing';
import { AdkHeaderCheckbox, AdkRowCheckbox } from '@adk/state/ui/controls';
import { ADK_TABLE, adkColumns } from '@adk/state/ui/table';
import { click, itemsOf, press, render, settle, type, type Item } from './table.fixture';

const NAMES = 'td[data-column=name]';
const ALL = [AdkList, AdkSelection, AdkSort, AdkLoader, AdkMutations];

const held = (source: AdkSource<Item>, pieces: Type<unknown>[] = ALL) =>
  createAdkCollection<Item>({ pieces, providers: [provideAdkSource(() => source)] });

@Component({
  hostDirectives: [AdkList, AdkSelection, AdkSort],
  imports: [ADK_TABLE, AdkHeaderCheckbox, AdkRowCheckbox, AdkSelection],
  template: `
    <table adk-table [adkFor]="shown()" [adkColumns]="columns">
      <ng-template adkHeader="tick"><input adk-header-checkbox /></ng-template>
      <ng-template adkCell="tick" let-id="id">
        <input class="tick" adk-row-checkbox [adkId]="id" />
        <span adk-selection><input class="inner" adk-row-checkbox [adkId]="id" /></span>
      </ng-template>
    </table>
  `,
})
class Shop {
  enclosing = inject(AdkSelection);
  shelf = signal('a');
  fruitSource = fakeSource(itemsOf('Pear', 'Apple'));
  toolSource = fakeSource(itemsOf('Saw', 'Axe', 'Rake'));
  fruit = held({ ...this.fruitSource, key: this.shelf });
  tools = held(this.toolSource, [...ALL, AdkLocalView]);
  unsorted = held(this.toolSource, [AdkList, AdkSelection, AdkLoader]);
  listless = held(this.toolSource, [AdkSort]);
  shown = signal(this.fruit);
  columns = adkColumns<Item>([{ key: 'name', editor: 'text', sortable: true }]);
}

async function setup() {
  const page = render(Shop);
  await settle();
  const updates = () =>
    [page.host.fruitSource, page.host.toolSource].map(
      ({ requests }) => requests.filter(({ kind }) => kind === 'update').length,
    );
  return { ...page, updates };
}

it('shows, sorts and edits the bound collection, and follows the binding', async () => {
  const { host, one, texts, updates } = await setup();
  expect(texts(NAMES)).toEqual(['Pear', 'Apple']);
  host.shown.set(host.tools);
  await settle();
  await click(one('th button'));
  expect(texts(NAMES)).toEqual(['Axe', 'Rake', 'Saw']);
  await click(one(NAMES));
  type('Adze');
  await press('Enter');
  expect([texts(NAMES)[0], updates()]).toEqual(['Adze', [0, 1]]);
});

it('gives the collection to the controls in its templates, unless they have a nearer piece', async () => {
  const { host, one } = await setup();
  const selection = host.fruit.piece(AdkSelection);
  await click(one('.inner'));
  expect(selection.ids()).toEqual([]);
  await click(one('.tick'));
  expect(selection.ids()).toEqual([1]);
  await click(one('th input'));
  expect([selection.ids(), host.enclosing.ids()]).toEqual([[1, 2], []]);
  host.shown.set(host.tools);
  await settle();
  expect(one('.tick').checked).toBe(false);
});

const SWITCHES: [string, (shop: Shop) => void][] = [
  ['collection', (shop) => shop.shown.set(shop.tools)],
  ['resource', (shop) => shop.shelf.set('b')],
];

it.each(SWITCHES)('closes an open editor when the %s changes', async (_, change) => {
  const { host, one, all, updates } = await setup();
  await click(one(NAMES));
  type('Quince');
  change(host);
  await settle();
  expect([all('adk-cell-editor'), updates()]).toEqual([[], [0, 0]]);
  // On a cell's button, the rest of the typing would open and overwrite that row.
  expect(document.activeElement).toBe(one('table'));
});

it.each(SWITCHES)('does not show a late rejection in another %s', async (_, change) => {
  const { host, one, all } = await setup();
  await click(one(NAMES));
  type('Quince');
  host.fruitSource.failNext();
  const saved = press('Enter');
  change(host);
  await saved;
  expect(all('adk-cell-editor')).toEqual([]);
});

it('does not save an editor whose resource changed since the last render', async () => {
  const { host, one, updates } = await setup();
  await click(one(NAMES));
  type('Quince');
  host.shelf.set('b');
  await press('Enter');
  expect(updates()).toEqual([0, 0]);
});

it.each([
  ['unsorted', /is sortable, but there is no AdkSort/],
  ['listless', /the bound collection has no AdkList/],
] as const)("does not borrow the enclosing collection's piece when %s", async (name, message) => {
  const { host, fixture } = render(Shop);
  host.shown.set(host[name]);
  expect(() => fixture.detectChanges()).toThrow(message);
});
