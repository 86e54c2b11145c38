import { SelectionModel } from '@angular/cdk/collections';
import { computed } from '@angular/core';
import { patchState } from '@ngrx/signals';
import { adkSelection, ngrxStore, show } from './contenders';
import { tanstackTable } from './tanstack';
import { pick, type Id, type Row } from './data';
import type { Case } from './measure';

const idsOf = (rows: readonly Row[]): Id[] => rows.map((row) => row.id);
const everyOther = (rows: readonly Row[]): Id[] => idsOf(rows).filter((_, i) => i % 2);

/** The id to toggle at each step: each row's twice running, so that the selection keeps its size. */
function toggleOrder(rows: readonly Row[]): (i: number) => Id {
  // Listed beforehand, since fetching a row's id from memory takes longer than the floor's toggle.
  const ids = rows.map((_, i) => pick(rows, i).id);
  return (i) => ids[(i >> 1) % ids.length];
}

function toggles(title: string, chosen: (rows: readonly Row[]) => Id[], best: number): Case {
  return {
    title,
    rows: 10_000,
    single: true,
    speed: { best },
    contenders: {
      adk(rows) {
        const toggled = toggleOrder(rows);
        const selection = adkSelection(chosen(rows));
        show(selection.count);
        return (i) => {
          selection.toggle(toggled(i));
          return selection.count();
        };
      },
      NgRx(rows) {
        const toggled = toggleOrder(rows);
        const store = ngrxStore([]);
        patchState(store, { selected: new Set(chosen(rows)) });
        const count = computed(() => store.selected().size);
        show(count);
        return (i) => {
          const [id, selected] = [toggled(i), new Set(store.selected())];
          if (!selected.delete(id)) selected.add(id);
          patchState(store, { selected });
          return count();
        };
      },
      'TanStack Table'(rows) {
        const toggled = toggleOrder(rows);
        const rowSelection = Object.fromEntries(chosen(rows).map((id) => [id, true as const]));
        const table = tanstackTable(rows, { rowSelection });
        return (i) => {
          table.getRow(String(toggled(i)), true).toggleSelected();
          return Object.keys(table.atoms.rowSelection.get()).length;
        };
      },
      CDK(rows) {
        const toggled = toggleOrder(rows);
        const model = new SelectionModel(true, chosen(rows));
        return (i) => {
          model.toggle(toggled(i));
          return model.selected.length;
        };
      },
      Floor(rows) {
        const toggled = toggleOrder(rows);
        const selected = new Set(chosen(rows));
        return (i) => {
          const id = toggled(i);
          if (!selected.delete(id)) selected.add(id);
          return selected.size;
        };
      },
    },
  };
}

export const SELECTION_CASES: Case[] = [
  toggles('Toggle one with half selected, read the count', everyOther, 50),
  toggles('Toggle one of a few selected, read the count', (rows) => idsOf(rows.slice(0, 5)), 1),
];
