import { HttpBackend, HttpResponse } from '@angular/common/http';
import { Component, inject, signal, type OnInit, type Type } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Subject } from 'rxjs';
import { expect, it, vi } from 'vitest';
import { provideAdkSource } from '@adk/state';
import { createAdkCollection } from '@adk/state/collection';
import { AdkHttpClient } from '@adk/state/http';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkMutations } from '@adk/state/mutations';
import { AdkPagination } from '@adk/state/pagination';
import { AdkSort } from '@adk/state/sort';
import { fakeSource, mockDirective } from '@adk/state/testing';
import { ADK_TABLE, type AdkColumn } from '@adk/state/ui/table';
import { itemsOf, render, settle, type Item } from './table.fixture';

const source = provideAdkSource(() => fakeSource(itemsOf('Pear')));
const NO_LOADER = expect.stringContaining('Add AdkLoader');
const NO_MUTATIONS = expect.stringMatching(/"name".*Add AdkMutations/);

@Component({ imports: [ADK_TABLE], template: `<table adk-table [adkColumns]="columns()"></table>` })
class Table {
  columns = signal<AdkColumn<Item>[]>([{ key: 'name', editor: 'text' }]);
}

function watchWarnings() {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined);
  return async () => {
    await settle();
    await new Promise((resolve) => setTimeout(resolve));
    await settle();
    return warn.mock.calls.flat();
  };
}

function tableWith(hostDirectives: Type<unknown>[], providers = [source]) {
  TestBed.overrideComponent(Table, { add: { hostDirectives, providers } });
  return render(Table);
}

it.each<[string, Type<unknown>[], unknown[]]>([
  ['only a list', [AdkList], [NO_MUTATIONS, NO_LOADER]],
  ['no loader', [AdkList, AdkSort, AdkMutations], [NO_LOADER]],
  ['no mutations', [AdkList, AdkLoader], [NO_MUTATIONS]],
  ['both', [AdkList, AdkLoader, AdkMutations], []],
])('warns once of each missing piece, for a source with %s', async (_, pieces, expected) => {
  const warnings = watchWarnings();
  const { host } = tableWith(pieces);
  await warnings();
  host.columns.update((columns) => [...columns]);
  expect(await warnings()).toEqual(expected);
});

it('is silent without a source', async () => {
  const warnings = watchWarnings();
  tableWith([AdkList, AdkSort], []);
  expect(await warnings()).toEqual([]);
});

it('is silent when a test has replaced the pieces', async () => {
  const warnings = watchWarnings();
  mockDirective(AdkLoader, {});
  mockDirective(AdkMutations, {});
  tableWith([AdkList, AdkSort, AdkLoader, AdkMutations]);
  expect(await warnings()).toEqual([]);
});

it.each<[string, Type<unknown>[], unknown[]]>([
  ['a sorted list', [AdkList, AdkSort, AdkMutations], [NO_LOADER]],
  ['a paged list', [AdkList, AdkPagination], [NO_LOADER]],
  ['a list that is only written to', [AdkList, AdkMutations], []],
])('judges %s without a table', async (_, pieces, expected) => {
  const warnings = watchWarnings();
  TestBed.runInInjectionContext(() => createAdkCollection({ pieces, providers: [source] }));
  expect(await warnings()).toEqual(expected);
});

it('is silent when code fills the list from a slow request', async () => {
  @Component({
    hostDirectives: [{ directive: AdkHttpClient, inputs: ['adkUrl'] }, AdkList, AdkPagination],
    imports: [ADK_TABLE],
    template: `<table adk-table></table>`,
  })
  class ByHand implements OnInit {
    http = inject(AdkHttpClient);
    list = inject(AdkList);
    ngOnInit() {
      void this.http.get().then(({ items }) => this.list.set(items as Item[]));
    }
  }
  const warnings = watchWarnings();
  const reply = new Subject<HttpResponse<unknown>>();
  const { fixture } = render(ByHand, [{ provide: HttpBackend, useValue: { handle: () => reply } }]);
  fixture.componentRef.setInput('adkUrl', '/items');
  await warnings();
  reply.next(new HttpResponse({ body: { data: itemsOf('Pear'), items: 1 } }));
  reply.complete();
  expect(await warnings()).toEqual([]);
});
