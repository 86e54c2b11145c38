import { Component, ErrorHandler, inject, input, signal, type OnChanges } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import type { ID } from '@adk/state';
import { AdkList } from '@adk/state/list';
import { AdkSelection } from '@adk/state/selection';
import { ADK_TABLE, type AdkColumn } from '@adk/state/ui/table';
import { describe, expect, it, vi } from 'vitest';
import { itemsOf, render, settle, setup, type Item } from './table.fixture';

const NAMES = 'td[data-column=name]';

@Component({
  imports: [ADK_TABLE],
  template: `
    <table
      adk-table
      adkCheckboxes
      [adkRows]="rows()"
      [adkColumns]="columns"
      [adkRowClass]="classOf"
      [adkFilters]="filters"
    ></table>
  `,
})
class Fruit {
  rows = signal(itemsOf('Pear', 'Apple', 'Fig'));
  columns: AdkColumn<Item>[] = [{ key: 'name' }];
  classOf?: (row: Item) => string;
  filters = {};
}

function watched<C>(type: new () => C) {
  const handleError = vi.fn();
  return { ...render(type, [{ provide: ErrorHandler, useValue: { handleError } }]), handleError };
}

describe('a row that is leaving', () => {
  it('is not asked whether it is selectable', async () => {
    @Component({
      imports: [ADK_TABLE, AdkList, AdkSelection],
      template: `
        <div adk-list adk-selection [adkItems]="rows()" [adkSelectable]="inStock">
          <table adk-table adkCheckboxes [adkColumns]="[{ key: 'name' }]"></table>
        </div>
      `,
    })
    class Stocked {
      rows = signal(itemsOf('Pear', 'Apple', 'Fig'));
      inStock = (id: ID) => this.rows().find((row) => row.id === id)!.stock! > 0;
    }
    const { host, texts, handleError } = watched(Stocked);
    await settle();
    host.rows.set(itemsOf('Pear'));
    await settle();
    expect([handleError.mock.calls, texts(NAMES)]).toEqual([[], ['Pear']]);
  });

  it('is neither classed nor formatted after the edit that filters it out', async () => {
    const { host, texts, handleError } = watched(Fruit);
    const amount = (row: Item) => row.stock!.toFixed(0);
    host.filters = { stock: { min: 0 } };
    host.columns = [{ key: 'name' }, { key: 'stock', format: amount }];
    host.classOf = amount;
    await settle();
    host.rows.update(([first, ...rest]) => [{ ...first, stock: null }, ...rest]);
    await settle();
    expect([handleError.mock.calls, texts(NAMES)]).toEqual([[], ['Apple', 'Fig']]);
  });
});

describe('a class that cannot be made', () => {
  async function broken(name: string) {
    const page = watched(Fruit);
    const ready = signal(false);
    const classOf = vi.fn((row: Item) => {
      if (!ready() && row.name === name) throw new Error('no class');
      return row.name;
    });
    page.host.classOf = classOf;
    await settle();
    return { ...page, ready, classOf };
  }

  it('is reported, holds up no cell, and appears once it can be', async () => {
    const { host, texts, handleError, ready } = await broken('Plum');
    host.rows.update(([first, ...rest]) => [{ ...first, name: 'Plum' }, ...rest]);
    await settle();
    expect(handleError.mock.calls).toEqual([[new Error('no class')]]);
    expect(texts(NAMES)).toEqual(['Plum', 'Apple', 'Fig']);
    ready.set(true);
    await settle();
    expect(texts(`.Plum ${NAMES}`)).toEqual(['Plum']);
  });

  it('leaves no watcher behind when it fails on the first render', async () => {
    const { host, texts, ready, classOf } = await broken('Apple');
    expect(texts(NAMES)).toEqual(['Pear', 'Apple', 'Fig']);
    host.rows.update(([first]) => [first]);
    await settle();
    classOf.mockClear();
    ready.set(true);
    await settle();
    expect(classOf.mock.calls.map(([row]) => row.name)).toEqual(['Pear']);
  });
});

describe('a callback that throws for one row', () => {
  @Component({ selector: 'td[app-own]', template: 'own' })
  class OwnCell {}
  @Component({ selector: 'app-own', template: 'own' })
  class Own {}
  const exceptApple =
    <R>(result: R) =>
    (row: Item) => {
      if (row.name === 'Apple') throw new Error('no cell');
      return result;
    };

  it.each<Partial<AdkColumn<Item>>>([
    { format: exceptApple('own') },
    { format: exceptApple('own'), editor: 'text' },
    { cell: exceptApple(Own) },
    { td: exceptApple(OwnCell) },
  ])('blanks that cell alone, and is reported once: %o', async (column) => {
    const { host, texts, handleError } = watched(Fruit);
    host.columns = [{ key: 'stock', ...column }, { key: 'name' }];
    await settle();
    expect(texts('td[data-column]')).toEqual(['own', 'Pear', '', 'Apple', 'own', 'Fig']);
    expect(handleError.mock.calls).toEqual([[new Error('no cell')]]);
  });

  it("leaves that row's checkbox working", async () => {
    const providers = [{ provide: ErrorHandler, useValue: { handleError: vi.fn() } }];
    const { items, all } = await setup([{ key: 'name', format: exceptApple('') }], { providers });
    items.selection.toggle(2);
    await settle();
    expect(all('tbody :checked')).toHaveLength(1);
  });
});

it('keeps a class that other code gave to a row', async () => {
  const { items, one } = await setup([{ key: 'name' }]);
  one('tbody tr').classList.add('flash');
  items.selection.toggle(1);
  await settle();
  expect(one('tbody tr').className).toBe('flash');
});

it('lets Angular stop a cell that writes its row at every render', async () => {
  let writes = 0;
  @Component({ selector: 'app-restless', template: '' })
  class Restless implements OnChanges {
    row = input<Item>();
    list = inject<AdkList<Item>>(AdkList);
    ngOnChanges() {
      if (writes-- > 0) this.list.update({ ...this.row()! });
    }
  }
  const { items } = await setup([{ key: 'name', cell: () => Restless }]);
  writes = 5000;
  items.list.patch(1, { name: 'Plum' });
  expect(() => TestBed.tick()).toThrow('NG0103');
  writes = 0;
});
