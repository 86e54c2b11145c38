import { Location } from '@angular/common';
import { provideHttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { Directive, signal, type Type } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { AdkCache } from '@adk/state/cache';
import { AdkFilter } from '@adk/state/filter';
import { AdkHttpClient } from '@adk/state/http';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkLocalView } from '@adk/state/local';
import { AdkMutations } from '@adk/state/mutations';
import { AdkPagination } from '@adk/state/pagination';
import { AdkUrlSync } from '@adk/state/router';
import { AdkSelection } from '@adk/state/selection';
import { AdkSort } from '@adk/state/sort';
import { AdkPersist } from '@adk/state/storage';
import { mockDirective, mountDirective, type AdkMounted } from '@adk/state/testing';
import { describe, expect, it, vi } from 'vitest';

@Directive({
  selector: '[adk-domain]',
  hostDirectives: [
    { directive: AdkHttpClient, inputs: ['adkUrl'] },
    AdkPagination,
    AdkSort,
    AdkFilter,
    AdkList,
    AdkSelection,
    AdkLoader,
  ],
})
class Domain {}

const rows = [{ id: 1 }];
const FIRST_PAGE = '/rows?_page=1&_per_page=10';

interface Row {
  piece: Type<unknown>;
  /** Pieces that the domain directive lacks. */
  directives?: Type<unknown>[];
  /** Inputs of those pieces. */
  inputs?: Record<string, unknown>;
  /** Every request that reaches the network. */
  urls: string[];
  arrange(): { mock: object; check(inject: AdkMounted<Domain>['inject']): void };
}

const PIECES: Record<string, Row> = {
  AdkList: {
    piece: AdkList,
    urls: [FIRST_PAGE],
    arrange: (set = vi.fn()) => ({
      mock: { set },
      check: () => expect(set.mock.calls).toEqual([[rows]]),
    }),
  },
  AdkSelection: {
    piece: AdkSelection,
    urls: [FIRST_PAGE],
    arrange: () => ({ mock: {}, check: (inject) => expect(inject(AdkList).items()).toEqual(rows) }),
  },
  AdkPagination: {
    piece: AdkPagination,
    urls: ['/rows?_page=3&_per_page=5'],
    arrange: (total = signal(0)) => ({
      mock: { page: signal(3), limit: signal(5), total },
      check: () => expect(total()).toBe(11),
    }),
  },
  AdkSort: {
    piece: AdkSort,
    urls: [`${FIRST_PAGE}&_sort=-id`],
    arrange: () => ({
      mock: { keys: signal([{ key: 'id', direction: 'desc' }]) },
      check: (inject) => expect(inject(AdkList).items()).toEqual(rows),
    }),
  },
  AdkFilter: {
    piece: AdkFilter,
    urls: [`${FIRST_PAGE}&_where=${encodeURIComponent('{"done":{"in":[true]}}')}`],
    arrange: () => ({
      mock: { filters: signal({ done: true }) },
      check: (inject) => expect(inject(AdkList).items()).toEqual(rows),
    }),
  },
  AdkLocalView: {
    piece: AdkLocalView,
    directives: [AdkLocalView],
    // A working view would read every page, and count the rows itself.
    urls: [FIRST_PAGE],
    arrange: () => ({
      mock: {},
      check: (inject) => expect(inject(AdkPagination).total()).toBe(11),
    }),
  },
  AdkCache: {
    piece: AdkCache,
    directives: [AdkCache],
    // A working cache would go on to prefetch page 2.
    urls: [FIRST_PAGE],
    arrange: () => ({ mock: {}, check: (inject) => expect(inject(AdkList).items()).toEqual(rows) }),
  },
  AdkMutations: {
    piece: AdkMutations,
    directives: [AdkMutations],
    urls: [FIRST_PAGE],
    arrange: () => ({
      mock: { remove: vi.fn() },
      check: (inject) => {
        void inject(AdkMutations).remove(1);
        expect(inject(AdkList).items()).toEqual(rows);
      },
    }),
  },
  AdkUrlSync: {
    piece: AdkUrlSync,
    directives: [AdkUrlSync],
    // A working one would ask for page 2.
    urls: [FIRST_PAGE],
    arrange: () => {
      const location = { path: () => '/?page=2', subscribe: () => ({ unsubscribe: vi.fn() }) };
      TestBed.overrideProvider(Location, { useValue: location });
      return { mock: {}, check: (inject) => expect(inject(AdkPagination).page()).toBe(1) };
    },
  },
  AdkPersist: {
    piece: AdkPersist,
    directives: [AdkPersist],
    inputs: { adkPersistKey: 'rows' },
    // A working piece would restore the stored page size.
    urls: [FIRST_PAGE],
    arrange: () => {
      vi.spyOn(Storage.prototype, 'getItem').mockReturnValue(
        '{"adk":1,"version":1,"state":{"limit":5}}',
      );
      const setItem = vi.spyOn(Storage.prototype, 'setItem');
      return {
        mock: {},
        check: (inject) => {
          inject(AdkSort).toggle('id');
          window.dispatchEvent(new Event('pagehide'));
          expect(setItem).not.toHaveBeenCalled();
        },
      };
    },
  },
  AdkHttpClient: {
    piece: AdkHttpClient,
    urls: [],
    arrange: () => ({
      mock: { get: async () => ({ items: [{ id: 9 }], total: 1 }) },
      check: (inject) => expect(inject(AdkList).items()).toEqual([{ id: 9 }]),
    }),
  },
  AdkLoader: {
    piece: AdkLoader,
    urls: [],
    arrange: () => ({ mock: {}, check: (inject) => expect(inject(AdkList).items()).toEqual([]) }),
  },
};

const providing = (provide: Type<unknown>, useValue: object) => ({
  providers: [{ provide, useValue }],
});

const FORMS: Record<string, (piece: Type<unknown>, mock: object) => unknown> = {
  'overrideDirective with set': (piece, mock) =>
    TestBed.overrideDirective(piece, { set: providing(piece, mock) }),
  'overrideDirective with add': (piece, mock) =>
    TestBed.overrideDirective(piece, { add: providing(piece, mock) }),
  mockDirective: (piece, mock) => mockDirective(piece, mock),
};

describe.each(Object.entries(FORMS))('%s', (_, replace) => {
  it.each(Object.entries(PIECES))('replaces %s, which stays inert', async (_, row) => {
    TestBed.configureTestingModule({
      providers: [provideHttpClient(), provideHttpClientTesting()],
    });
    const { mock, check } = row.arrange();
    replace(row.piece, mock);
    const { inject, fixture } = mountDirective(Domain, {
      inputs: { adkUrl: '/rows', ...row.inputs },
      directives: row.directives,
    });

    const network = inject(HttpTestingController);
    const requests = network.match(() => true);
    expect(requests.map(({ request }) => request.urlWithParams)).toEqual(row.urls);
    for (const request of requests) request.flush(rows, { headers: { 'X-Total-Count': '11' } });
    await fixture.whenStable();

    expect(inject(row.piece)).toBe(mock);
    check(inject);
    network.verify();
  });
});
