import { HttpHeaders } from '@angular/common/http';
import { describe, expect, it } from 'vitest';
import type { AdkCondition, AdkFields, AdkQuery } from '@adk/state';
import { prismaDialect, type AdkPrismaOptions } from '@adk/state/http';
import { AWKWARD, rows, serve, sort } from '../../../../../tests/specified-server';

const fields: AdkFields = {
  name: 'text',
  note: 'text?',
  size: 'number?',
  done: 'boolean',
  at: 'timestamp',
};

function setup(options: AdkPrismaOptions = {}, url?: string) {
  const dialect = prismaDialect(options);
  const { source, requests } = serve(
    { ...dialect, request: (query, others) => dialect.request(query, others, fields) },
    (params) => {
      const { orderBy, skip = 0, take = 99 } = JSON.parse(params.get('q')!);
      return { body: { data: orderBy ? rows.slice(skip, skip + take) : rows.length } };
    },
    url,
  );
  /** Each request so far, as its path and its arguments. */
  const calls = () =>
    requests.map(({ url, params }) => [new URL(url).pathname, JSON.parse(params.get('q')!)]);
  return { source, requests, calls };
}

describe('prismaDialect', () => {
  it('spells a whole query, and counts with the same condition', async () => {
    const { source, calls } = setup({ searchFields: ['name', 'note'] });
    const query = { page: 2, limit: 5, sort, search: '5%', filters: { name: AWKWARD } };
    expect(await source.get(query)).toEqual({ items: rows.slice(5, 10), total: 23 });
    const found = { contains: '5%', mode: 'insensitive' };
    const where = {
      AND: [{ name: { equals: AWKWARD } }, { OR: [{ name: found }, { note: found }] }],
    };
    const orderBy = [{ done: 'desc' }, { name: 'asc' }, { id: 'asc' }];
    expect(calls()).toEqual([
      ['/rows/findMany', { where, orderBy, skip: 5, take: 5 }],
      ['/rows/count', { where }],
    ]);
  });

  it.each([
    [{}, 3, { total: 23, hasMore: false }, 1],
    [{}, 4, { total: 23, items: [] }, 2],
    [{ count: false }, 1, { total: null, hasMore: true, items: rows.slice(0, 10) }, 1],
    [{ count: false }, 4, { total: null, hasMore: false }, 1],
  ])('with %j, counts for page %i only if it must', async (options, page, result, length) => {
    const { source, requests } = setup(options);
    expect(await source.get({ page, limit: 10 })).toMatchObject(result);
    expect(requests).toHaveLength(length);
  });

  it("keeps the URL's arguments and the other parameters", async () => {
    const own = { where: { done: true }, orderBy: { id: 'desc' }, include: { owner: true } };
    const { source, calls, requests } = setup({}, `http://api.test/rows/?q=${JSON.stringify(own)}`);
    await source.get({ limit: 5, filters: { name: 'a' }, params: { tenant: 'a b' } });
    const where = { AND: [own.where, { name: { equals: 'a' } }] };
    expect(calls()[0]).toEqual([
      '/rows/findMany',
      { ...own, where, orderBy: [own.orderBy], take: 5 },
    ]);
    expect(requests.map(({ params }) => params.get('tenant'))).toEqual(['a b', 'a b']);
  });

  it.each<[AdkCondition, object]>([
    [{ key: 'name', op: 'ne', value: 7 }, { NOT: { name: { equals: '7' } } }],
    [
      { key: 'size', op: 'ne', value: '7' },
      { OR: [{ NOT: { size: { equals: 7 } } }, { size: null }] },
    ],
    [{ key: 'note', op: 'empty' }, { OR: [{ NOT: { note: { not: '' } } }, { note: null }] }],
    [{ key: 'size', op: 'notEmpty' }, { size: { not: null } }],
    [
      { key: 'owner.name', op: 'ne', value: 'a' },
      { NOT: { owner: { is: { name: { equals: 'a' } } } } },
    ],
    [
      { key: 'at', op: 'lt', value: '2025-03-30T02:00:00+02:00' },
      { at: { lt: '2025-03-30T00:00:00.000Z' } },
    ],
  ])('spells %j', async (where, spelled) => {
    const { source, calls } = setup();
    await source.get({ where });
    expect(calls()[0][1].where).toEqual(spelled);
  });

  it.each<[AdkQuery, string]>([
    [{ search: 'a' }, 'searchFields'],
    [{ cursor: 'a' }, 'cursor'],
    [{ where: { key: 'other', op: 'ne', value: 1 } }, 'option fields'],
    [{ where: { key: 'size', op: 'contains', value: '1' } }, '"contains" on "size"'],
    [{ filters: { size: 'many' } }, '"eq" on "size"'],
    [{ filters: { NOT: 1 } }, 'NOT'],
    [{ filters: { name: 'a'.repeat(8000) } }, 'maxQueryLength'],
    [{ sort: [{ key: '_count', direction: 'asc' }] }, 'sort key'],
    [{ params: { q: '{"distinct":"name"}' } }, 'distinct'],
    [{ params: { q: 'a' } }, 'JSON'],
  ])('refuses query %# before any request', async (query, word) => {
    const { source, requests } = setup();
    await expect(source.get(query)).rejects.toMatchObject({
      kind: 'unsupported',
      message: expect.stringContaining(word),
    });
    expect(requests).toEqual([]);
  });

  it.each([null, {}, { data: {} }, { data: rows }])('rejects reply %#', async (body) => {
    const { source } = serve(prismaDialect(), () => ({ body }));
    await expect(source.get({ limit: 23 })).rejects.toMatchObject({ kind: 'invalid-reply' });
  });

  it('gives each write its own path', () => {
    const { write } = prismaDialect({ idField: 'code', idType: 'text' });
    const plain = { collection: '/rows?q={"omit":{"a":true}}&v=1', method: '', url: '' };
    const [data, where, omit] = [{ name: 'a' }, { code: '7' }, { a: true }];
    expect([
      write!({ ...plain, body: data }),
      write!({ ...plain, id: 7, body: data }),
      write!({ ...plain, id: 7 }),
    ]).toEqual([
      { url: '/rows/create?v=1', body: { data, omit } },
      { url: '/rows/update?v=1', body: { where, data, omit } },
      { url: `/rows/delete?v=1&q=${encodeURIComponent(JSON.stringify({ where }))}` },
    ]);
  });

  it.each([
    ['where.stock', '"stock"'],
    ['where.AND[1].stock.gt', '"stock"'],
    ['where.AND', 'a field'],
  ])('says in plain words that a test at %s was refused', (path, field) => {
    const message = `Invalid findMany args: Validation error: Invalid input at "${path}" or more`;
    const reply = {
      body: { error: { message } },
      status: 422,
      url: '',
      headers: new HttpHeaders(),
    };
    expect(prismaDialect().readError!(reply)?.message).toBe(
      `The filter has a value or a test that does not suit ${field}.`,
    );
  });

  it('finds the fields in a validation message', () => {
    const message =
      'Invalid args: Validation error: Use a or b at "data.name"; Required at "data.size" or Required at "data.size"';
    const reply = {
      body: { error: { message } },
      status: 422,
      url: '',
      headers: new HttpHeaders(),
    };
    expect(prismaDialect().readError!(reply)?.fieldErrors).toEqual({
      name: ['Use a or b'],
      size: ['Required'],
    });
  });
});
