import { computed } from '@angular/core';
import { patchState } from '@ngrx/signals';
import { setEntities } from '@ngrx/signals/entities';
import { adkView, ngrxStore, show } from './contenders';
import { tanstackTable, type TanstackTable } from './tanstack';
import { compareText, edited, PAGE, type Row } from './data';
import type { Case, Work } from './measure';

const pageOf = (table: TanstackTable): Row[] => table.getRowModel().rows.map((row) => row.original);

/** The first page of the rows in stock by price, after each step has updated `size` rows. */
export function updates(size: number, shown = false): Work['contenders'] {
  const batch = (rows: readonly Row[], step: number): Row[] => {
    const changed: Row[] = [];
    for (let i = 0; i < size; i++) changed.push(edited(rows, step * size + i));
    return changed;
  };
  return {
    adk(rows) {
      const { list, sort, filter, view } = adkView(rows);
      sort.set([{ key: 'price', direction: 'asc' }]);
      filter.set('inStock', true);
      if (shown) show(view.rows);
      return (i) => {
        if (size === 1) list.update(edited(rows, i));
        else list.addAll(batch(rows, i));
        return view.rows();
      };
    },
    NgRx(rows) {
      const store = ngrxStore(rows);
      const matching = computed(() => store.entities().filter((row) => row.inStock));
      const sorted = computed(() => [...matching()].sort((a, b) => a.price - b.price));
      const page = computed(() => sorted().slice(0, PAGE));
      if (shown) show(page);
      return (i) => {
        patchState(store, setEntities(batch(rows, i)));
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
};

export const VIEW_CASES: Case[] = [
  {
    title: 'Update one row under sort and filter, read a page',
    growth: 1,
    peer: 500,
    contenders: {
      ...updates(1),
      TanStack(rows) {
        const table = tanstackTable(rows, {
          sorting: [{ id: 'price', desc: false }],
          columnFilters: [{ id: 'inStock', value: true }],
        });
        return (i) => {
          const next = edited(rows, i);
          const data = table.options.data.map((row) => (row.id === next.id ? next : row));
          table.setOptions((old) => ({ ...old, data }));
          return pageOf(table);
        };
      },
    },
  },
  {
    title: 'Update one row under sort and filter, read a page on screen',
    growth: 1,
    peer: 500,
    contenders: updates(1, true),
  },
  {
    title: 'Type five letters of a search',
    growth: 10,
    peer: 3,
    contenders: {
      ...searches,
      TanStack(rows) {
        const table = tanstackTable(rows);
        return (i) =>
          typeWord(i, (value) => {
            table.setColumnFilters([{ id: 'name', value }]);
            return [pageOf(table), table.getRowCount()];
          });
      },
    },
  },
  {
    title: 'Type five letters of the first search after a load',
    growth: 10,
    steps: () => 1,
    contenders: searches,
  },
  {
    title: 'Sort by text, read the first page',
    growth: 10,
    peer: 5,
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
      TanStack(rows) {
        const table = tanstackTable(rows);
        return (i) => {
          table.setSorting([{ id: 'name', desc: i % 2 === 1 }]);
          return pageOf(table);
        };
      },
    },
  },
  {
    title: 'Update one row, read the rows and ids of a view of all',
    growth: 10,
    contenders: {
      adk(rows) {
        const { list, view } = adkView(rows, rows.length);
        return (i) => {
          list.update(edited(rows, i));
          return [view.rows(), view.ids()];
        };
      },
      NgRx(rows) {
        const store = ngrxStore(rows);
        return (i) => {
          patchState(store, setEntities([edited(rows, i)]));
          return [store.entities(), store.ids()];
        };
      },
    },
  },
];
