import { Component, inject, InjectionToken } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { afterEach, expect, it, vi } from 'vitest';
import { AdkError, provideAdkSource, type AdkSource } from '@adk/state';
import { AdkExport } from '@adk/state/export';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkPagination } from '@adk/state/pagination';
import { adkReferences } from '@adk/state/record';
import { AdkSelection } from '@adk/state/selection';
import { fakeSource } from '@adk/state/testing';
import { AdkExportMenu, provideAdkExportLabels } from '@adk/state/ui/export';
import { AdkTable, type AdkColumn } from '@adk/state/ui/table';
import { orders, render, type Order } from '../../../../../tests/screens';

const SOURCE = new InjectionToken<AdkSource<Order>>('source');
const COUNT = 1200;

@Component({
  imports: [AdkExportMenu, AdkTable],
  hostDirectives: [AdkList, AdkPagination, AdkLoader, AdkSelection, AdkExport],
  providers: [provideAdkSource(() => inject(SOURCE))],
  template: `<adk-export-menu />
    <table adk-table [adkColumns]="columns"></table>`,
})
class Page {
  readonly selection = inject(AdkSelection);
  readonly others = adkReferences(fakeSource(orders(COUNT)));
  readonly columns: AdkColumn<Order>[] = [
    {
      key: 'id',
      format: ({ id }) => this.others.get(id)?.title ?? 'not loaded',
      prepare: (rows) => this.others.load(rows.map(({ id }) => id)),
    },
  ];
}

async function setup() {
  const source = fakeSource(orders(COUNT));
  const files: Blob[] = [];
  vi.stubGlobal(
    'URL',
    class extends URL {
      static override createObjectURL = (file: Blob) => `blob:${files.push(file)}`;
      static override revokeObjectURL = vi.fn();
    },
  );
  vi.spyOn(HTMLAnchorElement.prototype, 'click').mockReturnValue();
  TestBed.configureTestingModule({
    providers: [{ provide: SOURCE, useValue: source }, provideAdkExportLabels({ cancel: 'Halt' })],
  });
  const fixture = TestBed.createComponent(Page);
  await render();
  const menu: HTMLElement = fixture.nativeElement.querySelector('adk-export-menu');
  const press = async (text: string) => {
    [...menu.querySelectorAll('button')].find((each) => each.textContent.trim() === text)!.click();
    await render();
  };
  const saved = async () => {
    await vi.waitUntil(() => files.length, { timeout: 20_000 });
    const reader = new FileReader();
    await new Promise((resolve) => ((reader.onload = resolve), reader.readAsText(files[0])));
    return (reader.result as string).trim().split('\r\n').slice(1);
  };
  return { source, menu, press, saved, files, page: fixture.componentInstance };
}

afterEach(() => void (vi.unstubAllGlobals(), vi.restoreAllMocks()));

it('saves every matching row, with the names that a column prepares', async () => {
  const { press, saved, menu } = await setup();
  expect(menu.textContent).not.toContain('Selected rows');
  await press('CSV');
  expect(await saved()).toEqual(orders(COUNT).map(({ title }) => title));
});

it('offers the selected rows first, while there are some', async () => {
  const { press, saved, page } = await setup();
  page.selection.select(2, 3);
  await render();
  await press('CSV');
  expect(await saved()).toEqual(['order 2', 'order 3']);
});

it('shows its progress until it is cancelled, and then a failure', async () => {
  const { press, source, menu, files } = await setup();
  source.hold();
  await press('Excel');
  expect(menu.textContent).toContain('Exporting 0 of 1,200');
  await press('Halt');
  expect([menu.querySelector('progress, [role=alert]'), files]).toEqual([null, []]);

  source.hold(false);
  source.failNext(new AdkError('network', 'No connection.'));
  await press('CSV');
  expect(menu.querySelector('[role=alert]')?.textContent).toBe('The export failed. No connection.');
});

it('names the piece that it lacks', () => {
  const fixture = TestBed.createComponent(AdkExportMenu);
  expect(() => fixture.detectChanges()).toThrow('there is no AdkExport');
});
