import { Component, input, model, output, signal } from '@angular/core';
import { AdkError, type ID } from '@adk/state';
import { fakeSource } from '@adk/state/testing';
import { adkBind } from '@adk/state/ui/outlet';
import { ADK_TABLE, provideAdkTableLabels, type AdkColumn } from '@adk/state/ui/table';
import { describe, expect, it, vi } from 'vitest';
import {
  click,
  Items,
  itemsOf,
  press,
  render,
  settle,
  setup,
  SOURCE,
  type,
  type Item,
} from './table.fixture';

const NAMES = 'tbody [data-column=name]';

@Component({
  selector: 'td[app-stock]',
  template: '<button (click)="more.emit()">{{ count() }}</button>',
})
class Stock {
  count = input<number | null>(0);
  more = output();
}

@Component({ selector: 'app-badge', template: '{{ row().name }}!' })
class Badge {
  row = input.required<Item>();
}

@Component({
  selector: 'app-pick',
  template: `<button (click)="value.set('Fig')">{{ label() }}={{ value() }}</button>`,
})
class Pick {
  label = input('');
  value = model<string>();
}

@Component({
  imports: [ADK_TABLE],
  hostDirectives: [Items],
  template: `
    <table adk-table [adkColumns]="[{ key: 'stock', footer: 'Sum' }]">
      <caption>
        Fruit
      </caption>
      <ng-template adkCell="name" adkLabel="Name" adkSortable let-row let-id="id"
        >{{ id }}. {{ row.name }}</ng-template
      >
      <ng-template adkHeader="stock"><i>Left</i></ng-template>
      <ng-template adkFooter="name">End</ng-template>
      <ng-template adkEmpty>Nothing</ng-template>
      <ng-template adkLoading>Wait</ng-template>
      <ng-template adkError let-error let-retry="retry"
        ><button (click)="retry()">{{ error.status }}</button></ng-template
      >
      @if (wholeRow()) {
        <ng-template adkRow let-row
          ><td colspan="2">All of {{ row.name }}</td></ng-template
        >
      }
    </table>
  `,
})
class Templated {
  wholeRow = signal(false);
}

// The collection around the table must not be taken for the array's.
@Component({
  imports: [ADK_TABLE],
  hostDirectives: [Items],
  template: `
    <table
      adk-table
      adkCheckboxes
      [adkRows]="rows"
      [adkColumns]="columns"
      [adkSearch]="search()"
      [adkSort]="[{ key: 'name', direction: 'asc' }]"
      [(adkSelected)]="selected"
      [adkRowClass]="classOf"
      (adkEdited)="edits.push($event.changes)"
    ></table>
  `,
})
class OverArray {
  rows = itemsOf('Pear', 'Apple', 'Fig');
  columns: AdkColumn<Item>[] = [{ key: 'name', sortable: true, editor: 'text' }];
  search = signal('');
  selected = signal<ID[]>([]);
  edits: object[] = [];
  classOf = (row: Item) => row.name.toLowerCase();
}

describe('columns', () => {
  it('gives every column a header cell, that of the checkboxes too', async () => {
    const { all, one } = await setup([{ key: 'name' }, { key: 'stock' }]);
    expect(all('thead th[scope=col]')).toHaveLength(one('tbody tr').children.length);
    expect(one('thead [type=checkbox]').parentElement!.tagName).toBe('TH');
  });

  it('shows fields as text, markup included', async () => {
    const rows = [
      { ...itemsOf('<img src=x>')[0], stock: 0 },
      { ...itemsOf('')[0], id: 2, stock: null },
    ];
    const { texts, all } = await setup([{ key: 'name' }, { key: 'stock' }, { key: 'maker.city' }], {
      rows,
    });
    expect(texts('tbody [data-column]')).toEqual(['<img src=x>', '0', 'Oslo', '', '', 'Oslo']);
    expect(all('img')).toEqual([]);
  });

  it('hides and reorders', async () => {
    const { texts, host } = await setup([{ key: 'name' }, { key: 'stock', hidden: true }]);
    expect(texts('th[data-column]')).toEqual(['name']);
    host.visible.set(['stock', 'gone', 'name']);
    await settle();
    expect(texts('th[data-column]')).toEqual(['stock', 'name']);
    expect(texts('tbody tr:first-child [data-column]')).toEqual(['1', 'Pear']);
  });

  it('sorts from a header', async () => {
    const { texts, one } = await setup([{ key: 'name', sortable: true }]);
    await click(one('th button'));
    expect(one('th[data-column]').getAttribute('aria-sort')).toBe('ascending');
    expect(texts(NAMES)).toEqual(['Apple', 'Fig', 'Pear']);
  });

  it('binds a filter component both ways', async () => {
    const { texts, one, items } = await setup([{ key: 'name', header: 'Name', filter: Pick }]);
    await click(one('app-pick button'));
    expect(texts(NAMES)).toEqual(['Fig']);
    items.filter.set('name', 'Pear');
    await settle();
    expect(texts('app-pick')).toEqual(['Name=Pear']);
  });

  it('renders a component in a cell or as the cell, and updates it in place', async () => {
    const more = vi.fn();
    const { texts, one, items } = await setup([
      { key: 'name', cell: () => Badge },
      {
        key: 'stock',
        td: (row) =>
          adkBind(Stock, {
            inputs: { count: row.stock },
            outputs: { more: () => more(row.stock) },
          }),
      },
    ]);
    const cell = one('tr > td[app-stock][data-column=stock]');
    items.list.patch(1, { name: 'Plum', stock: 9 });
    await settle();
    await click(cell.querySelector('button')!);
    expect(texts('tbody tr:first-child > [data-column]')).toEqual(['Plum!', '9']);
    expect(more.mock.calls).toEqual([[9]]);
  });

  it.each<[AdkColumn<Item>[], RegExp]>([
    [[{ key: 'name' }, { key: 'name' }], /repeated column key is "name"/],
    [[{ key: '' }], /key is ""/],
    [[{ key: 'name', editor: 'select' }], /"name" has no options/],
  ])('refuses %j', (columns, message) => expect(setup(columns)).rejects.toThrow(message));
});

describe('templates', () => {
  it('replace each part', async () => {
    const source = fakeSource(itemsOf('Pear'), { hold: true });
    const { texts, host, one, fixture } = render(Templated, [
      { provide: SOURCE, useValue: source },
    ]);
    await settle();
    expect(texts('[role=status]')).toEqual(['Wait']);
    source.releaseAll();
    await settle();
    expect(texts('caption, th, td')).toEqual([
      'Fruit',
      'Left',
      'Name',
      '1',
      '1. Pear',
      'Sum',
      'End',
    ]);
    host.wholeRow.set(true);
    await settle();
    expect(texts('tbody > tr > td')).toEqual(['All of Pear']);

    const items = fixture.debugElement.injector.get(Items);
    items.list.clear();
    await settle();
    expect(texts('[role=status]')).toEqual(['Nothing']);
    source.hold(false);
    source.failNext(new AdkError('http', 'Down', { status: 503 }));
    await items.loader.load();
    await settle();
    expect(texts('[role=alert]')).toEqual(['503']);
    await click(one('[role=alert] button'));
    expect(texts('tbody td')).toEqual(['All of Pear']);
  });
});

describe('states', () => {
  it('keeps old rows through a load and an error, and retries', async () => {
    const { texts, one, items, source } = await setup([{ key: 'name' }]);
    source.hold();
    void items.loader.load();
    await settle();
    expect(texts('tbody[aria-busy=true] [data-column]')).toHaveLength(3);
    source.pending[0].fail(new AdkError('network', 'No connection.'));
    await settle();
    expect(texts('[role=alert]')[0]).toContain('No connection.');
    expect(texts(NAMES)).toHaveLength(3);
    source.hold(false);
    await click(one('[role=alert] button'));
    expect(texts('[role=alert], [aria-busy]')).toEqual([]);
  });

  it('translates its labels', async () => {
    const empty = signal('Leer');
    const providers = [provideAdkTableLabels({ empty })];
    const { texts, source } = await setup([{ key: 'name' }], { rows: [], hold: true, providers });
    expect(texts('[colspan="2"] [role=status]')).toEqual(['Loading…']);
    source.releaseAll();
    await settle();
    empty.set('Vide');
    await settle();
    expect(texts('[role=status]')).toEqual(['Vide']);
  });
});

describe('rows', () => {
  async function counted() {
    const rendered = new Set<ID>();
    const format = (row: Item) => (rendered.add(row.id), row.name);
    const rows = itemsOf(...Array.from({ length: 50 }, (_, index) => `row ${index}`));
    const page = await setup([{ key: 'name', format, editor: 'text' }, { key: 'stock' }], { rows });
    expect(rendered.size).toBe(50);
    rendered.clear();
    // The table's own loop asks for the key of every row.
    const trackId = vi.spyOn(page.items.writes, 'trackId');
    return { ...page, rendered, looped: () => trackId.mock.calls.some(([id]) => id === 50) };
  }

  it('re-renders one row per edit', async () => {
    const { all, texts, rendered, looped } = await counted();
    await click(all(NAMES)[6]);
    type('Quince');
    await press('Enter');
    expect(texts(NAMES)[6]).toBe('Quince');
    expect([...rendered]).toEqual([7]);
    expect(looped()).toBe(false);
  });

  it('re-renders no other row for a tick', async () => {
    const { all, texts, rendered, looped } = await counted();
    await click(all('tbody input')[6]);
    expect(texts('tr[data-selected] [data-column=stock]')).toEqual(['7']);
    expect([...rendered].filter((id) => id !== 7)).toEqual([]);
    expect(looped()).toBe(false);
  });

  it('keeps the DOM and the editor of a created row when it gets its id', async () => {
    const { one, items, source, updates } = await setup([
      { key: 'id' },
      { key: 'name', editor: 'text' },
    ]);
    source.hold();
    void items.writes.create({ name: 'New' });
    await settle();
    const row = one('tr[data-pending]');
    await click(row.querySelector('button')!);
    type('Newer');
    source.hold(false);
    source.releaseAll();
    await settle();
    expect(one('tbody tr:last-child')).toBe(row);
    expect(row.querySelector('[data-column=id]')!.textContent).toBe('4');
    await press('Enter');
    expect(updates()).toEqual([{ name: 'Newer' }]);
  });

  it('passes the focus on when a row goes', async () => {
    const { all, items } = await setup([{ key: 'name', editor: 'text' }]);
    const [first, second] = all('tbody button');
    first.focus();
    void items.writes.remove(1);
    await settle();
    expect(document.activeElement).toBe(second);
  });
});

describe('a plain array', () => {
  it('sorts, searches, selects and edits, apart from the collection around it', async () => {
    const source = fakeSource(itemsOf('Outer'));
    const { texts, one, host } = render(OverArray, [{ provide: SOURCE, useValue: source }]);
    await settle();
    expect(texts(NAMES)).toEqual(['Apple', 'Fig', 'Pear']);
    await click(one('th button'));
    host.search.set('p');
    await settle();
    expect(texts(NAMES)).toEqual(['Pear', 'Apple']);
    await click(one('thead input'));
    expect(host.selected()).toEqual([1, 2]);

    await click(one(NAMES));
    type('Plum');
    await press('Enter');
    expect(texts('tr.plum button')).toEqual(['Plum']);
    expect(host.edits).toEqual([{ name: 'Plum' }]);
    expect(host.rows[0].name).toBe('Pear');
    expect(source.requests.map(({ kind }) => kind)).toEqual(['get']);
  });
});
