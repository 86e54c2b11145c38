import { HttpResponse, provideHttpClient, withInterceptors } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { of } from 'rxjs';
import { describe, expect, it } from 'vitest';
import type { AdkQuery } from '@adk/state';
import { httpSource, odataDialect, type AdkODataOptions } from '@adk/state/http';
import { setupSource } from '../../../../../tests/http-source';

function sent(query: AdkQuery, options?: AdkODataOptions, url = '/Todos') {
  const { source, request } = setupSource({ url, dialect: odataDialect(options) });
  source.get(query).catch(() => undefined);
  return Object.fromEntries(new URL(request().request.url, 'http://api.test').searchParams);
}

function serve(reply: (params: URLSearchParams) => object) {
  const answer = (url: string) => of(new HttpResponse({ body: reply(new URL(url).searchParams) }));
  TestBed.configureTestingModule({
    providers: [provideHttpClient(withInterceptors([({ url }) => answer(url)]))],
  });
  return TestBed.runInInjectionContext(() =>
    httpSource({ url: 'https://api.test/Todos', dialect: odataDialect() }),
  );
}

describe('the OData dialect', () => {
  it('spells a whole query', () => {
    const query: AdkQuery = {
      page: 3,
      limit: 5,
      sort: [
        { key: 'owner.name', direction: 'desc' },
        { key: 'größe', direction: 'asc' },
      ],
      search: 'a" OR \\',
      filters: {
        name: ["O'Brien", '1'],
        done: false,
        rank: { min: 0, max: 9 },
        due: { min: '2030-01-01T00:00:00Z' },
      },
    };
    expect(sent(query, { unquotedFields: ['due'] })).toEqual({
      $skip: '10',
      $top: '5',
      $count: 'true',
      $orderby: 'owner/name desc,größe asc',
      $search: '"a\\" OR \\\\"',
      $filter:
        "(name eq 'O''Brien' or name eq '1') and done eq false and rank ge 0 and rank le 9 and due ge 2030-01-01T00:00:00Z",
    });
  });

  it('keeps the options of the URL in force', () => {
    expect(
      sent({ search: "')" }, { searchFields: ['a', 'b'] }, '/Todos?filter=x or y&$count=false'),
    ).toEqual({
      $count: 'false',
      filter: "(x or y) and (contains(a,''')') or contains(b,''')'))",
    });
  });

  it.each<AdkQuery>([
    { cursor: 'a' },
    { page: 2 },
    { filters: { 'a eq 1 or b': 1 } },
    { filters: { true: true } },
    { filters: { due: '1 or true' } },
    { sort: [{ key: 'a,b', direction: 'asc' }] },
  ])('refuses %j', async (query) => {
    const { source } = setupSource({ dialect: odataDialect({ unquotedFields: ['due'] }) });
    await expect(source.get(query)).rejects.toMatchObject({ kind: 'unsupported' });
  });

  it.each(['@odata.', '@'])(
    'fills pages that the service cuts short, with %s names',
    async (at) => {
      const rows = Array.from({ length: 23 }, (_, index) => index);
      const source = serve((params) => {
        const from = Number(params.get('$skiptoken') ?? params.get('$skip'));
        return {
          value: rows.slice(from, from + 4),
          ...(params.has('$count') && { [`${at}count`]: '23' }),
          ...(from + 4 < 23 && { [`${at}nextLink`]: `Todos?$skiptoken=${from + 4}` }),
        };
      });
      for (const page of [1, 2, 3, 4]) {
        expect(await source.get({ page, limit: 10 })).toEqual({
          items: rows.slice(page * 10 - 10, page * 10),
          total: 23,
        });
      }
      expect((await source.get({})).items).toEqual(rows);
    },
  );

  it.each([
    ['?again', 'invalid-reply'],
    ['https://other.test/', 'unsupported'],
  ])('does not keep following %s', async (link, kind) => {
    const source = serve(() => ({ value: [], '@odata.nextLink': link }));
    await expect(source.get({ limit: 5 })).rejects.toMatchObject({ kind });
  });

  it('reads an error', async () => {
    const { source, request } = setupSource({ dialect: odataDialect() });
    const result = source.create({});
    const error = {
      message: 'Invalid.',
      details: [{ target: 'owner/name', message: 'Required.' }],
    };
    request().flush({ error }, { status: 400, statusText: 'No' });
    await expect(result).rejects.toMatchObject({
      message: 'Invalid.',
      fieldErrors: { 'owner.name': ['Required.'] },
    });
  });
});
