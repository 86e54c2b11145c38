import { Component, computed, createComponent, EnvironmentInjector } from '@angular/core';
import { inputBinding, outputBinding, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { describe, expect, it } from 'vitest';
import { provideAdkSource, type ID } from '@adk/state';
import { AdkSelection, provideAdkSelection } from '@adk/state/selection';

const range = (from: number, count: number) => Array.from({ length: count }, (_, i) => from + i);

function setup(inputs: Record<string, unknown> = {}, { started = true } = {}) {
  const key = signal('todos');
  @Component({
    template: '',
    hostDirectives: [
      { directive: AdkSelection, inputs: ['adkSelected', 'adkMultiple', 'adkSelectable'] },
    ],
    providers: [provideAdkSource(() => ({ key, get: async () => ({ items: [], total: 0 }) }))],
  })
  class Host {}
  const fixture = TestBed.createComponent(Host);
  const bind = (name: string, value: unknown) => fixture.componentRef.setInput(name, value);
  for (const [name, value] of Object.entries(inputs)) bind(name, value);
  if (started) fixture.detectChanges();
  return { fixture, bind, key, selection: fixture.debugElement.injector.get(AdkSelection) };
}

describe('across pages and filters', () => {
  it('ticks the header of the selected page alone', () => {
    const { selection } = setup();
    selection.selectMany(range(1, 10));
    expect([selection.count(), selection.value().all]).toEqual([10, false]);
    expect([1, 6, 11].map((from) => selection.coverage(range(from, 10)))).toEqual([
      'all',
      'some',
      'none',
    ]);
  });

  it('drops its ids when the source names another resource', () => {
    const { selection, key } = setup();
    selection.select(1, 2);
    key.set('notes');
    selection.selectMany([5, 6]);
    expect(selection.ids()).toEqual([5, 6]);
  });

  it('selects all matching rows but the exceptions', () => {
    const { selection } = setup();
    selection.selectAllMatching(95);
    selection.deselect(7);
    expect([selection.count(), selection.coverage(range(21, 10))]).toEqual([94, 'all']);
    expect(selection.value()).toEqual({ all: true, except: [7] });
  });

  it('turns all-matching into the ids that it is told to retain, less the exceptions', () => {
    const { selection } = setup({ adkSelectable: (_: ID, row?: object) => !!row });
    selection.selectAllMatching(95);
    selection.deselect(7);
    selection.retain([6, 7, 8]);
    expect([selection.allMatching(), selection.ids()]).toEqual([false, [6, 8]]);
  });

  it.each([true, false])('ends all-matching when other rows match (started: %s)', (started) => {
    const { fixture, selection, key } = setup({ adkSelected: [1] }, { started });
    selection.selectAllMatching(95);
    fixture.detectChanges();
    key.set('filtered');
    expect([selection.value(), selection.selected(1)]).toEqual([{ all: false, ids: [] }, false]);
  });

  it('keeps an all-matching selection made before the first change detection', () => {
    const { fixture, selection } = setup({}, { started: false });
    selection.selectAllMatching(95);
    fixture.detectChanges();
    expect(selection.count()).toBe(95);
  });
});

describe('adkSelectable', () => {
  it.each([
    [[2], [1, 3], 'all'],
    [[1, 2, 3], [], 'none'],
  ])('with %j disabled, selecting a page gives %j', (disabled, ids, coverage) => {
    const { selection } = setup({ adkSelectable: (id) => !disabled.includes(id) });
    selection.selectMany([1, 2, 3]);
    expect([selection.ids(), selection.coverage([1, 2, 3])]).toEqual([ids, coverage]);
  });

  it('follows the signals it reads, and lets a locked id be deselected', () => {
    const locked = signal(0);
    const { selection } = setup({ adkSelectable: (id) => id !== locked() });
    const one = computed(() => selection.selected(1));
    selection.select(1, 2);
    locked.set(1);
    expect(one()).toBe(true);
    selection.toggle(1);
    expect(one()).toBe(false);
    selection.selectAllMatching(5);
    expect(one()).toBe(false);
    locked.set(2);
    expect(one()).toBe(true);
  });
});

describe('adkMultiple', () => {
  it('keeps the last id when it turns false', () => {
    const { selection, bind } = setup({ adkSelected: [3, 1, 2] });
    expect(selection.count()).toBe(3);
    bind('adkMultiple', 'false');
    expect(selection.ids()).toEqual([2]);
  });

  it('ends all-matching when it turns false, and then refuses it', () => {
    const { selection, bind } = setup();
    selection.selectAllMatching(9);
    bind('adkMultiple', false);
    expect(() => selection.selectAllMatching(9)).toThrow('AdkSelection: multiple is false');
    expect(selection.count()).toBe(0);
  });

  it('wins over the provided default unless it is undefined', () => {
    TestBed.configureTestingModule({ providers: [provideAdkSelection({ multiple: false })] });
    const { selection, bind } = setup({ adkSelected: [1, 2], adkMultiple: '' });
    expect(selection.ids()).toEqual([1, 2]);
    bind('adkMultiple', undefined);
    expect([selection.multiple(), selection.ids()]).toEqual([false, [2]]);
  });
});

describe('[(adkSelected)]', () => {
  @Component({
    imports: [AdkSelection],
    template: `<p adk-selection #s="adkSelection" [(adkSelected)]="ids">{{ s.count() }}</p>`,
  })
  class Parent {
    ids = signal<ID[]>([1]);
  }

  async function bound() {
    const fixture = TestBed.createComponent(Parent);
    await fixture.whenStable();
    const selection = fixture.debugElement.children[0].injector.get(AdkSelection);
    return { fixture, selection, ids: fixture.componentInstance.ids };
  }

  it('carries ids both ways', async () => {
    const { fixture, selection, ids } = await bound();
    selection.toggle(2);
    expect(ids()).toEqual([1, 2]);
    ids.set([7, '7', 8, 9]);
    await fixture.whenStable();
    expect([selection.ids(), fixture.nativeElement.textContent]).toEqual([[7, 8, 9], '3']);
  });

  it('does not end all-matching by its echo', async () => {
    const { fixture, selection, ids } = await bound();
    selection.selectAllMatching(95);
    await fixture.whenStable();
    expect([ids(), selection.count()]).toEqual([[], 95]);
  });

  it('does not move the range anchor by its echo', async () => {
    const { fixture, selection } = await bound();
    selection.select(5, 6);
    selection.toggle(5);
    await fixture.whenStable();
    selection.selectRange(7, range(1, 9));
    expect(selection.ids()).toEqual([1, 6, 5, 7]);
  });

  it('re-runs one of 1,000 readers for a toggle and its echo', async () => {
    const { fixture, selection } = await bound();
    let runs = 0;
    const readers = range(1, 1000).map((id) => computed(() => (runs++, selection.selected(id))));
    readers.forEach((read) => read());
    selection.toggle(500);
    await fixture.whenStable();
    readers.forEach((read) => read());
    expect(runs).toBe(1001);
  });

  it('binds in createComponent, and emits only real changes', () => {
    @Component({ selector: 'app-bare', template: '' })
    class Bare {}
    const emitted: ID[][] = [];
    const bindings = [
      inputBinding('adkSelected', signal(new Set([1]))),
      outputBinding<ID[]>('adkSelectedChange', (ids) => emitted.push(ids)),
    ];
    const ref = createComponent(Bare, {
      environmentInjector: TestBed.inject(EnvironmentInjector),
      directives: [{ type: AdkSelection, bindings }],
    });
    ref.changeDetectorRef.detectChanges();
    const selection = ref.injector.get(AdkSelection);
    selection.select('1');
    selection.select(2);
    TestBed.tick();
    expect(emitted).toEqual([[1, 2]]);
    expect(emitted[0]).not.toBe(selection.ids());
    ref.destroy();
  });
});

it('takes batches of 200,000 ids', () => {
  const { selection } = setup();
  const ids = range(0, 200_000);
  selection.select(0);
  selection.selectRange(199_999, ids);
  expect(selection.coverage(ids)).toBe('all');
  selection.deselectMany(ids);
  selection.selectMany(ids.values());
  expect(selection.ids()).toHaveLength(200_000);
});

it.each<[string | RegExp, (context: ReturnType<typeof setup>) => void]>([
  ['AdkSelection: id is NaN', ({ selection }) => selection.select(2, NaN)],
  ['id is null', ({ selection }) => selection.deselectMany([1, null as never])],
  ['id is an object', ({ selection }) => selection.toggle({ id: 2 } as never)],
  ['id is undefined', ({ selection }) => selection.selectRange(2, [1, undefined as never, 2])],
  ['the list of ids is "abc"', ({ selection }) => selection.selectMany('abc')],
  ['total is null', ({ selection }) => selection.selectAllMatching(null as never)],
  ['the list of ids is 2', ({ bind }) => bind('adkSelected', 2)],
  ['adkSelectable is true', ({ bind }) => bind('adkSelectable', true)],
  [/NG0600/, ({ selection }) => computed(() => selection.toggle(2))()],
  [/NG0600/, ({ selection }) => computed(() => selection.clear())()],
  [/NG0600/, ({ selection }) => computed(() => selection.selectAllMatching(5))()],
])('changes nothing and throws: %s', (message, write) => {
  const context = setup({ adkSelected: [1] });
  expect(() => write(context)).toThrow(message);
  expect(context.selection.value()).toEqual({ all: false, ids: [1] });
});
