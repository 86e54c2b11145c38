import { Component, computed, signal } from '@angular/core';
import { SIGNAL, type ReactiveNode } from '@angular/core/primitives/signals';
import { TestBed } from '@angular/core/testing';
import { createAdkCollection } from '@adk/state/collection';
import { AdkFilter } from '@adk/state/filter';
import { AdkList } from '@adk/state/list';
import { AdkLocalView, provideAdkLocalView } from '@adk/state/local';
import { AdkSelection } from '@adk/state/selection';
import { AdkSort } from '@adk/state/sort';
import { AdkSelectionBar } from '@adk/state/ui';
import { AdkTable } from '@adk/state/ui/table';
import { AdkVirtualRows } from '@adk/state/ui/virtual';
import { expect, it } from 'vitest';

interface Row {
  id: number;
  name: string;
  size: number;
}

const COUNT = 30_000;
/** A sort of them all takes about 14 comparisons for each row. */
const FEW = 3 * COUNT;

function setup(selectable?: (id: number, row?: Row) => boolean) {
  const compared = { count: 0 };
  const size = (a: Row, b: Row) => (compared.count++, a.size - b.size);

  @Component({
    imports: [AdkSelectionBar, AdkTable, AdkVirtualRows],
    template: `
      <adk-selection-bar [adkFor]="collection" />
      <div adk-virtual-rows>
        <table adk-table adkCheckboxes [adkFor]="collection" [adkColumns]="columns"></table>
      </div>
    `,
  })
  class Host {
    readonly columns = [{ key: 'name' as const }];
    readonly collection = createAdkCollection<Row>({
      pieces: [AdkList, AdkSort, AdkFilter, AdkSelection, AdkLocalView],
      providers: [provideAdkLocalView<Row>({ comparators: { size } })],
      bindings: { adkSelectable: signal(selectable) },
    });
  }
  const fixture = TestBed.createComponent(Host);
  const { collection } = fixture.componentInstance;
  const [list, selection] = [collection.piece(AdkList), collection.piece(AdkSelection)];
  const row = (id: number) => ({ id, name: id % 2 ? 'ant' : 'bee', size: (id * 7919) % COUNT });
  list.set(Array.from({ length: COUNT }, (_, id) => row(id)));
  collection.piece(AdkSort).set([{ key: 'size', direction: 'asc' }]);
  TestBed.tick();
  compared.count = 0;
  const bar = fixture.debugElement.children[0].injector.get(AdkSelectionBar);
  const page = fixture.nativeElement as HTMLElement;
  return { collection, list, selection, bar, page, compared };
}

it.each([undefined, (_: number, row?: Row) => row?.name === 'ant'])(
  'counts ticks out of view without sorting the rows: %#',
  (selectable) => {
    const { collection, list, selection, bar, compared } = setup(selectable);
    selection.select(1, 3, 5);
    collection.piece(AdkFilter).set('size', { max: 20_000 });
    TestBed.tick();
    expect(bar.outOfView()).toBe(1);
    // One row leaves and another comes, so that the total stays.
    list.patch(1, { size: 25_000 });
    list.patch(7, { size: 1 });
    TestBed.tick();
    expect(bar.outOfView()).toBe(2);
    expect(compared.count).toBeLessThan(FEW);
  },
);

it('selects them all without sorting them', () => {
  const { selection, page, compared } = setup();
  selection.select(1);
  TestBed.tick();
  const buttons = [...page.querySelectorAll<HTMLElement>('adk-selection-bar button')];
  buttons.find((button) => /Select all/.test(button.textContent))!.click();
  TestBed.tick();
  expect(selection.count()).toBe(COUNT);
  expect(compared.count).toBeLessThan(FEW);
});

it('sorts no other rows for a shift-click, or for a tick in the header', () => {
  const { list, selection, page, compared } = setup();
  const boxes = page.querySelectorAll<HTMLElement>('tbody input');
  boxes[4].click();
  boxes[1].dispatchEvent(new MouseEvent('click', { shiftKey: true, bubbles: true }));
  expect(selection.ids().map((id) => list.get(id)!.size)).toEqual([4, 1, 2, 3]);
  page.querySelector<HTMLElement>('thead input')!.click();
  TestBed.tick();
  expect(selection.count()).toBe(COUNT);
  expect(compared.count).toBeLessThan(FEW);
});

it('has a reader of the coverage of many rows follow few signals, and every row', () => {
  const { list, selection } = setup((_, row) => row!.size >= 0);
  selection.selectMany(list.ids().slice(0, -1));
  const ids = list.ids();
  list.patch(COUNT - 1, { size: -1 });
  const coverage = computed(() => selection.coverage(ids));
  expect(coverage()).toBe('all');
  let followed = 0;
  for (let link = (coverage[SIGNAL] as ReactiveNode).producers; link; link = link.nextProducer)
    followed++;
  expect(followed).toBeLessThan(5000);
  list.patch(COUNT - 1, { size: 1 });
  expect(coverage()).toBe('some');
});
