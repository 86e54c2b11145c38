import { Component, inject } from '@angular/core';
import { expect, it } from 'vitest';
import { AdkList } from '@adk/state/list';
import { AdkLocalView } from '@adk/state/local';
import { AdkSelection } from '@adk/state/selection';
import { AdkSort } from '@adk/state/sort';
import { AdkCellTemplate, AdkReadonlyTable, type AdkColumn } from '@adk/state/ui/table';
import { click, itemsOf, render, settle, type Item } from './table.fixture';

@Component({
  imports: [AdkCellTemplate, AdkReadonlyTable],
  hostDirectives: [AdkList, AdkSelection, AdkSort, AdkLocalView],
  template: `
    <table adk-table adkCheckboxes [adkColumns]="columns">
      <ng-template adkCell="loud" let-row>{{ row.name }}!</ng-template>
    </table>
  `,
})
class Page {
  list = inject<AdkList<Item>>(AdkList);
  selection = inject(AdkSelection);
  columns: AdkColumn<Item>[] = [{ key: 'name', sortable: true, editor: 'text' }];
}

async function setup() {
  const page = render(Page);
  page.host.list.set(itemsOf('Pear', 'Apple'));
  await settle();
  return page;
}

it('sorts, ticks and follows the list', async () => {
  const { host, one, texts } = await setup();
  await click(one('th button'));
  await click(one('tbody input'));
  host.list.patch(1, { name: 'Plum' });
  await settle();
  expect(texts('tbody [data-column]')).toEqual(['Apple', 'Apple!', 'Plum', 'Plum!']);
  expect(host.selection.ids()).toEqual([2]);
});

it('shows a column with an editor as text', async () => {
  const { all, one } = await setup();
  await click(one('td[data-column=name]'));
  expect(one('td[data-column=name]').innerHTML).toBe('Pear');
  expect(all('[data-editable], adk-cell-editor')).toEqual([]);
});
