import { expect, it } from 'vitest';
import { provideAdkHook } from '@adk/state/collection';
import { fakeSource } from '@adk/state/testing';
import { range } from '../collection';
import { openList, orders, render } from '../screens';
import { collectGarbage, Watched } from './census';

const holdUpdates = provideAdkHook('onWrite', () => (queued) => {
  if (queued.write.operation === 'update') queued.hold();
});

it.each([
  ['held', [holdUpdates]],
  ['unanswered', []],
])('keeps none of the rows that others change while a write is %s', async (_, providers) => {
  const source = fakeSource(orders(3));
  const { collection, writes } = await openList(source, { providers });
  source.hold();
  void writes.update(1, { title: 'waits' });
  await render();

  const rows = new Watched();
  const changeOthers = () => {
    // A load that hangs has to remember what it may have missed.
    source.hold(false);
    for (const id of range(100, 199)) {
      const row = { id, title: 'on another page', total: 0 };
      rows.add(row);
      collection.apply({ type: 'put', row });
    }
  };
  changeOthers();
  await render();
  await render();
  await collectGarbage();
  expect([writes.pending(1), rows.alive().length]).toEqual([true, 0]);
});
