import { computed } from '@angular/core';
import { patchState } from '@ngrx/signals';
import { setEntity } from '@ngrx/signals/entities';
import { adkView, ngrxStore, show, type Pieces } from './contenders';
import { compareText, edited, PAGE, type Row } from './data';
import type { Case, Setup, Work } from './measure';
import { replaceRow, tanstackTable, type TanstackTable } from './tanstack';
import { dbPage, dbRows } from './tanstack-db';

const pageOf = (table: TanstackTable): Row[] => table.getRowModel().rows.map((row) => row.original);

/** Shows the rows in stock, cheapest first. */
export function inStockByPrice(pieces: Pieces): Pieces {
  pieces.sort.set([{ key: 'price', direction: 'asc' }]);
  pieces.filter.set('inStock', true);
  return pieces;
}

const adkEdits =
  (minPrice = 0): Setup =>
  (rows) => {
    const { list, where, view } = inStockByPrice(adkView(rows));
    if (minPrice) where.set({ key: 'price', op: 'gte', value: minPrice });
    show(view.rows);
    return (i) => {
      list.update(edited(rows, i));
      return view.rows();
    };
  };

/** The first page of the rows in stock that cost at least `minPrice`, after each edit. */
function edits(minPrice = 0): Work['contenders'] {
  return {
    adk: adkEdits(minPrice),
    NgRx(rows) {
      const store = ngrxStore(rows);
      const sorted = computed(() =>
        store
          .entities()
          .filter((row) => row.inStock && row.price >= minPrice)
          .sort((a, b) => a.price - b.price),
      );
      const page = computed(() => sorted().slice(0, PAGE));
      show(page);
      return (i) => {
        patchState(store, setEntity(edited(rows, i)));
        return page();
      };
    },
    'TanStack Table'(rows) {
      const range = minPrice ? [{ id: 'price', value: [minPrice, Infinity] }] : [];
      const table = tanstackTable(rows, {
        sorting: [{ id: 'price', desc: false }],
        columnFilters: [{ id: 'inStock', value: true }, ...range],
      });
      return (i) => {
        replaceRow(table, edited(rows, i));
        return pageOf(table);
      };
    },
    'TanStack DB'(rows) {
      const db = dbRows(rows, { indexed: true });
      const page = dbPage(db, minPrice);
      return (i) => {
        db.update(edited(rows, i));
        return page();
      };
    },
  };
}

/** Types a word letter by letter, and reads the page and the total after each. */
function typeWord(i: number, search: (text: string) => [readonly Row[], number]): unknown {
  const word = ['marte', 'solki', 'quiro', 'tenba'][i % 4];
  return [1, 2, 3, 4, 5].map((length) => search(word.slice(0, length)));
}

const searches: Work['contenders'] = {
  adk(rows) {
    const { filter, view } = adkView(rows);
    view.rows();
    return (i) =>
      typeWord(i, (text) => {
        filter.setSearch(text);
        return [view.rows(), view.total()];
      });
  },
  NgRx(rows) {
    const store = ngrxStore(rows);
    const texts = computed(() => store.entities().map((row) => row.name.toLowerCase()));
    const matching = computed(() => {
      const [all, needle] = [texts(), store.search().toLowerCase()];
      return store.entities().filter((_, index) => all[index].includes(needle));
    });
    store.entities();
    return (i) =>
      typeWord(i, (search) => {
        patchState(store, { search });
        return [matching().slice(0, PAGE), matching().length];
      });
  },
  'TanStack Table'(rows) {
    const table = tanstackTable(rows);
    pageOf(table);
    return (i) =>
      typeWord(i, (value) => {
        table.setColumnFilters([{ id: 'name', value }]);
        return [pageOf(table), table.getRowCount()];
      });
  },
};

export const VIEW_CASES: Case[] = [
  {
    title: 'Update one row under sort and filter, read a page',
    rows: 10_000,
    single: true,
    speed: { NgRx: 1000 },
    contenders: edits(),
  },
  {
    title: 'Update one row under sort, filter and a `where`',
    rows: 10_000,
    single: true,
    speed: { NgRx: 1000 },
    contenders: edits(10_000),
  },
  {
    title: 'Type five letters of the first search after a load',
    rows: 10_000,
    speed: { best: 1.5 },
    steps: () => 1,
    contenders: searches,
  },
  { title: 'Type five letters of a later search', rows: 10_000, contenders: searches },
  {
    title: 'Sort by text, read the first page',
    rows: 10_000,
    speed: { best: 5 },
    contenders: {
      adk(rows) {
        const { sort, view } = adkView(rows);
        return (i) => {
          sort.set([{ key: 'name', direction: i % 2 ? 'desc' : 'asc' }]);
          return view.rows();
        };
      },
      NgRx(rows) {
        const store = ngrxStore(rows);
        const sorted = computed(() => {
          const sign = store.sign();
          return [...store.entities()].sort((a, b) => sign * compareText(a.name, b.name));
        });
        return (i) => {
          patchState(store, { sign: i % 2 ? -1 : 1 });
          return sorted().slice(0, PAGE);
        };
      },
      'TanStack Table'(rows) {
        const table = tanstackTable(rows);
        return (i) => {
          table.setSorting([{ id: 'name', desc: i % 2 === 1 }]);
          return pageOf(table);
        };
      },
    },
  },
  {
    title: 'Load, open a sorted, filtered page',
    rows: 100_000,
    speed: { 'TanStack DB': 30 },
    steps: () => 1,
    contenders: {
      adk(rows) {
        const { list, view } = inStockByPrice(adkView([]));
        return () => {
          list.set(rows);
          return view.rows();
        };
      },
      'TanStack DB': (rows) => () => dbPage(dbRows(rows, { indexed: true }))(),
    },
  },
  {
    title: 'Open that page on rows already loaded and indexed',
    rows: 100_000,
    speed: { 'TanStack DB': 30 },
    contenders: {
      adk(rows) {
        const { where, view } = inStockByPrice(adkView(rows));
        return (i) => {
          where.set({ key: 'price', op: 'gte', value: i + 1 });
          return view.rows();
        };
      },
      'TanStack DB'(rows) {
        const db = dbRows(rows, { indexed: true });
        return (i) => dbPage(db, i + 1)();
      },
    },
  },
  {
    title: 'Edit under that page',
    rows: 100_000,
    single: true,
    speed: { 'TanStack DB': 25 },
    contenders: { adk: adkEdits(), 'TanStack DB': edits()['TanStack DB'] },
  },
];
