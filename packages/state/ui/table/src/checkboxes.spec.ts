import { Component, signal } from '@angular/core';
import type { ID } from '@adk/state';
import { AdkList } from '@adk/state/list';
import { AdkSelection } from '@adk/state/selection';
import { provideAdkLabels } from '@adk/state/ui/controls';
import { ADK_TABLE } from '@adk/state/ui/table';
import { expect, it } from 'vitest';
import { click, itemsOf, render, settle } from './table.fixture';

@Component({
  imports: [ADK_TABLE, AdkList, AdkSelection],
  providers: [provideAdkLabels({ selectRow: ({ label }) => `Wähle ${label}` })],
  template: `
    <form adk-list adk-selection [adkItems]="rows" [adkSelectable]="selectable">
      <table adk-table adkCheckboxes [adkColumns]="[{ key: 'name' }]">
        <ng-template adkCell="parts">
          <table adk-table adkCheckboxes [adkRows]="parts" [adkColumns]="[{ key: 'name' }]"></table>
        </ng-template>
      </table>
    </form>
  `,
})
class Ticks {
  rows = itemsOf('A', 'B', 'C', 'D');
  parts = itemsOf('Part');
  barred = signal<ID | null>(null);
  selectable = (id: ID) => id !== this.barred();
}

async function setup() {
  const page = render(Ticks);
  await settle();
  const boxes = page.all('form > table > tbody > tr > td > input') as HTMLInputElement[];
  return {
    ...page,
    boxes,
    ticks: () => boxes.map((box) => (box.checked ? 'x' : '.')).join(''),
    selection: page.fixture.debugElement.children[0].injector.get(AdkSelection),
  };
}

async function shiftClick(box: Element) {
  box.dispatchEvent(new MouseEvent('click', { bubbles: true, shiftKey: true }));
  await settle();
}

it('names each checkbox as provideAdkLabels says', async () => {
  const { boxes } = await setup();
  expect(boxes[1].getAttribute('aria-label')).toBe('Wähle B');
});

it('ticks a range with Shift, less the rows that are not selectable', async () => {
  const { boxes, ticks, host } = await setup();
  host.barred.set(2);
  await click(boxes[0]);
  await shiftClick(boxes[2]);
  expect([ticks(), boxes[1].disabled]).toEqual(['x.x.', true]);
});

it('stays ticked when a range ends on a ticked row, and when its form is reset', async () => {
  const { boxes, ticks, one } = await setup();
  await click(boxes[2]);
  await click(boxes[1]);
  await shiftClick(boxes[2]);
  expect(ticks()).toBe('.xx.');
  one<HTMLFormElement>('form').reset();
  expect(ticks()).toBe('.xx.');
});

it('stays unticked when the click is cancelled, or the tick is undone or refused', async () => {
  const { boxes, ticks, one, host, selection } = await setup();
  one('form').addEventListener('click', (event) => event.preventDefault(), { once: true });
  await click(boxes[0]);
  boxes[1].click();
  selection.deselect(2);
  host.barred.set(3);
  await click(boxes[2]);
  expect([ticks(), selection.count()]).toEqual(['....', 0]);
});

it('leaves the ticks of a table inside a cell to that table', async () => {
  const { all, one, selection } = await setup();
  await click(one('td tbody input'));
  expect([all('td tr[data-selected]').length, selection.count()]).toEqual([1, 0]);
});
