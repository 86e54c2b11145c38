import { describe, expect, it } from 'vitest';
import type { AdkSourceExtras } from '@adk/state';
import { odataDialect, postgrestDialect, prismaDialect, type AdkDialect } from '@adk/state/http';
import { range } from '../../../../tests/collection';
import { failures, serve } from '../../../../tests/specified-server';

const URL = 'http://api.test/rows';
const changes = { name: 'new' };
const postgrest = postgrestDialect({ bulk: true });
const named = (params: URLSearchParams) => params.get('id')!.slice(4, -1).split(',').map(Number);
const withIds = (ids: number[]) => ids.map((id) => ({ id }));

describe('bulk writes', () => {
  it.each<[string, AdkDialect, boolean, boolean]>([
    ['PostgREST', postgrestDialect(), false, false],
    ['PostgREST with bulk', postgrest, true, true],
    ['OData', odataDialect(), false, false],
    ['Prisma', prismaDialect(), true, true],
    ['Prisma without bulk', prismaDialect({ bulk: false }), false, false],
    ['Prisma on MySQL', prismaDialect({ provider: 'mysql' }), false, true],
    ["Prisma with a team's write", { ...prismaDialect(), write: () => ({}) }, false, false],
  ])('are offered as far as %s allows', (_, dialect, ...offered) => {
    const source = serve(dialect, () => ({ body: [] })).source as AdkSourceExtras<unknown>;
    expect([source.adkOffers?.('updateMany'), source.adkOffers?.('removeMany')]).toEqual(offered);
  });

  it('send nothing for no rows, or for no changes', async () => {
    const { source, requests } = serve(postgrest, () => ({ body: [] }));
    await source.removeMany({ ids: [] });
    await source.updateMany({ ids: [1] }, {});
    expect(requests).toEqual([]);
  });

  it('do not take a 404 of the endpoint, or a page, for a removal', async () => {
    for (const answer of [{ status: 404, body: {} }, { body: '<html>' }]) {
      const result = await serve(postgrest, () => answer).source.removeMany({ ids: [1] });
      expect(failures(result)).toEqual([[1, answer.status ? null : 200]]);
    }
  });
});

describe('bulk writes to PostgREST', () => {
  it("keep the URL's filter, and name the rows that were not found", async () => {
    const url = `${URL}?shop=eq.1&select=name,maker(id)&order=name`;
    const { source, requests } = serve(postgrest, () => ({ body: withIds([1]) }), url);
    expect(failures(await source.updateMany({ ids: [1, 'a,b'] }, changes))).toEqual([['a,b', 404]]);
    expect(Object.fromEntries(requests[0].params)).toEqual({
      shop: 'eq.1',
      select: 'name,maker(id),"id"',
      id: 'in.(1,"a,b")',
    });
  });

  it('report the rows of a failed later request, and only those', async () => {
    const { source, requests } = serve(postgrest, (params) =>
      named(params).includes(1001) ? { body: withIds(named(params)) } : { status: 503, body: null },
    );
    const result = await source.updateMany({ ids: range(1001, 5000) }, changes);
    const written = named(requests[0].params).length;
    expect([requests.length, result?.rows?.length]).toEqual([2, written]);
    expect(written).toBeGreaterThan(1500);
    expect(failures(result)).toEqual(range(1001 + written, 5000).map((id) => [id, 503]));
  });

  it('find the row that a constraint holds, and give up if it holds them all', async () => {
    const held = (isHeld: (id: number) => boolean) =>
      serve(postgrest, (params) =>
        named(params).some(isHeld)
          ? { status: 409, body: { code: '23503' } }
          : { body: withIds(named(params)) },
      );
    const ids = range(1, 1000);
    expect(failures(await held((id) => id === 77).source.removeMany({ ids }))).toEqual([[77, 409]]);
    const { source, requests } = held(() => true);
    expect(failures(await source.removeMany({ ids }))).toHaveLength(1000);
    expect(requests.length).toBeLessThanOrEqual(101);
  });

  it.each([
    [2, [[3, 404]]],
    [1, [3, 1, 2].map((id) => [id, id === 3 ? 404 : null])],
  ])("count an edit that leaves the URL's or, here of %i rows", async (count, failed) => {
    const answers = [
      { body: withIds([1, 2]), headers: { 'Content-Range': '0-1/2' } },
      { body: null, headers: { 'Content-Range': `0-${count - 1}/${count}` } },
    ];
    const { source } = serve(postgrest, () => answers.shift()!, `${URL}?or=(name.eq.a,id.eq.0)`);
    expect(failures(await source.updateMany({ ids: [1, 2, 3] }, changes))).toEqual(failed);
  });
});

it('names the rows that a policy kept from a Prisma remove', async () => {
  const answers = [[withIds([1, 2]), { count: 1 }], [withIds([2])]];
  const { source } = serve(prismaDialect(), () => ({ body: { data: answers.shift() } }));
  expect(failures(await source.removeMany({ ids: [1, 2, 3] }))).toEqual([
    [3, 404],
    [2, 403],
  ]);
});

it('matches the answers of an OData batch by id, and fails a row that has none', async () => {
  const responses = [
    { id: '1', status: 400, body: { error: { message: 'Too long', target: 'name' } } },
    { id: '0', status: 204 },
  ];
  const { source, requests } = serve(
    odataDialect({ bulk: true }),
    () => ({ body: { responses } }),
    'http://api.test/odata/shops(1)/rows?$expand=maker&client=7',
  );
  const result = await source.updateMany({ ids: [7, 8, 9] }, changes);
  expect(requests[0].url).toBe('http://api.test/odata/$batch?client=7');
  expect(result?.failed).toMatchObject([
    { id: 8, error: { status: 400, fieldErrors: { name: ['Too long'] } } },
    { id: 9, error: { kind: 'invalid-reply' } },
  ]);
});

it.each([
  [3, { name: 'new', rev: 4 }],
  ['a+b', changes],
])('tests the version %j within a write to PostgREST', (value, body) => {
  const version = { field: 'rev', value };
  const write = { collection: URL, id: 1, method: 'PATCH', url: '', body: changes, version };
  expect(postgrest.write?.(write)).toEqual({
    url: `${URL}?id=eq.1&rev=eq.${encodeURIComponent(value)}`,
    headers: { Prefer: 'return=representation' },
    body,
  });
});
