import { setTimeout } from 'node:timers/promises';
import { computed } from '@angular/core';
import { createWatch } from '@angular/core/primitives/signals';
import { patchState } from '@ngrx/signals';
import { setEntity } from '@ngrx/signals/entities';
import { adkList, adkView, ngrxStore } from './contenders';
import { edited, type Id, type Row } from './data';
import { agree, release, type Figures } from './measure';
import { inStockByPrice } from './view-cases';

/** How many of 1,000 live readers, one to a row, run again after one write. */
export function reruns(all: readonly Row[]): Figures {
  const rows = all.slice(0, 1000);
  const count = (read: (id: Id) => Row | undefined, write: (row: Row) => void): number[] => {
    let runs = 0;
    const readers = rows.map(({ id }) => computed(() => (runs++, read(id)!.price)));
    const watches = readers.map((reader) => createWatch(reader, () => undefined, false));
    for (const watch of watches) watch.run();
    runs = 0;
    write(edited(rows, 1));
    for (const watch of watches) watch.run();
    return [runs, readers.reduce((sum, reader) => sum + reader(), 0)];
  };
  const [list, store] = [adkList(all), ngrxStore(all)];
  const ours = count(
    (id) => list.get(id),
    (row) => list.update(row),
  );
  const theirs = count(
    (id) => store.entityMap()[id],
    (row) => patchState(store, setEntity(row)),
  );
  agree('Readers', { adk: ours[1], NgRx: theirs[1] });
  return { adk: ours[0], NgRx: theirs[0] };
}

async function settledHeap(): Promise<number> {
  // Weak references are cleared, and finalizers run, only between tasks.
  for (let i = 0; i < 2; i++) {
    await setTimeout(1);
    globalThis.gc!();
  }
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** Bytes a row that what `load` returns holds beyond the rows themselves. */
async function weigh(rows: readonly Row[], load: () => unknown): Promise<number> {
  // Compiled code can hold an earlier case's list until it meets a new one, so one goes first.
  const held = [load()];
  const before = await settledHeap();
  held.push(load(), load());
  const bytes = ((await settledHeap()) - before) / (held.length - 1) / rows.length;
  release();
  if (bytes < 8) throw new Error('The lists weigh less than a pointer for each row.');
  return bytes;
}

/** For a loaded list that was read once as an array. */
export function listHeap(rows: readonly Row[]): Promise<number> {
  return weigh(rows, () => {
    const list = adkList(rows);
    return [list, list.items()];
  });
}

/** For a list with a view that has been searched, and then sorted and filtered. */
export function viewHeap(rows: readonly Row[]): Promise<number> {
  return weigh(rows, () => {
    const pieces = adkView(rows);
    for (const text of ['m', 'ma', 'mar', '']) {
      pieces.filter.setSearch(text);
      pieces.view.rows();
    }
    return [pieces, inStockByPrice(pieces).view.rows()];
  });
}
