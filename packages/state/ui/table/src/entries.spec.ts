import { Component } from '@angular/core';
import { expect, it } from 'vitest';
import { fakeSource } from '@adk/state/testing';
import { ADK_TABLE } from '@adk/state/ui/table';
import { click, Items, itemsOf, render, settle, SOURCE } from './table.fixture';

@Component({
  imports: [ADK_TABLE],
  hostDirectives: [Items],
  template: `
    <table adk-table adkCheckboxes [adkColumns]="[{ key: 'name' }]">
      <ng-template adkDetail>More</ng-template>
    </table>
  `,
})
class Detailed {}

it('ticks a row of a row model on a click, and a range with Shift', async () => {
  const source = fakeSource(itemsOf('Pear', 'Apple', 'Fig'));
  const { all, fixture } = render(Detailed, [{ provide: SOURCE, useValue: source }]);
  const { selection } = fixture.debugElement.injector.get(Items);
  await settle();
  const boxes = all('tbody input');
  await click(boxes[0]);
  expect([1, 2, 3].filter((id) => selection.selected(id))).toEqual([1]);
  boxes[2].dispatchEvent(new MouseEvent('click', { shiftKey: true, bubbles: true }));
  expect(selection.count()).toBe(3);
});
