import { signal } from '@angular/core';
import { describe, expect, it } from 'vitest';
import { itemsOf, settle, setup } from './table.fixture';

const CELLS = 'tbody tr:first-of-type [data-column]';

describe('a row of text alone', () => {
  it('keeps the cell of each column that stays, as columns move, come and go', async () => {
    const { host, all, texts } = await setup([{ key: 'name' }, { key: 'stock' }, { key: 'id' }]);
    const [name, stock] = all(CELLS);
    host.columns.set([{ key: 'stock', class: 'low' }, { key: 'maker.city' }, { key: 'name' }]);
    await settle();
    expect(texts(CELLS)).toEqual(['1', 'Oslo', 'Pear']);
    expect(all(CELLS).map((cell) => [name, stock].indexOf(cell))).toEqual([1, -1, 0]);
    expect(all(CELLS).map((cell) => cell.className)).toEqual(['low', '', '']);
  });

  it('has each cell once after a column gains an editor, and after it loses it', async () => {
    const { host, all, texts } = await setup([{ key: 'name' }, { key: 'stock' }]);
    for (const editor of ['number', undefined, 'number'] as const) {
      host.columns.set([{ key: 'name' }, { key: 'stock', editor }]);
      await settle();
      expect(texts(CELLS)).toEqual(['Pear', '1']);
      expect(all(`${CELLS} button`)).toHaveLength(editor ? 1 : 0);
    }
  });

  it('follows a signal that a format reads, and shows markup as text', async () => {
    const mark = signal('!');
    const { texts } = await setup([{ key: 'name', format: ({ name }) => name + mark() }], {
      rows: itemsOf('<b>Pear</b>'),
    });
    mark.set('?');
    await settle();
    expect(texts(CELLS)).toEqual(['<b>Pear</b>?']);
  });
});
