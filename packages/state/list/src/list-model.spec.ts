import { computed } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import type { ID } from '@adk/state';
import { AdkList } from '@adk/state/list';

interface Row {
  id: ID;
  value: number;
}
/** Writes to the list, and returns the rows that a plain array would then hold. */
type Step = (list: AdkList<Row>, rows: Row[]) => Row[];

const IDS = [...Array(16).keys(), '1', '2', '01', '', 'constructor', '__proto__'];
// A fixed pool, so that the very same object is often submitted again.
const POOL = IDS.flatMap((id) => [0, 1].map((value) => Object.freeze({ id, value })));

const find = (rows: Row[], id: ID) => rows.find((row) => `${row.id}` === `${id}`);
const without = (rows: Row[], id: ID) => rows.filter((row) => `${row.id}` !== `${id}`);
const swap = (rows: Row[], old: Row, next: Row) => rows.map((row) => (row === old ? next : row));
const same = (a: readonly unknown[], b: readonly unknown[]) =>
  a.length === b.length && a.every((value, i) => value === b[i]);

function put(rows: Row[], row: Row) {
  const old = find(rows, row.id);
  return old ? swap(rows, old, row) : [...rows, row];
}

function place(rows: Row[], index: number, row: Row | undefined) {
  return row ? without(rows, row.id).toSpliced(index, 0, row) : rows;
}

function patch(list: AdkList<Row>, rows: Row[], id: ID, changes: Partial<Row>) {
  const old = find(rows, id);
  const next = { ...old!, ...changes };
  if (old && find(without(rows, id), next.id)) {
    expect(() => list.patch(id, changes)).toThrow('the new id');
    return rows;
  }
  list.patch(id, changes);
  if (!old || (old.id === next.id && old.value === next.value)) return rows;
  expect(list.get(next.id)).toEqual(next);
  return swap(rows, old, list.get(next.id)!);
}

const id = fc.constantFrom<ID>(...IDS);
const row = fc.constantFrom<Row>(...POOL);
const batch = fc.array(row, { maxLength: 40, size: 'max' });
const index = fc.nat(22);
const changes = fc.record({ id, value: fc.nat(1) }, { requiredKeys: [] });

const step = fc.oneof(
  batch.map(
    (b): Step =>
      (list) => (list.set(b), b.reduce(put, [])),
  ),
  batch.map(
    (b): Step =>
      (list, rows) => (list.addAll(b), b.reduce(put, rows)),
  ),
  row.map(
    (r): Step =>
      (list, rows) => (list.update(r), put(rows, r)),
  ),
  row.map(
    (r): Step =>
      (list, rows) => (list.remove(r), without(rows, r.id)),
  ),
  {
    weight: 5,
    arbitrary: id.map(
      (i): Step =>
        (list, rows) => (list.remove(i), without(rows, i)),
    ),
  },
  fc.tuple(index, row).map(
    ([n, r]): Step =>
      (list, rows) => (list.insert(n, r), place(rows, n, r)),
  ),
  fc.tuple(id, index).map(
    ([i, n]): Step =>
      (list, rows) => (list.move(i, n), place(rows, n, find(rows, i))),
  ),
  fc.tuple(id, changes).map(
    ([i, c]): Step =>
      (list, rows) =>
        patch(list, rows, i, c),
  ),
  fc.constant<Step>((list, rows) => (list.set([...rows]), rows)),
  fc.constant<Step>((list) => (list.clear(), [])),
);

it('agrees with a plain array, and wakes exactly the readers of what changed', () => {
  const property = fc.property(fc.array(step, { maxLength: 50, size: 'max' }), (steps) => {
    const list = TestBed.runInInjectionContext(() => new AdkList<Row>());
    // Each run makes a new box, so a box's identity tells whether its reader ran.
    const readers = IDS.map((id) => computed(() => ({ row: list.get(id) })));
    const look = () => ({ items: list.items(), ids: list.ids(), boxes: readers.map((r) => r()) });
    const idsOf = (rows: Row[]) => rows.map((row) => row.id);
    let rows: Row[] = [];

    for (const step of steps) {
      const [old, before] = [rows, look()];
      rows = step(list, old);
      const after = look();

      expect(after.items).toEqual(rows);
      expect([after.ids, list.count()]).toEqual([idsOf(rows), rows.length]);
      expect(after.boxes.map((box) => box.row)).toEqual(IDS.map((id) => find(rows, id)));
      expect(IDS.filter((_, i) => after.boxes[i] !== before.boxes[i])).toEqual(
        IDS.filter((id) => find(rows, id) !== find(old, id)),
      );
      expect(after.items === before.items).toBe(same(rows, old));
      expect(after.ids === before.ids).toBe(same(idsOf(rows), idsOf(old)));
      expect(same(before.items, old) && same(before.ids, idsOf(old))).toBe(true);
    }
  });
  fc.assert(property, { seed: 2, numRuns: 200 });
});
