import { Component, computed } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import type { ID } from '@adk/state';
import { AdkSelection } from '@adk/state/selection';

const ORDER = [3, 0, 2, 1, 4, '', '__proto__', 'constructor'];
const IDS = [...ORDER, '1', '2', '01'];
const indexIn = (ids: readonly ID[], id?: ID) => ids.map(String).indexOf(String(id));
const selectable = (id: ID) => id !== 4;

/** The same rules over one plain array. */
class Model {
  marked: ID[] = [];
  total: number | null = null;
  anchor?: ID;

  constructor(readonly multiple: boolean) {}

  selected(id: ID) {
    const marked = indexIn(this.marked, id) >= 0;
    return this.total === null ? marked : !marked && selectable(id);
  }
  mark(id: ID, on: boolean) {
    if (!on) this.marked = this.marked.filter((other) => `${other}` !== `${id}`);
    else if (indexIn(this.marked, id) < 0) this.marked = [...this.marked, id];
  }
  selectMany(ids: ID[]) {
    for (const id of ids.filter(selectable).slice(this.multiple ? 0 : -1)) {
      if (!this.multiple && !this.selected(id)) this.marked = [];
      this.mark(id, this.total === null);
      this.anchor = id;
    }
  }
  deselectMany(ids: ID[]) {
    for (const id of ids) this.mark(id, this.total !== null);
  }
  toggle(id: ID) {
    if (!this.selected(id)) return this.selectMany([id]);
    this.deselectMany([id]);
    this.anchor = id;
  }
  selectRange(id: ID, order: ID[]) {
    const anchor = this.anchor;
    const [from, to] = [indexIn(order, anchor), indexIn(order, id)].sort((a, b) => a - b);
    if (from < 0 || !this.multiple) return this.selectMany([id]);
    this.selectMany(order.slice(from, to + 1));
    this.anchor = anchor;
  }
  selectAllMatching(total: number) {
    Object.assign(this, { total, marked: [] });
  }
  clear() {
    Object.assign(this, { total: null, marked: [], anchor: undefined });
  }
}

@Component({
  template: '',
  hostDirectives: [{ directive: AdkSelection, inputs: ['adkMultiple', 'adkSelectable'] }],
})
class Host {}

const id = fc.constantFrom<ID>(...IDS);
const call = (method: string, ...args: fc.Arbitrary<unknown>[]) =>
  fc.tuple(fc.constant(method), fc.tuple(...args));
const CALLS = [
  call('selectMany', fc.array(id)),
  call('deselectMany', fc.array(id)),
  call('toggle', id),
  call('selectRange', id, fc.shuffledSubarray(ORDER, { minLength: 6 })),
  call('clear'),
];

it.each([true, false])('agrees with a plain array (multiple: %s)', (multiple) => {
  const calls = multiple ? [...CALLS, call('selectAllMatching', fc.nat(12))] : CALLS;
  const steps = fc.array(fc.oneof(...calls), { maxLength: 30, size: 'max' });
  const property = fc.property(steps, (steps) => {
    const fixture = TestBed.createComponent(Host);
    fixture.componentRef.setInput('adkMultiple', multiple);
    fixture.componentRef.setInput('adkSelectable', selectable);
    const selection = fixture.debugElement.injector.get(AdkSelection);
    const model = new Model(multiple);
    // Each run makes a new box, so a box's identity tells whether its reader ran.
    const readers = ORDER.map((id) => computed(() => ({ on: selection.selected(id) })));

    for (const [method, args] of steps) {
      const before = readers.map((read) => read());
      const old = { ...model, value: selection.value(), copy: JSON.stringify(selection.value()) };
      selection[method](...args);
      model[method](...args);
      const { marked, total } = model;
      const after = readers.map((read) => read());
      const ticked = ORDER.filter((id) => model.selected(id)).length;

      expect([selection.value(), selection.count()]).toEqual(
        total === null
          ? [{ all: false, ids: marked }, marked.length]
          : [{ all: true, except: marked }, Math.max(0, total - marked.length)],
      );
      expect(after.map((box) => box.on)).toEqual(ORDER.map((id) => model.selected(id)));
      expect(selection.coverage(ORDER)).toBe(
        { 0: 'none', [ORDER.length - 1]: 'all' }[ticked] ?? 'some',
      );
      expect(JSON.stringify(old.value)).toBe(old.copy);
      expect(selection.value() === old.value).toBe(
        old.total === total && JSON.stringify(old.marked) === JSON.stringify(marked),
      );
      // Entering all-matching wakes every reader, and an unselectable id may wake in vain.
      if (old.total === null && total !== null) continue;
      expect(ORDER.filter((id, i) => selectable(id) && after[i] !== before[i])).toEqual(
        ORDER.filter((_, i) => after[i].on !== before[i].on),
      );
    }
    fixture.destroy();
  });
  fc.assert(property, { seed: 3, numRuns: 150 });
});
