import { computed, effect, Injector, type Signal } from '@angular/core';
import { expect, it } from 'vitest';
import type { AdkSource, ID } from '@adk/state';
import { AdkMutations } from '@adk/state/mutations';
import { AdkSelection } from '@adk/state/selection';
import { mountCollection, range, type Row } from '../collection';
import { collectGarbage, countIdSignals, Watched } from './census';

const PAGE = 1000;

/** Pages through `total` ids, with a live reader of each id on screen, as a row component is. */
async function pageThrough(total: number, keep?: (reader: Signal<unknown>) => void) {
  const [rows, idSignals] = [new Watched(), countIdSignals()];
  const source: AdkSource<Row> = {
    async get({ page = 1 }) {
      const items = range((page - 1) * PAGE + 1, page * PAGE).map((id) => ({ id, name: `${id}` }));
      rows.add(...items);
      return { items, total };
    },
  };
  const { fixture, inject, list, pages } = mountCollection(source, {
    inputs: { adkLimit: PAGE },
    directives: [AdkSelection, AdkMutations],
  });
  const [selection, writes] = [inject(AdkSelection), inject(AdkMutations)];
  const readerOf = (id: ID) =>
    computed(() => [list.get(id), selection.selected(id), writes.pending(id), writes.error(id)]);

  let read = 0;
  effect(
    () => {
      for (const reader of list.ids().map(readerOf)) {
        if (reader()[0]) read++;
        keep?.(reader);
      }
    },
    { injector: inject(Injector) },
  );

  await fixture.whenStable();
  const onePage = idSignals();
  while (!pages.last()) {
    pages.next();
    await fixture.whenStable();
  }
  await collectGarbage();
  expect([read, onePage >= PAGE]).toEqual([total, true]);
  return { onePage, idSignals: idSignals(), rows: rows.alive().length };
}

it('holds the rows and signals of one page after 100,000 distinct ids', async () => {
  const { onePage, idSignals, rows } = await pageThrough(100_000);
  expect({ idSignals, rows }).toEqual({ idSignals: onePage, rows: PAGE });
}, 120_000);

it('notices the rows and signals of readers that are kept', async () => {
  const kept: unknown[] = [];
  const { onePage, idSignals, rows } = await pageThrough(3 * PAGE, (reader) => kept.push(reader));
  expect({ idSignals, rows }).toEqual({ idSignals: 3 * onePage, rows: kept.length });
});
