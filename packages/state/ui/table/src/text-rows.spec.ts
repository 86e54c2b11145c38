import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { click, itemsOf, settle, setup } from './table.fixture';

const ROWS = 'tbody tr:not([data-state])';
const NAMES = 'tbody [data-column=name]';

describe('a table of text alone', () => {
  it('keeps the element of each row that stays, in any new order', async () => {
    const rows = itemsOf(...'abcdefgh');
    const { items, all, texts } = await setup([{ key: 'name' }], { rows });
    const orders = fc.sample(fc.shuffledSubarray(rows), { seed: 1, numRuns: 40 });
    for (const order of orders) {
      const before = new Map(all(ROWS).map((row) => [row.textContent, row]));
      items.list.set(order);
      await settle();
      expect(texts(NAMES)).toEqual(order.map(({ name }) => name));
      for (const row of all(ROWS)) expect(before.get(row.textContent) ?? row).toBe(row);
    }
  });

  it.each(['bcda', 'dabc', 'acbd'])('moves one element to turn abcd into %s', async (order) => {
    const rows = itemsOf(...'abcd');
    const { items, one } = await setup([{ key: 'name' }], { rows });
    const added: Node[] = [];
    new MutationObserver((records) =>
      added.push(...records.flatMap((record) => [...record.addedNodes])),
    ).observe(one('tbody'), { childList: true });
    items.list.set([...order].map((name) => rows.find((row) => row.name === name)!));
    await settle();
    expect(one('tbody').textContent).toBe(order);
    expect(added).toHaveLength(1);
  });

  it('has the markup of a table whose rows are components', async () => {
    const { host, all, items } = await setup([{ key: 'name', class: 'wide' }]);
    const describeRows = () =>
      all('tbody tr, tbody td:not([data-editable]), tbody input').map((element) => [
        element.localName,
        Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value])),
      ]);
    await click(all('tbody input')[1]);
    expect(items.selection.ids()).toEqual([2]);
    const plain = describeRows();
    host.columns.update((columns) => [...columns, { key: 'stock', editor: 'number' }]);
    await settle();
    expect(all('[data-editable]')).toHaveLength(3);
    expect(describeRows()).toEqual(plain);
  });
});
