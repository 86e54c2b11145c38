import { SelectionModel } from '@angular/cdk/collections';
import { computed, signal } from '@angular/core';
import { patchState } from '@ngrx/signals';
import { adkSelection, ngrxStore, show } from './contenders';
import { tanstackTable } from './tanstack';
import { pick, type Id, type Row } from './data';
import type { Case } from './measure';

const idsOf = (rows: readonly Row[]): Id[] => rows.map((row) => row.id);
const everyOther = (rows: readonly Row[]): Id[] => idsOf(rows).filter((_, i) => i % 2);

/** The id to toggle at each step: each row's twice running, so that half of them stay selected. */
function toggleOrder(rows: readonly Row[]): (i: number) => Id {
  // Listed beforehand, since fetching a row's id from memory takes longer than the floor's toggle.
  const ids = rows.map((_, i) => pick(rows, i).id);
  return (i) => ids[(i >> 1) % ids.length];
}

function toggles(shown: boolean): Case {
  return {
    title: `Toggle one with half selected, read the count${shown ? ' on screen' : ''}`,
    growth: 1,
    peer: 50,
    contenders: {
      adk(rows) {
        const toggled = toggleOrder(rows);
        const selection = adkSelection(everyOther(rows));
        if (shown) show(selection.count);
        return (i) => {
          selection.toggle(toggled(i));
          return selection.count();
        };
      },
      NgRx(rows) {
        const toggled = toggleOrder(rows);
        const store = ngrxStore([]);
        patchState(store, { selected: new Set(everyOther(rows)) });
        const count = computed(() => store.selected().size);
        if (shown) show(count);
        return (i) => {
          const [id, selected] = [toggled(i), new Set(store.selected())];
          if (!selected.delete(id)) selected.add(id);
          patchState(store, { selected });
          return count();
        };
      },
      TanStack(rows) {
        const toggled = toggleOrder(rows);
        const rowSelection = Object.fromEntries(everyOther(rows).map((id) => [id, true as const]));
        const table = tanstackTable(rows, { rowSelection });
        return (i) => {
          table.getRow(String(toggled(i)), true).toggleSelected();
          return Object.keys(table.atoms.rowSelection.get()).length;
        };
      },
      CDK(rows) {
        const toggled = toggleOrder(rows);
        const model = new SelectionModel(true, everyOther(rows));
        return (i) => {
          model.toggle(toggled(i));
          return model.selected.length;
        };
      },
      Floor(rows) {
        const toggled = toggleOrder(rows);
        const selected = new Set(everyOther(rows));
        return (i) => {
          const id = toggled(i);
          if (!selected.delete(id)) selected.add(id);
          return selected.size;
        };
      },
      'Bare signal'(rows) {
        const toggled = toggleOrder(rows);
        const selected = new Set(everyOther(rows));
        const version = signal(0);
        const count = computed(() => (version(), selected.size));
        if (shown) show(count);
        return (i) => {
          const id = toggled(i);
          if (!selected.delete(id)) selected.add(id);
          version.set(i + 1);
          return count();
        };
      },
    },
  };
}

export const SELECTION_CASES: Case[] = [
  toggles(false),
  toggles(true),
  {
    title: 'Select everything by id, read the count',
    growth: 10,
    floor: 1.4,
    steps: () => 1,
    contenders: {
      adk(rows) {
        const [selection, ids] = [adkSelection([]), idsOf(rows)];
        return () => {
          selection.selectMany(ids);
          return selection.count();
        };
      },
      NgRx(rows) {
        const [store, ids] = [ngrxStore([]), idsOf(rows)];
        return () => {
          patchState(store, { selected: new Set(ids) });
          return store.selected().size;
        };
      },
      CDK(rows) {
        const [model, ids] = [new SelectionModel<Id>(true), idsOf(rows)];
        // It takes ids as arguments, and the stack has no room for 100,000 of them.
        const chunks = Array.from({ length: Math.ceil(ids.length / 10_000) }, (_, i) =>
          ids.slice(i * 10_000, (i + 1) * 10_000),
        );
        return () => {
          for (const chunk of chunks) model.select(...chunk);
          return model.selected.length;
        };
      },
      Floor(rows) {
        const ids = idsOf(rows);
        return () => new Set(ids).size;
      },
    },
  },
  {
    title: 'Select all matching, read the count, clear',
    growth: 1,
    contenders: {
      adk(rows) {
        const selection = adkSelection([]);
        return () => {
          selection.selectAllMatching(rows.length);
          const count = selection.count();
          selection.clear();
          return count;
        };
      },
      TanStack(rows) {
        const table = tanstackTable(rows);
        return () => {
          table.toggleAllRowsSelected(true);
          const count = Object.keys(table.atoms.rowSelection.get()).length;
          table.resetRowSelection(true);
          return count;
        };
      },
    },
  },
  {
    title: 'Toggle one, read the header checkbox of all rows',
    growth: 1,
    contenders: {
      adk(rows) {
        const toggled = toggleOrder(rows);
        const [selection, ids] = [adkSelection(everyOther(rows)), idsOf(rows)];
        return (i) => {
          selection.toggle(toggled(i));
          return selection.coverage(ids);
        };
      },
      CDK(rows) {
        const toggled = toggleOrder(rows);
        const [model, ids] = [new SelectionModel(true, everyOther(rows)), idsOf(rows)];
        const selected = (id: Id): boolean => model.isSelected(id);
        return (i) => {
          model.toggle(toggled(i));
          return ids.every(selected) ? 'all' : ids.some(selected) ? 'some' : 'none';
        };
      },
    },
  },
];
