import { patchState } from '@ngrx/signals';
import { removeEntity, setAllEntities, setEntity } from '@ngrx/signals/entities';
import { adkList, ngrxStore, plainList } from './contenders';
import { edited, pick, type Row } from './data';
import type { Case } from './measure';

/** At most 1.1 times the time of the same edit and copy in plain code. */
const NEAR_A_COPY = 1 / 1.1;

/** Two edits of each row, made beforehand since making one takes longer than applying it. */
const editsOf = (rows: readonly Row[]): Row[] =>
  Array.from({ length: 2 * rows.length }, (_, i) => edited(rows, i));

/** Loads `rows` and `others` of them in turn, since a load of the very same rows may be skipped. */
function loads(title: string, others: (rows: readonly Row[]) => Row[]): Case {
  const inTurn = (rows: readonly Row[]): ((i: number) => Row[]) => {
    const both = [others(rows), rows.slice()];
    return (i) => both[i % 2];
  };
  return {
    title,
    rows: 10_000,
    speed: { best: 1 },
    contenders: {
      adk(rows) {
        const [list, next] = [adkList([]), inTurn(rows)];
        return (i) => {
          list.set(next(i));
          return list.items();
        };
      },
      NgRx(rows) {
        const [store, next] = [ngrxStore([]), inTurn(rows)];
        return (i) => {
          patchState(store, setAllEntities(next(i)));
          return store.entities();
        };
      },
      Floor(rows) {
        const next = inTurn(rows);
        return (i) => plainList(next(i)).rows.slice();
      },
    },
  };
}

export const LIST_CASES: Case[] = [
  {
    title: 'Update one row, read it by id',
    rows: 10_000,
    single: true,
    speed: { best: 100 },
    contenders: {
      adk(rows) {
        const list = adkList(rows);
        const edits = editsOf(rows);
        return (i) => {
          const row = edits[i % edits.length];
          list.update(row);
          return list.get(row.id);
        };
      },
      NgRx(rows) {
        const store = ngrxStore(rows);
        const edits = editsOf(rows);
        return (i) => {
          const row = edits[i % edits.length];
          patchState(store, setEntity(row));
          return store.entityMap()[row.id];
        };
      },
      Floor(rows) {
        const list = plainList(rows);
        const edits = editsOf(rows);
        return (i) => {
          const row = edits[i % edits.length];
          list.rows[list.indexes.get(row.id)!] = row;
          return list.rows[list.indexes.get(row.id)!];
        };
      },
    },
  },
  {
    title: 'Update one row, read the array',
    rows: 10_000,
    speed: { Floor: NEAR_A_COPY },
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
    rows: 10_000,
    speed: { Floor: NEAR_A_COPY },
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
  loads('Load the same ids again, read all', (rows) => rows.map((row) => ({ ...row, price: 0 }))),
  loads('Load other ids, read all', (rows) => rows.slice(1).map((row) => ({ ...row, price: 0 }))),
];
