import { ChangeDetectionStrategy, Component, input, model, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { ADK_TABLE, type AdkColumn } from '@adk/state/ui/table';
import { expect, it, vi } from 'vitest';
import { click, press, render, settle, setup, type, type Item } from './table.fixture';

const NAMES = 'td[data-column=name]';

it('renders the other changed rows after one has thrown', async () => {
  @Component({ selector: 'app-fussy', template: '{{ name() }}' })
  class Fussy {
    row = input.required<Item>();
    name() {
      if (this.row().name === 'bad') throw new Error('cannot format');
      return this.row().name;
    }
  }
  const { items, texts } = await setup([{ key: 'stock' }, { key: 'name', cell: () => Fussy }]);
  items.list.patch(1, { name: 'bad' });
  items.list.patch(3, { name: 'Plum' });
  expect(() => TestBed.tick()).toThrow('cannot format');
  items.list.patch(1, { name: 'Lime' });
  await settle();
  expect(texts(NAMES)).toEqual(['Lime', 'Apple', 'Plum']);
});

it('renders a row once for several writes, and not after it has left the screen', async () => {
  const format = vi.fn(({ name }: Item) => name);
  const { items } = await setup([{ key: 'stock' }, { key: 'name', format }]);
  format.mockClear();
  items.list.patch(1, { name: 'first' });
  items.list.patch(1, { name: 'second' });
  items.selection.toggle(2);
  await settle();
  expect(new Set(format.mock.results.map(({ value }) => value))).toEqual(new Set(['second']));

  const get = vi.spyOn(items.list, 'get');
  items.list.remove(1);
  await settle();
  get.mockClear();
  items.selection.selectAllMatching(3);
  await settle();
  expect(new Set(get.mock.calls.flat())).toEqual(new Set([2, 3]));
});

it('never shows new rows through the old columns or templates', async () => {
  interface Row {
    id: number;
    old?: { text: string };
    new?: { text: string };
  }
  @Component({
    imports: [ADK_TABLE],
    template: `
      <table adk-table [adkRows]="rows()" [adkColumns]="columns()">
        @if (rows()[0].old) {
          <ng-template adkCell="extra" let-row>{{ $any(row).old.text }}</ng-template>
        }
      </table>
    `,
  })
  class Swapped {
    rows = signal<Row[]>([{ id: 1, old: { text: 'old' } }]);
    columns = signal<AdkColumn<Row>[]>([{ key: 'text', format: (row) => row.old!.text }]);
  }
  const { host, texts } = render(Swapped);
  await settle();
  expect(texts('td')).toEqual(['old', 'old']);
  host.rows.set([{ id: 1, new: { text: 'new' } }]);
  host.columns.set([{ key: 'text', format: (row) => row.new!.text }]);
  await settle();
  expect(texts('td')).toEqual(['new']);
});

it('shows an edit and a tick after one check of the view, outside a tick of the app', async () => {
  const { items, texts, fixture, all } = await setup([{ key: 'name' }]);
  items.list.patch(2, { name: 'Plum' });
  items.selection.toggle(2);
  fixture.changeDetectorRef.detectChanges();
  expect(texts(`tr[data-selected] ${NAMES}`)).toEqual(['Plum']);
  expect(all('tbody :checked')).toHaveLength(1);
});

it('lets a table inside an editor open its own editors', async () => {
  @Component({
    selector: 'app-parts',
    imports: [ADK_TABLE],
    template: '<table adk-table [adkRows]="parts" [adkColumns]="columns"></table>',
    changeDetection: ChangeDetectionStrategy.OnPush,
  })
  class Parts {
    value = model<unknown>();
    parts = [{ id: 1, part: 'Stem' }];
    columns = [{ key: 'part', editor: 'text' }];
  }
  const { one, texts } = await setup([{ key: 'name', editor: Parts }]);
  await click(one(NAMES));
  await click(one('td[data-column=part]'));
  type('Leaf');
  await press('Enter');
  expect(texts('td[data-column=part]')).toEqual(['Leaf']);
});
