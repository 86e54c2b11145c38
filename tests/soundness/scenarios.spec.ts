import { provideHttpClient } from '@angular/common/http';
import { ApplicationRef, Component, Directive, inject, viewChild } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { NavigationStart } from '@angular/router';
import { setupServer } from 'msw/node';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { provideAdkSource } from '@adk/state';
import { provideAdkCache } from '@adk/state/cache';
import { AdkFilter } from '@adk/state/filter';
import { httpSource, jsonServerV0Dialect, jsonServerV1Dialect } from '@adk/state/http';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkMutations } from '@adk/state/mutations';
import { AdkPagination } from '@adk/state/pagination';
import { AdkSelection } from '@adk/state/selection';
import { fakeSource } from '@adk/state/testing';
import { collectionHandlers } from '@adk/state/testing/msw';
import { mountCollection, range, rowsOf, type Row } from '../collection';
import { startApp } from './screen';

describe('a selection beside a loader', () => {
  async function setup() {
    const source = fakeSource(rowsOf(95));
    const mounted = mountCollection(source, {
      directives: [AdkSelection, AdkFilter, AdkMutations],
    });
    const selection = mounted.inject(AdkSelection);
    async function ticked() {
      await mounted.fixture.whenStable();
      return mounted.list.ids().filter((id) => selection.selected(id));
    }
    await ticked();
    return { ...mounted, source, selection, ticked };
  }

  it('ticks nothing on the next page for the first row of this one', async () => {
    const { selection, pages, list, ticked } = await setup();
    selection.select(1);
    pages.next();
    expect([await ticked(), list.ids(), selection.ids()]).toEqual([[], range(11, 20), [1]]);
  });

  it('can untick a row after a copy has replaced it', async () => {
    const { selection, loader, list, ticked } = await setup();
    const original = list.get(3);
    selection.select(3);
    await loader.load();
    expect([await ticked(), list.get(3) === original]).toEqual([[3], false]);
    selection.deselect(3);
    expect(selection.count()).toBe(0);
  });

  it('covers a page not yet seen with all matching, and reads only that page', async () => {
    const { selection, pages, source, ticked } = await setup();
    selection.selectAllMatching(95);
    selection.deselect(7);
    pages.goTo(3);
    expect([await ticked(), selection.count()]).toEqual([range(21, 30), 94]);
    expect(selection.value()).toEqual({ all: true, except: [7] });
    expect(source.requests.map(({ query }) => query?.page)).toEqual([1, 3]);
  });

  it('reads and clears an id that a filter hides', async () => {
    const { selection, inject, ticked } = await setup();
    selection.select(1);
    inject(AdkFilter).set('id', 5);
    expect([await ticked(), selection.ids()]).toEqual([[], [1]]);
    selection.clear();
    expect(selection.ids()).toEqual([]);
  });

  it('loses a deleted id, and not one that was paged away', async () => {
    const { selection, inject, pages, ticked } = await setup();
    selection.select(2, 3);
    await inject(AdkMutations).remove(2);
    pages.next();
    expect([await ticked(), selection.ids()]).toEqual([[], [3]]);
  });
});

describe('over HTTP', () => {
  const url = 'http://localhost/rows';
  const server = setupServer();
  beforeAll(() => server.listen({ onUnhandledRequest: 'error' }));
  afterAll(() => server.close());

  describe.each([
    ['json-server-v0', jsonServerV0Dialect(), '?_page=2&_limit=5'],
    ['json-server-v1', jsonServerV1Dialect(), '?_page=2&_per_page=5'],
  ] as const)('to %s', (name, dialect, paging) => {
    function setup(rows: Row[]) {
      server.resetHandlers(...collectionHandlers(url, rows, { dialect: name }));
      TestBed.configureTestingModule({ providers: [provideHttpClient()] });
      return TestBed.runInInjectionContext(() => httpSource<Row>({ url, dialect }));
    }

    it('reads the second five of twelve rows', async () => {
      const source = setup(rowsOf(12));
      const sent: string[] = [];
      server.events.on('request:start', ({ request }) => void sent.push(request.url));
      const { items, total } = await source.get({ page: 2, limit: 5 });
      expect([items.map(({ id }) => +id), total, sent]).toEqual([range(6, 10), 12, [url + paging]]);
    });

    it('filters by text with a plus, a space and an ampersand', async () => {
      const names = ['a b c&d', 'a+b c', 'a+b c&d', 'a+b+c&d'];
      const source = setup(names.map((name, index) => ({ id: index + 1, name })));
      const { items } = await source.get({ filters: { name: 'a+b c&d' } });
      expect(items.map(({ name }) => name)).toEqual(['a+b c&d']);
    });
  });

  @Directive({
    hostDirectives: [AdkList, { directive: AdkPagination, inputs: ['adkLimit'] }, AdkLoader],
    providers: [provideAdkSource(() => httpSource({ url }))],
  })
  class Domain {}

  @Component({ selector: 'app-rows', template: '', hostDirectives: [Domain] })
  class Rows {
    list = inject(AdkList);
  }

  @Component({ imports: [Rows], template: '<app-rows #plain /><app-rows #five [adkLimit]="5" />' })
  class Consumer {
    plain = viewChild.required<Rows>('plain');
    five = viewChild.required<Rows>('five');
  }

  async function render() {
    server.resetHandlers(...collectionHandlers(url, rowsOf(12)));
    TestBed.configureTestingModule({ providers: [provideHttpClient()] });
    const fixture = TestBed.createComponent(Consumer);
    await fixture.whenStable();
    return fixture.componentInstance;
  }

  it('loads from the URL of a domain directive when nothing is bound', async () => {
    expect((await render()).plain().list.count()).toBe(10);
  });

  it('takes a size from a template, through a component that does not list the input', async () => {
    expect((await render()).five().list.count()).toBe(5);
  });
});

it('asks once and navigates once for a sort that the URL gives back', async () => {
  const { mount, server, router } = await startApp([provideAdkCache({ prefetchNext: false })]);
  const ref = await mount();
  await server.answer();
  const navigations: string[] = [];
  router.events.subscribe(
    (event) => event instanceof NavigationStart && navigations.push(event.url),
  );
  const earlier = server.urls.length;
  ref.instance.sort.toggle('name');
  await server.answer();
  await TestBed.inject(ApplicationRef).whenStable();
  expect([navigations, router.url]).toEqual([['/?sort=name&adk=2'], '/?sort=name&adk=2']);
  expect(server.urls.slice(earlier)).toEqual(['/rows?_page=1&_limit=2&_sort=name&_order=asc']);
  ref.destroy();
});
