import { provideHttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import {
  ApplicationRef,
  Component,
  createEnvironmentInjector,
  Directive,
  effect,
  EnvironmentInjector,
  inject,
  Injectable,
  Injector,
  input,
  outputBinding,
  runInInjectionContext,
  signal,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideRouter, RouterOutlet } from '@angular/router';
import { RouterTestingHarness } from '@angular/router/testing';
import { expect, it, vi } from 'vitest';
import { provideAdkSource } from '@adk/state';
import { createAdkCollection, type AdkCollectionOptions } from '@adk/state/collection';
import { AdkHttpClient } from '@adk/state/http';
import { AdkList } from '@adk/state/list';
import { AdkLoader, provideAdkQuery } from '@adk/state/loader';
import { AdkMutations } from '@adk/state/mutations';
import { AdkPagination, provideAdkPagination } from '@adk/state/pagination';
import { fakeSource } from '@adk/state/testing';
import { rowsOf, type Row } from '../../../../tests/collection';

const PAGED = [AdkList, AdkPagination, AdkLoader];
const stable = () => TestBed.inject(ApplicationRef).whenStable();
const create = (options: AdkCollectionOptions) =>
  TestBed.runInInjectionContext(() => createAdkCollection<Row>(options));

it('loads once, after the code that made it has set its state', async () => {
  const source = fakeSource(rowsOf(30));
  const providers = [provideAdkSource(() => source), provideAdkPagination({ limit: 2 })];
  const rows = create({ pieces: PAGED, providers });
  rows.piece(AdkPagination).goTo(2);
  await stable();
  expect([rows.piece(AdkList).ids(), rows.total(), source.requests.length]).toEqual([
    [3, 4],
    30,
    1,
  ]);
});

it('binds values at once, follows signals, and ends with its injector', () => {
  TestBed.configureTestingModule({ providers: [provideHttpClient(), provideHttpClientTesting()] });
  const network = TestBed.inject(HttpTestingController);
  const injector = createEnvironmentInjector([], TestBed.inject(EnvironmentInjector));
  const adkUrl = signal('/a');
  const rows = runInInjectionContext(injector, () =>
    createAdkCollection({ pieces: [AdkHttpClient, ...PAGED], bindings: { adkUrl, adkLimit: 5 } }),
  );
  expect(rows.resource()).toBe('/a');
  adkUrl.set('/b');
  TestBed.tick();
  const request = network.expectOne('/b?_page=1&_per_page=5');
  injector.destroy();
  expect([request.cancelled, TestBed.inject(ApplicationRef).viewCount]).toEqual([true, 0]);
  network.verify();
});

it('takes a domain directive, an output, and providers that inject its pieces', async () => {
  @Directive({ hostDirectives: [AdkList, AdkLoader] })
  class Domain {
    max = signal(15);
    source = fakeSource(rowsOf(30));
  }
  const pageChange = vi.fn();
  const rows = create({
    pieces: [
      Domain,
      { type: AdkPagination, bindings: [outputBinding('adkPageChange', pageChange)] },
    ],
    providers: [
      provideAdkSource(() => inject(Domain, { self: true }).source),
      provideAdkQuery(() => {
        const { max } = inject(Domain, { self: true });
        return () => ({ filters: { id: { max: max() } } });
      }),
    ],
  });
  await stable();
  rows.piece(AdkPagination).next();
  expect([rows.total(), pageChange.mock.calls]).toEqual([15, [[2]]]);
});

it("binds a component's required input, and starts before its template runs", () => {
  @Component({ template: '{{ rows.resource() }}' })
  class Owner {
    url = input.required<string>();
    rows = createAdkCollection({ pieces: [AdkHttpClient], bindings: { adkUrl: this.url } });
  }
  const fixture = TestBed.createComponent(Owner);
  fixture.componentRef.setInput('url', '/a');
  fixture.detectChanges();
  expect(fixture.nativeElement.textContent).toBe('/a');
});

it('can be made in an effect', () => {
  const [injector, made] = [TestBed.inject(Injector), vi.fn()];
  const options = { pieces: [AdkHttpClient], bindings: { adkUrl: signal('/a') } };
  effect(() => made(create(options).resource()), { injector });
  TestBed.tick();
  expect(made.mock.calls).toEqual([['/a']]);
});

it('can be refreshed before any change detection, as by a resolver', async () => {
  const source = fakeSource(rowsOf(2), { total: false });
  const rows = create({ pieces: PAGED, providers: [provideAdkSource(() => source)] });
  await rows.refresh();
  await stable();
  expect([rows.piece(AdkPagination).range(), source.requests.length]).toEqual([
    { from: 1, to: 2 },
    1,
  ]);
});

it('does not take the source of an enclosing injector', () => {
  TestBed.configureTestingModule({ providers: [provideAdkSource(() => fakeSource([]))] });
  create({ pieces: PAGED });
  expect(() => TestBed.tick()).toThrow('AdkLoader: this element has no source');
});

it('names what is wrong with its options', () => {
  expect(() => create({} as never)).toThrow('createAdkCollection: pieces is undefined');
  expect(() => create({ pieces: [], bindings: [] as never })).toThrow('Use { name: value }');
});

it('is shared by a list and a child route, and a badge follows their writes', async () => {
  const source = fakeSource(rowsOf(3).map((row) => ({ ...row, open: true })));
  type Order = (typeof source.rows)[number];
  const providers = [provideAdkSource(() => source)];

  @Injectable()
  class Orders {
    collection = createAdkCollection<Order>({ pieces: [...PAGED, AdkMutations], providers });
  }
  @Component({ selector: 'app-badge', template: '[{{ open.total() }} open]' })
  class Badge {
    open = createAdkCollection({
      pieces: PAGED,
      providers: [providers, provideAdkQuery(() => () => ({ filters: { open: true } }))],
      bindings: { adkLimit: 1 },
    });
  }
  @Component({
    imports: [Badge, RouterOutlet],
    template: '<app-badge />{{ list.ids() }}<router-outlet />',
  })
  class List {
    list = inject(Orders).collection.piece(AdkList);
  }
  @Component({ template: '<button (click)="close()">Close</button>' })
  class Detail {
    writes = inject(Orders).collection.piece(AdkMutations);
    close() {
      void this.writes.update(1, { open: false });
      void this.writes.remove(2);
    }
  }
  const children = [{ path: ':id', component: Detail }];
  TestBed.configureTestingModule({
    providers: [provideRouter([{ path: '', component: List, providers: [Orders], children }])],
  });
  const { routeNativeElement: page, fixture } = await RouterTestingHarness.create('/1');
  await fixture.whenStable();
  expect(page?.textContent).toBe('[3 open]1,2,3Close');
  page?.querySelector('button')?.click();
  await fixture.whenStable();
  expect(page?.textContent).toBe('[1 open]1,3Close');
});
