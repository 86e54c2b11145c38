import { Component, computed, createComponent, Directive } from '@angular/core';
import { EnvironmentInjector, inputBinding, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { describe, expect, it } from 'vitest';
import { AdkList, provideAdkList } from '@adk/state/list';

/** Lets a test hand in rows that the types would refuse. */
type Loose = object & Partial<Record<'id' | '_id' | 'done', unknown>>;

@Directive({ hostDirectives: [{ directive: AdkList, inputs: ['adkItems'] }] })
class Domain {}

@Component({ template: '', hostDirectives: [Domain] })
class Host {}

function setup(...ids: (string | number)[]) {
  const fixture = TestBed.createComponent(Host);
  const list = fixture.debugElement.injector.get<AdkList<Loose>>(AdkList);
  list.set(ids.map((id) => ({ id })));
  return { fixture, list };
}

describe('ids', () => {
  it('keep the order given', () => {
    expect(setup(30, 10, 20).list.ids()).toEqual([30, 10, 20]);
  });

  it('are the same as a number and as text', () => {
    const { list } = setup(1);
    list.update({ id: '1' });
    expect(list.items()).toEqual([{ id: '1' }]);
    expect([list.get('1'), list.get(1)]).toEqual([{ id: '1' }, { id: '1' }]);
  });

  it('come from the provided idOf', () => {
    const idOf = (row: { _id: string }) => row._id;
    TestBed.configureTestingModule({ providers: [provideAdkList({ idOf })] });
    const { list } = setup();
    list.add({ _id: 'a' }, { _id: 'b' });
    list.remove({ _id: 'a' });
    expect([list.ids(), list.idOf({ _id: 'z' })]).toEqual([['b'], 'z']);
  });
});

it('finds rows after a load of the same ids, also where rows were removed or put first', () => {
  const { list } = setup(1, 2, 3, 4, 5, 6, 7, 8);
  list.remove(2);
  list.insert(0, { id: 9 });
  const ids = list.ids();
  const kept = list.get(4)!;
  let runs = 0;
  const reader = computed(() => (runs++, list.get(4)));
  reader();
  list.set(ids.map((id) => (id === 4 ? kept : { id, done: true })));
  expect(list.ids()).toBe(ids);
  expect([list.get(3), list.get(9), reader(), runs]).toEqual([
    { id: 3, done: true },
    { id: 9, done: true },
    kept,
    1,
  ]);
});

it('patches into a copy of the same class', () => {
  class Row {
    id = 1;
    done = false;
  }
  const { list } = setup();
  const row = new Row();
  list.add(row);
  list.patch(1, { done: true });
  expect(list.get(1)).toBeInstanceOf(Row);
  expect([row.done, list.get(1)?.done]).toEqual([false, true]);
});

it('finds a row that is added after the last was removed and the next put first', () => {
  const { list } = setup(1, 2, 3, 4, 5, 6);
  list.remove(6);
  list.move(5, 0);
  list.add({ id: 7 });
  expect(list.ids().map((id) => list.get(id)?.id)).toEqual([5, 1, 2, 3, 4, 7]);
});

it('is not tied to the array it was given', () => {
  const { list } = setup();
  const given = [{ id: 1 }];
  list.set(given);
  list.add({ id: 2 });
  expect(given).toEqual([{ id: 1 }]);
});

it('takes batches of 200,000 rows', () => {
  const { list } = setup();
  const rows = (from: number) => Array.from({ length: 200_000 }, (_, i) => ({ id: from + i }));
  list.set(rows(0));
  list.addAll(rows(100_000).values());
  list.remove(5);
  expect([list.count(), list.get(299_999), list.items()[5]]).toEqual([
    299_999,
    { id: 299_999 },
    { id: 6 },
  ]);
});

it.each<[string, (list: AdkList<Loose>) => void]>([
  ['the id of the row at index 1 is undefined', (list) => list.add({ id: 3 }, {})],
  ['provideAdkList({ idOf })', (list) => list.set([{ id: 3 }, { _id: 4 }])],
  ['the row at index 1 is null', (list) => list.addAll([{ id: 3 }, null as never])],
  ['the row at index 0 is 7', (list) => list.set([7 as never])],
  ['the id of the row is NaN', (list) => list.update({ id: NaN })],
  ['the id of the row is null', (list) => list.patch(1, { id: null })],
  ['items is an object', (list) => list.set({} as never)],
  ['index is -1', (list) => list.insert(-1, { id: 3 })],
  ['index is 0.5', (list) => list.move(2, 0.5)],
  ['id is undefined', (list) => list.remove(undefined as never)],
  ['changes is null', (list) => list.patch(1, null as never)],
  ['the new id is "2"', (list) => list.patch(1, { id: '2' })],
])('changes nothing and throws: %s', (message, write) => {
  const { list } = setup(1, 2);
  const before = list.items();
  expect(() => write(list)).toThrow(message);
  expect(list.items()).toBe(before);
  expect([list.get(1), list.get(3)]).toEqual([{ id: 1 }, undefined]);
});

it.each<[string, (list: AdkList<Loose>) => void]>([
  ['add', (list) => list.add({ id: 3 })],
  ['set', (list) => list.set([{ id: 3 }])],
  ['insert', (list) => list.insert(0, { id: 3 })],
  ['patch', (list) => list.patch(1, { id: 3 })],
  ['remove', (list) => list.remove(1)],
  ['move', (list) => list.move(1, 1)],
  ['clear', (list) => list.clear()],
])('stays whole when a computed calls %s', (_, write) => {
  const { list } = setup(1, 2);
  expect(computed(() => write(list))).toThrow(/NG0600/);
  expect([list.ids(), list.get(1), list.has(3)]).toEqual([[1, 2], { id: 1 }, false]);
});

it('does not track what a write reads', () => {
  const key = signal('id');
  TestBed.configureTestingModule({ providers: [provideAdkList({ idOf: (row) => row[key()] })] });
  const { list } = setup(1);
  let runs = 0;
  const row = list.get(1)!;
  const updater = computed(() => (list.update(row), list.set([row]), list.patch(1, {}), ++runs));
  updater();
  list.add({ id: 2 });
  key.set('other');
  expect(updater()).toBe(1);
});

it.each<[string, (list: AdkList<Loose>) => void, number[]]>([
  ['a read', () => undefined, [0, 1000, 2000]],
  ['an update', (list) => list.update({ id: 1000 }), [0, 1000, 2000]],
  ['an addition', (list) => list.add({ id: 5 }), [0, 1000, 2000, 5]],
  ['a move', (list) => list.move(2000, 1), [0, 2000, 1000]],
  ['a load', (list) => list.set([{ id: 5 }]), [5]],
])('is whole for %s after a long run of removals', (_, next, ids) => {
  const { list } = setup(...Array(3000).keys());
  for (let id = 0; id < 3000; id++) if (id % 1000) list.remove(id);
  expect([list.get(2000), list.get(2001)]).toEqual([{ id: 2000 }, undefined]);
  next(list);
  expect([list.count(), list.ids()]).toEqual([ids.length, ids]);
  expect(ids.map((id) => list.get(id))).toEqual(list.items());
});

it('keeps an enclosing idOf when a nearer provider names none', () => {
  const providers = [provideAdkList<Loose>({ idOf: (row) => `#${row.id}` }), provideAdkList({})];
  TestBed.configureTestingModule({ providers });
  expect(setup(1).list.ids()).toEqual(['#1']);
});

describe('adkItems', () => {
  it('binds through a domain directive, and the later of binding and code wins', () => {
    const { fixture, list } = setup();
    fixture.componentRef.setInput('adkItems', [{ id: 1 }]);
    list.add({ id: 2 });
    fixture.detectChanges();
    expect(list.ids()).toEqual([1, 2]);
    fixture.componentRef.setInput('adkItems', null);
    expect(list.ids()).toEqual([]);
  });

  it('binds in a template', async () => {
    @Component({
      imports: [AdkList],
      template: `{{ list.count() }}:<b adk-list #list="adkList" [adkItems]="rows()">{{
          list.ids()
        }}</b>`,
    })
    class Parent {
      rows = signal([{ id: 1 }]);
    }
    const fixture = TestBed.createComponent(Parent);
    await fixture.whenStable();
    fixture.componentInstance.rows.set([{ id: 3 }, { id: 2 }]);
    await fixture.whenStable();
    expect(fixture.nativeElement.textContent).toBe('2:3,2');
  });

  it('binds in createComponent', () => {
    @Component({ selector: 'app-bare', template: '' })
    class Bare {}
    const rows = [{ id: 1 }];
    const ref = createComponent(Bare, {
      environmentInjector: TestBed.inject(EnvironmentInjector),
      directives: [{ type: AdkList, bindings: [inputBinding('adkItems', () => rows)] }],
    });
    ref.changeDetectorRef.detectChanges();
    expect(ref.injector.get(AdkList).items()).toEqual(rows);
    ref.destroy();
  });
});
