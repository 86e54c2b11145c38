import { HttpResponse, provideHttpClient, withInterceptors } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { of } from 'rxjs';
import { describe, expect, it } from 'vitest';
import type { AdkCondition, AdkFields, AdkQuery } from '@adk/state';
import { httpSource, odataDialect, type AdkODataOptions } from '@adk/state/http';
import { setupSource } from '../../../../../tests/http-source';
import * as specified from '../../../../../tests/specified-server';

const fields: AdkFields = {
  name: 'text',
  note: 'text?',
  rank: 'number?',
  done: 'boolean?',
  due: 'date',
  at: 'timestamp',
};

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

  it.each<[AdkCondition, string]>([
    [{ key: 'name', op: 'ne', value: 7 }, "name ne '7'"],
    [{ key: 'other', op: 'ne', value: 7 }, '(other ne 7 or other eq null)'],
    [{ not: { key: 'rank', op: 'lt', value: '5' } }, '(rank ge 5 or rank eq null)'],
    [{ key: 'rank', op: 'notIn', value: [1, 2] }, '((rank ne 1 and rank ne 2) or rank eq null)'],
    [{ key: 'done', op: 'ne', value: true }, '(done eq false or done eq null)'],
    [{ key: 'note', op: 'empty' }, "(note eq '' or note eq null)"],
    [{ key: 'note', op: 'notEmpty' }, "(note ne '' and note ne null)"],
    [{ key: 'rank', op: 'notEmpty' }, 'rank ne null'],
    [{ key: 'name', op: 'startsWith', value: "O'B" }, "startswith(tolower(name),'o''b')"],
    [{ key: 'name', op: 'endsWith', value: 'É' }, "endswith(tolower(name),tolower('É'))"],
    [
      { not: { key: 'note', op: 'contains', value: '%' } },
      "(not (contains(tolower(note),'%')) or note eq null)",
    ],
    [
      {
        or: [
          { key: 'due', op: 'between', value: ['2025-03-01', '2025-03-31'] },
          { key: 'at', op: 'gt', value: '2025-03-01T10:00:00Z' },
        ],
      },
      '((due ge 2025-03-01 and due lt 2025-04-01) or at gt 2025-03-01T10:00:00Z)',
    ],
  ])("spells %j beside a filter and the URL's own", (where, expected) => {
    const others = new URLSearchParams('$filter=a or b');
    const { params } = odataDialect().request({ where, filters: { name: 'x' } }, others, fields);
    expect(params?.['$filter']).toBe(`(a or b) and name eq 'x' and ${expected}`);
  });

  it.each<[AdkCondition, string]>([
    [{ key: 'other', op: 'empty' }, '"empty" on "other"'],
    [{ key: 'rank', op: 'contains', value: '1' }, '"contains" on "rank"'],
    [{ key: 'due', op: 'eq', value: '1 or true' }, '"due"'],
  ])('refuses %j by name', async (where, words) => {
    const { source } = setupSource({ dialect: odataDialect(), fields });
    await expect(source.get({ where })).rejects.toMatchObject({
      kind: 'unsupported',
      message: expect.stringContaining(words),
    });
  });

  it.each([
    [10, [10, 10, 3]],
    [4, [12, 11]],
    [20, [20, 3]],
  ])('pages by links alone, which lead to %i rows each', async (size, lengths) => {
    const { walk, requests } = specified.serve(odataDialect({ paging: 'cursor' }), (params) => {
      if (params.has('$skip') || params.has('$top')) return { status: 400, body: {} };
      const from = Number(params.get('$skiptoken'));
      const value = specified.rows.slice(from, from + size);
      const next = from + size < 23 ? `rows?$skiptoken=${from + size}` : undefined;
      return { body: { value, '@nextLink': next, ...(!from && { '@count': 23 }) } };
    });
    const pages = await walk();
    expect(pages.flat()).toEqual(specified.PAGES.flat());
    expect(pages.map(({ length }) => length)).toEqual(lengths);
    expect(requests[0].headers.get('Prefer')).toBe('odata.maxpagesize=10');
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

  it('keeps the context of a reply out of the written row', async () => {
    const { source, request } = setupSource({ dialect: odataDialect() });
    const result = source.create({});
    const row = { id: 1, '@odata.etag': 'W/"1"' };
    request().flush({ '@odata.context': '$metadata#Todos/$entity', ...row });
    expect(await result).toEqual(row);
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
