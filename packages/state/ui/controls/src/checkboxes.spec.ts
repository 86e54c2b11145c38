import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { expect, it, vi } from 'vitest';
import type { ID } from '@adk/state';
import { AdkList } from '@adk/state/list';
import { AdkSelection } from '@adk/state/selection';
import { AdkHeaderCheckbox, AdkRowCheckbox } from '@adk/state/ui/controls';
import { render, Rows } from './controls.fixture';

@Component({
  hostDirectives: [Rows],
  imports: [AdkHeaderCheckbox, AdkRowCheckbox],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <form>
      <input adk-header-checkbox />
      @for (row of rows.view.rows(); track row.id) {
        <input adk-row-checkbox [adkId]="row.id" [adkLabel]="row.name" />{{ count() }}
      }
    </form>
  `,
})
class Ticks {
  rows = inject(Rows);
  count = vi.fn(() => '');
}

@Component({
  hostDirectives: [Rows],
  imports: [AdkHeaderCheckbox, AdkList, AdkSelection],
  template: `
    <p adk-list adk-selection #inner="adkSelection" [adkItems]="[{ id: 'a' }]">
      <input adk-header-checkbox />
    </p>
    <input adk-header-checkbox [adkFor]="inner" [adkIds]="['b', 'c']" />
    <output>{{ inner.ids().join() }}</output>
  `,
})
class Nested {}

@Component({
  hostDirectives: [AdkSelection],
  imports: [AdkHeaderCheckbox],
  template: `<input adk-header-checkbox />`,
})
class Listless {}

async function setup() {
  const screen = await render(Ticks);
  const boxes = () => screen.all('[adk-row-checkbox]');
  const ticks = () => boxes().reduce((text, box) => text + (box.checked ? 'x' : '.'), '');
  return { ...screen, ...screen.host.rows, boxes, ticks, header: screen.one('input') };
}

it('selects a range in the order on screen, less the rows that are not selectable', async () => {
  const { fixture, sort, selection, boxes, ticks, click, settle } = await setup();
  fixture.componentRef.setInput('adkSelectable', (id: ID) => id !== 93);
  sort.set([{ key: 'id', direction: 'desc' }]);
  await settle();
  await click(boxes()[1]);
  await click(boxes()[4], true);
  expect([ticks(), selection.ids()]).toEqual(['.x.xx.....', [94, 92, 91]]);
  expect(boxes()[2].disabled).toBe(true);
  expect(boxes()[2].getAttribute('aria-label')).toBe('Select row 93');
});

it('stays ticked when a range ends on a ticked row, and when its form is reset', async () => {
  const { boxes, ticks, click, one } = await setup();
  await click(boxes()[3]);
  await click(boxes()[1]);
  await click(boxes()[3], true);
  one<HTMLFormElement>('form').reset();
  expect(ticks()).toBe('.xxx......');
});

it('stays unticked when the click is cancelled, or the tick is undone or refused', async () => {
  const { fixture, root, selection, boxes, ticks, click, settle } = await setup();
  root.addEventListener('click', (event) => event.preventDefault(), { once: true });
  await click(boxes()[0]);
  boxes()[1].click();
  selection.clear();
  await settle();
  let allowed = true;
  fixture.componentRef.setInput('adkSelectable', () => allowed);
  await settle();
  allowed = false;
  await click(boxes()[2]);
  expect([ticks(), selection.count()]).toEqual(['..........', 0]);
});

it('takes the header from mixed to all to none, for this page only', async () => {
  const { header, selection, boxes, click } = await setup();
  selection.select(50);
  await click(boxes()[0]);
  expect([header.indeterminate, header.dataset['state']]).toEqual([true, 'mixed']);
  await click(header);
  expect([header.checked, header.indeterminate, selection.count()]).toEqual([true, false, 11]);
  await click(header);
  expect([header.checked, selection.ids()]).toEqual([false, [50]]);
});

it('ends a selection of all matching rows when the header is unticked', async () => {
  const { header, selection, click, settle } = await setup();
  selection.selectAllMatching(95);
  await settle();
  await click(header);
  expect(selection.count()).toBe(0);
});

it('disables the header without rows, and in single selection', async () => {
  const { fixture, header, filter, boxes, ticks, click, settle } = await setup();
  filter.setSearch('nothing');
  await settle();
  expect(header.disabled).toBe(true);
  filter.clear();
  await settle();
  expect(header.disabled).toBe(false);
  fixture.componentRef.setInput('adkMultiple', false);
  await click(boxes()[0]);
  await click(boxes()[2], true);
  expect([header.disabled, ticks()]).toEqual([true, '..x.......']);
});

it('wakes only the ticked row and the header, and runs no template', async () => {
  const { host, selection, boxes, click } = await setup();
  const [selected, coverage] = [vi.spyOn(selection, 'selected'), vi.spyOn(selection, 'coverage')];
  host.count.mockClear();
  await click(boxes()[4]);
  expect(new Set(selected.mock.calls.flat())).toEqual(new Set([5]));
  expect(coverage).toHaveBeenCalledTimes(1);
  expect(host.count).not.toHaveBeenCalled();
});

it('takes the ids of a nested list, or given ones, and not those of the outer view', async () => {
  const { all, one, click } = await render(Nested);
  for (const box of all('input')) await click(box);
  expect(one('output').textContent).toBe('a,b,c');
});

it('names the missing list', async () => {
  await expect(render(Listless)).rejects.toThrow('AdkHeaderCheckbox: there is no AdkList');
});
