import { Component, inject, signal, type Type } from '@angular/core';
import { expect, it } from 'vitest';
import { provideAdkSource } from '@adk/state';
import { createAdkCollection } from '@adk/state/collection';
import { AdkFilter } from '@adk/state/filter';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkPagination } from '@adk/state/pagination';
import { AdkSelection } from '@adk/state/selection';
import { AdkSort } from '@adk/state/sort';
import { fakeSource } from '@adk/state/testing';
import { AdkLoadMore, injectAdkRowLabel, provideAdkLabels } from '@adk/state/ui/controls';
import { rowsOf, type Row } from '../../../../../tests/collection';
import { ALL_CONTROLS, render, Rows } from './controls.fixture';

const held = (...pieces: Type<unknown>[]) =>
  createAdkCollection<Row>({ pieces, providers: [provideAdkSource(() => fakeSource(rowsOf(35)))] });

@Component({
  hostDirectives: [Rows],
  imports: [ALL_CONTROLS],
  template: `
    <input id="search" adk-search-box [adkFor]="rows()" />
    <div adk-sort-header adkKey="id" [adkFor]="rows()"><button id="sort">Id</button></div>
    <input id="all" adk-header-checkbox [adkFor]="rows()" />
    <input id="first" adk-row-checkbox [adkId]="1" [adkFor]="rows()" />
    <input id="third" adk-row-checkbox [adkId]="3" [adkFor]="rows()" />
    <button id="previous" adk-previous-button [adkFor]="rows()">‹</button>
    <button id="next" adk-next-button [adkFor]="rows()">›</button>
    <button id="five" adk-page-button adkPage="5" [adkFor]="rows()">5</button>
    <nav adk-page-numbers #pages="adkPageNumbers" [adkFor]="rows()">{{ pages.items().length }}</nav>
    <select adk-page-size [adkFor]="rows()"></select>
  `,
})
class Toolbar {
  enclosing = inject(Rows);
  other = held(Rows);
  listOnly = held(AdkList);
  rows = signal(held(Rows));
}

it('drives the bound collection, and not the enclosing one', async () => {
  const { host, one, click } = await render(Toolbar);
  for (const id of ['#sort', '#five', '#next', '#next', '#previous']) await click(one(id));
  expect(host.rows().piece(AdkPagination).page()).toBe(6);
  expect(host.rows().piece(AdkSort).direction('id')).toBe('asc');
  one('#search').value = '7';
  one('#search').dispatchEvent(new Event('input'));
  expect(host.rows().piece(AdkFilter).search()).toBe('7');
  const { pages, sort, filter } = host.enclosing;
  expect([pages.page(), sort.keys(), filter.search()]).toEqual([1, [], '']);
});

it("ticks the ids that the bound collection's local view shows", async () => {
  const { host, one, click } = await render(Toolbar);
  const selection = host.rows().piece(AdkSelection);
  await click(one('#first'));
  await click(one('#third'), true);
  expect(selection.ids()).toEqual([1, 2, 3]);
  selection.clear();
  await click(one('#next'));
  await click(one('#all'));
  expect(selection.ids()).toEqual([11, 12, 13, 14, 15, 16, 17, 18, 19, 20]);
});

it('follows a change of the binding', async () => {
  const { host, one, click, settle } = await render(Toolbar);
  await click(one('#first'));
  host.rows.set(host.other);
  await settle();
  expect(one('#first').checked).toBe(false);
});

it('names the piece that the bound collection lacks', async () => {
  const { host, settle } = await render(Toolbar);
  host.rows.set(host.listOnly);
  await expect(settle()).rejects.toThrow(/the bound collection has no Adk\w+\. Add it/);
});

it("loads more with the bound collection's pagination", async () => {
  @Component({
    hostDirectives: [AdkPagination],
    imports: [AdkLoadMore],
    template: `<button adk-load-more [adkFor]="rows">More</button>`,
  })
  class Feed {
    rows = held(AdkList, AdkPagination, AdkLoader);
  }
  const { one, click, said, settle } = await render(Feed);
  await click(one('button'));
  await settle();
  expect(said).toEqual(['Showing 20 of 35 rows']);
});

it("gives a team's own table the label of a row's checkbox", async () => {
  @Component({ template: `{{ label('Quince') }}` })
  class Grid {
    label = injectAdkRowLabel();
  }
  const labels = provideAdkLabels({ selectRow: ({ label }) => `Velg ${label}` });
  expect((await render(Grid, [labels])).root.textContent).toBe('Velg Quince');
});
