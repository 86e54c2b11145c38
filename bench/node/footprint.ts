import { setTimeout } from 'node:timers/promises';
import { computed } from '@angular/core';
import { createWatch } from '@angular/core/primitives/signals';
import { patchState } from '@ngrx/signals';
import { setEntity } from '@ngrx/signals/entities';
import { adkList, ngrxStore, plainList } from './contenders';
import { edited, type Id, type Row } from './data';
import { agree, type Figures } from './measure';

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
  return process.memoryUsage().heapUsed;
}

/** Bytes a row that a loaded list, read once as an array, holds beyond the rows themselves. */
export async function heapPerRow(rows: readonly Row[]): Promise<Figures> {
  const weigh = async <L>(load: () => L, read: (list: L) => readonly Row[]): Promise<number> => {
    // Many small lists, so that they outweigh the noise.
    const batch = (): [L, readonly Row[]][] =>
      Array.from({ length: 200_000 / rows.length }, load).map((list) => [list, read(list)]);
    // Compiled code can hold an earlier case's list until it meets a new one, so a batch goes first.
    const first = batch();
    const before = await settledHeap();
    const second = batch();
    const bytes = (await settledHeap()) - before;
    // Counting the rows of both keeps both alive until now.
    const counted = [...first, ...second].reduce((sum, [, array]) => sum + array.length, 0);
    if (bytes < counted * 4) throw new Error('The lists weigh less than a pointer for each row.');
    return bytes / (counted / 2);
  };
  return {
    adk: await weigh(
      () => adkList(rows),
      (list) => list.items(),
    ),
    NgRx: await weigh(
      () => ngrxStore(rows),
      (store) => store.entities(),
    ),
    Floor: await weigh(
      () => plainList(rows),
      (list) => list.rows.slice(),
    ),
  };
}

/** Bytes an id that stay behind after each row has had a reader of its own. */
export async function keptPerId(rows: readonly Row[]): Promise<number> {
  const list = adkList(rows);
  const before = await settledHeap();
  for (const { id } of rows) computed(() => list.get(id))();
  await settledHeap();
  return Math.max(0, (await settledHeap()) - before) / list.count();
}
