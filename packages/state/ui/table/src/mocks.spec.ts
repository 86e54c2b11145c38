import type { Type } from '@angular/core';
import { expect, it, vi } from 'vitest';
import { AdkFilter } from '@adk/state/filter';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkMutations } from '@adk/state/mutations';
import { AdkSelection } from '@adk/state/selection';
import { AdkSort } from '@adk/state/sort';
import { mockDirective } from '@adk/state/testing';
import type { AdkColumn } from '@adk/state/ui/table';
import { click, NameFilter, press, setup, type, type Item } from './table.fixture';

const NAMES = 'tbody td[data-column=name]';
const COLUMNS: AdkColumn<Item>[] = [
  { key: 'name', editor: 'text', sortable: true, filter: NameFilter },
];

it.each<[Type<object>, number]>([
  [AdkMutations, 3],
  [AdkSelection, 3],
  [AdkSort, 3],
  [AdkFilter, 3],
  [AdkLoader, 0],
  [AdkList, 0],
])('renders and can be used under an empty mock of %o', async (piece, rows) => {
  mockDirective(piece, {});
  const { all, one } = await setup(COLUMNS);
  for (const control of all('th button, input[type=checkbox]')) await click(control);
  if (rows) {
    await click(one(NAMES));
    type('Quince');
    await press('Enter');
  }
  expect([all(NAMES).length, all('adk-cell-editor')]).toEqual([rows, []]);
});

it('saves an edit through a mock that has only a spy for update', async () => {
  const update = vi.fn();
  mockDirective(AdkMutations, { update });
  const { one, updates } = await setup(COLUMNS);
  await click(one(NAMES));
  type('Quince');
  await press('Enter');
  expect([update.mock.calls, updates()]).toEqual([[[1, { name: 'Quince' }]], []]);
});
