import {
  HttpErrorResponse,
  HttpHeaders,
  HttpResponse,
  provideHttpClient,
  withInterceptors,
} from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { of, throwError } from 'rxjs';
import { describe, expect, it } from 'vitest';
import type { AdkQuery } from '@adk/state';
import { httpSource, linkHeaderDialect, type AdkLinkHeaderOptions } from '@adk/state/http';
import { AdkLocalView } from '@adk/state/local';
import { mountCollection, rowsOf } from '../../../../../tests/collection';
import { setupSource } from '../../../../../tests/http-source';

const setup = (options?: AdkLinkHeaderOptions) =>
  setupSource({ url: 'https://api.test/v1/todos', dialect: linkHeaderDialect(options) });

describe('the Link header dialect', () => {
  it.each([
    ['</a>; rel="prev", </b?s=x,y;z>; rel="next"', 'https://api.test/b?s=x,y;z'],
    ['<b> ; REL = NEXT , <c>; rel=last', 'https://api.test/v1/b'],
    ['<?p=2>; rel="last next"', 'https://api.test/v1/todos?p=2'],
    ['</a>; title="\\", </x>; rel=next"; rel=prev, </b>; rel=next', 'https://api.test/b'],
    ['</a>; rel=prev; rel=next', null],
    ['</a>; rel=next; anchor="/other"', null],
    ['</a>; rel="next-archive"', null],
  ])('reads %s', async (Link, nextCursor) => {
    const { source, request } = setup();
    const result = source.get({ page: 3, limit: 1 });
    const sent = request();
    sent.flush([1], { headers: { Link } });
    expect(sent.request.url).toBe('https://api.test/v1/todos?page=3&per_page=1');
    expect(await result).toStrictEqual({
      items: [1],
      total: null,
      page: 3,
      nextCursor,
      hasMore: !!nextCursor,
    });
  });

  it('only follows links in cursor mode', async () => {
    const { source, request } = setup({ paging: 'cursor' });
    const result = source.get({ page: 3, limit: 5 });
    const first = request();
    first.flush([1], { headers: { Link: '</x?after=1>; rel=next' } });
    const { page, nextCursor } = await result;
    source.get({ page: 2, limit: 5, cursor: nextCursor! }).catch(() => undefined);
    expect([first.request.url, page, request().request.url]).toEqual([
      'https://api.test/v1/todos?per_page=5',
      undefined,
      'https://api.test/x?after=1',
    ]);
  });

  it('reads a wrapped list and reports a capped size', async () => {
    const { source, request } = setup({ itemsKey: 'items' });
    const result = source.get({ limit: 5 });
    request().flush({ items: [1, 2], total_count: 9 }, { headers: { Link: '</x>; rel=next' } });
    expect(await result).toMatchObject({ items: [1, 2], total: 9, limit: 2 });
  });

  it('does not take a hidden header for the end', async () => {
    const { source, request } = setup();
    const result = source.get({ limit: 1 });
    request().flush([1], { headers: { 'X-Total-Count': '9' } });
    expect(await result).toStrictEqual({ items: [1], total: 9 });
  });

  it('spells a query as it is told', () => {
    const { source, request } = setup({
      searchParam: 'q',
      sort: ([{ key }]) => ({ sort: key }),
      filter: (key, value) => ({ [key]: value as string }),
    });
    source
      .get({
        search: 'a&b',
        sort: [{ key: 'a', direction: 'asc' }],
        filters: { b: false, c: '' },
      })
      .catch(() => undefined);
    expect(request().request.url).toBe('https://api.test/v1/todos?sort=a&q=a%26b&b=false');
  });

  it.each<AdkQuery>([
    { search: 'a' },
    { sort: [{ key: 'a', direction: 'asc' }] },
    { filters: { a: [1, 2] } },
    { filters: { page: 1 } },
  ])('refuses %j', async (query) => {
    const { source } = setup({
      filter: (key, value) => (typeof value === 'object' ? undefined : { [key]: value }),
    });
    await expect(source.get(query)).rejects.toMatchObject({ kind: 'unsupported' });
  });

  it('reads an error', async () => {
    const { source, request } = setup();
    const result = source.create({});
    request().flush(
      { message: 'Invalid', errors: [{ field: 'title', code: 'missing_field' }] },
      { status: 422, statusText: 'No' },
    );
    await expect(result).rejects.toMatchObject({
      message: 'Invalid',
      fieldErrors: { title: ['missing_field'] },
    });
  });
});

describe('a search that counts 5,000 rows and sends 1,000', () => {
  async function mount(
    options: AdkLinkHeaderOptions,
    pieces: Parameters<typeof mountCollection>[1],
  ) {
    const asked: number[] = [];
    function answer(url: string) {
      const params = new URLSearchParams(url.split('?')[1]);
      const [page, size] = ['page', 'per_page'].map((name) => Number(params.get(name)));
      asked.push(page);
      if (page * size > 1000) {
        const error = { message: 'Only the first 1000 search results are available' };
        return throwError(() => new HttpErrorResponse({ status: 422, error }));
      }
      const Link = `<?page=${page + 1}&per_page=${size}>; rel=${page * size < 1000 ? 'next' : 'other'}`;
      const body = { total_count: 5000, items: rowsOf(page * size).slice(-size) };
      return of(new HttpResponse({ body, headers: new HttpHeaders({ Link }) }));
    }
    TestBed.configureTestingModule({
      providers: [provideHttpClient(withInterceptors([({ url }) => answer(url)]))],
    });
    const dialect = linkHeaderDialect({ itemsKey: 'items', ...options });
    const source = TestBed.runInInjectionContext(() =>
      httpSource<{ id: number }>({ url: '/search', dialect }),
    );
    const mounted = mountCollection(source, pieces);
    await mounted.fixture.whenStable();
    return { ...mounted, asked };
  }
  const lastPage = { inputs: { adkPage: 50, adkLimit: 100 } };

  it('shows the last page that can be reached', async () => {
    const { pages, list, loader } = await mount({}, lastPage);
    expect([pages.page(), loader.error(), list.ids().at(-1)]).toEqual([10, null, 1000]);
  });

  it('asks for it at once with maxResults', async () => {
    const { pages, asked } = await mount({ maxResults: 1000 }, lastPage);
    expect([pages.page(), pages.total(), asked]).toEqual([10, 5000, [10]]);
  });

  it('does not pass the first 1,000 off as all rows', async () => {
    const { loader } = await mount({}, { directives: [AdkLocalView] });
    expect(loader.error()?.message).toContain('only the first 1000 of 5000 rows');
  });
});
