import { patchState } from '@ngrx/signals';
import { removeEntities, removeEntity, setAllEntities, setEntity } from '@ngrx/signals/entities';
import { adkList, ngrxStore, plainList } from './contenders';
import { edited, pick, type Id, type Row } from './data';
import type { Case } from './measure';

const halfOf = (rows: readonly Row[]): Id[] =>
  Array.from({ length: rows.length / 2 }, (_, i) => pick(rows, i).id);

/** Two sets of rows in turn, since a load of the very same rows may be skipped. */
function loads(rows: readonly Row[]): (i: number) => Row[] {
  const both = [rows.map((row) => ({ ...row, price: 0 })), rows.slice()];
  return (i) => both[i % 2];
}

export const LIST_CASES: Case[] = [
  {
    title: 'Update one row, read it by id',
    growth: 1,
    peer: 25,
    contenders: {
      adk(rows) {
        const list = adkList(rows);
        return (i) => {
          const row = edited(rows, i);
          list.update(row);
          return list.get(row.id);
        };
      },
      NgRx(rows) {
        const store = ngrxStore(rows);
        return (i) => {
          const row = edited(rows, i);
          patchState(store, setEntity(row));
          return store.entityMap()[row.id];
        };
      },
      Floor(rows) {
        const list = plainList(rows);
        return (i) => {
          const row = edited(rows, i);
          list.rows[list.indexes.get(row.id)!] = row;
          return list.rows[list.indexes.get(row.id)!];
        };
      },
    },
  },
  {
    title: 'Update one row, read the array',
    growth: 10,
    peer: 20,
    floor: 1.5,
    contenders: {
      adk(rows) {
        const list = adkList(rows);
        return (i) => {
          list.update(edited(rows, i));
          return list.items();
        };
      },
      NgRx(rows) {
        const store = ngrxStore(rows);
        return (i) => {
          patchState(store, setEntity(edited(rows, i)));
          return store.entities();
        };
      },
      Floor(rows) {
        const list = plainList(rows);
        return (i) => {
          const row = edited(rows, i);
          list.rows[list.indexes.get(row.id)!] = row;
          return list.rows.slice();
        };
      },
    },
  },
  {
    title: 'Remove one row, read the array',
    growth: 10,
    peer: 30,
    floor: 1.5,
    steps: (rowCount) => rowCount / 10,
    contenders: {
      adk(rows) {
        const list = adkList(rows);
        return (i) => {
          list.remove(pick(rows, i).id);
          return list.items();
        };
      },
      NgRx(rows) {
        const store = ngrxStore(rows);
        return (i) => {
          patchState(store, removeEntity(pick(rows, i).id));
          return store.entities();
        };
      },
      Floor(rows) {
        const byId = new Map(rows.map((row) => [row.id, row]));
        const list = rows.slice();
        return (i) => {
          const { id } = pick(rows, i);
          list.splice(list.indexOf(byId.get(id)!), 1);
          byId.delete(id);
          return list.slice();
        };
      },
    },
  },
  {
    title: 'Remove half the rows by id, read the array',
    growth: 10,
    steps: () => 1,
    contenders: {
      adk(rows) {
        const [list, ids] = [adkList(rows), halfOf(rows)];
        return () => {
          for (const id of ids) list.remove(id);
          return list.items();
        };
      },
      NgRx(rows) {
        const [store, ids] = [ngrxStore(rows), halfOf(rows)];
        return () => {
          patchState(store, removeEntities(ids));
          return store.entities();
        };
      },
      Floor(rows) {
        const [{ indexes }, ids] = [plainList(rows), halfOf(rows)];
        return () => {
          for (const id of ids) indexes.delete(id);
          return rows.filter((row) => indexes.has(row.id));
        };
      },
    },
  },
  {
    title: 'Remove half the rows by a test, read the array',
    growth: 10,
    steps: () => 1,
    contenders: {
      adk(rows) {
        const list = adkList(rows);
        return () => {
          list.set(list.items().filter((row) => row.inStock));
          return list.items();
        };
      },
      NgRx(rows) {
        const store = ngrxStore(rows);
        return () => {
          patchState(
            store,
            removeEntities((row) => !row.inStock),
          );
          return store.entities();
        };
      },
      Floor: (rows) => () => plainList(rows.filter((row) => row.inStock)).rows.slice(),
    },
  },
  {
    title: 'Load, read all',
    growth: 10,
    peer: 1,
    floor: 1.25,
    contenders: {
      adk(rows) {
        const [list, next] = [adkList([]), loads(rows)];
        return (i) => {
          list.set(next(i));
          return list.items();
        };
      },
      NgRx(rows) {
        const [store, next] = [ngrxStore([]), loads(rows)];
        return (i) => {
          patchState(store, setAllEntities(next(i)));
          return store.entities();
        };
      },
      Floor(rows) {
        const next = loads(rows);
        return (i) => plainList(next(i)).rows.slice();
      },
    },
  },
];
