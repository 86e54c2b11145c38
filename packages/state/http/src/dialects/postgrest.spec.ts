import { describe, expect, it } from 'vitest';
import type { AdkCondition, AdkFields, AdkQuery } from '@adk/state';
import { postgrestDialect } from '@adk/state/http';
import { AWKWARD, PAGES, rows, serve, sort } from '../../../../../tests/specified-server';

const fields: AdkFields = { name: 'text', note: 'text?', rank: 'number?' };

const postgrest =
  (counted = true, all = rows) =>
  (params: URLSearchParams) => {
    const offset = Number(params.get('offset'));
    if (counted && offset > all.length) return { status: 416, body: { code: 'PGRST103' } };
    const body = all.slice(offset, offset + Math.min(8, Number(params.get('limit') ?? 8)));
    const span = body.length ? `${offset}-${offset + body.length - 1}` : '*';
    const status = counted && body.length < all.length ? 206 : 200;
    return { body, status, headers: { 'Content-Range': `${span}/${counted ? all.length : '*'}` } };
  };

describe('postgrestDialect', () => {
  it('walks pages that db-max-rows cuts short', async () => {
    const { walk, requests } = serve(postgrestDialect(), postgrest());
    expect(await walk()).toEqual(PAGES);
    expect(requests[0].headers.get('Prefer')).toBe('count=exact');
  });

  it('walks them without a count, given maxLimit', async () => {
    const { walk, requests } = serve(
      postgrestDialect({ count: false, maxLimit: 8 }),
      postgrest(false),
    );
    expect(await walk()).toEqual(PAGES);
    expect(requests[0].headers.has('Prefer')).toBe(false);
  });

  it('recovers from the 416 past the end', async () => {
    expect(await serve(postgrestDialect(), postgrest()).walk(9)).toEqual([PAGES[2]]);
  });

  it.each(['{"', null])('takes a 416 whose body is cut to %j for the end', async (body) => {
    const { source } = serve(postgrestDialect(), () => ({ status: 416, body }));
    await expect(source.get({ page: 9, limit: 5 })).rejects.toMatchObject({ kind: 'past-end' });
  });

  it.each<[AdkCondition, string]>([
    [{ key: 'name', op: 'ne', value: 'null' }, '"name".not.eq."null"'],
    [{ key: 'rank', op: 'notIn', value: [1, 2] }, 'or("rank".not.in.("1","2"),"rank".is.null)'],
    [{ not: { key: 'other', op: 'lt', value: 1 } }, 'or("other".not.lt."1","other".is.null)'],
    [{ key: 'note', op: 'empty' }, 'or("note".eq."","note".is.null)'],
    [{ key: 'note', op: 'notEmpty' }, '"note".not.eq.""'],
    [{ key: 'rank', op: 'notEmpty' }, '"rank".not.is.null'],
    [{ key: 'name', op: 'startsWith', value: '*%_' }, String.raw`"name".imatch."^\\*%_"`],
    [{ key: 'name', op: 'endsWith', value: '",)\\' }, String.raw`"name".imatch."\",\\)\\\\$"`],
    [
      {
        or: [
          { key: 'due', op: 'between', value: ['2025-03-01', '2025-03-31'] },
          { key: 'or', op: 'eq', value: true },
        ],
      },
      'or(and("due".gte."2025-03-01","due".lt."2025-04-01"),"or".eq."true")',
    ],
  ])("spells %j beside a filter and the URL's own", (where, expected) => {
    const others = new URLSearchParams('and=(a.eq.1)');
    const { params } = postgrestDialect().request(
      { where, filters: { name: 'x' } },
      others,
      fields,
    );
    expect(params?.['and']).toEqual(['(a.eq.1)', `("name".eq."x",${expected})`]);
  });

  it.each<[AdkCondition, string]>([
    [{ key: 'other', op: 'empty' }, '"empty" on "other"'],
    [{ key: 'rank', op: 'contains', value: '1' }, '"contains" on "rank"'],
  ])('refuses %j by name', (where, words) => {
    expect(() => postgrestDialect().request({ where }, new URLSearchParams(), fields)).toThrow(
      words,
    );
  });

  describe("a write that leaves the URL's filters", () => {
    const row = { id: 1, name: 'b' };
    /** A server before 14.4, which writes `count` rows and then filters them out of its reply. */
    function setup(search: string, count: number) {
      const server = serve(
        postgrestDialect(),
        (params) => {
          if (server.requests[0].headers.get('Prefer') === 'return=minimal') {
            return {
              status: 204,
              body: null,
              headers: { 'Content-Range': count ? '0-0/*' : '*/*' },
            };
          }
          const dropped = params.has('or') || params.get('select')?.includes('!inner');
          return { body: count && !dropped ? [row] : [] };
        },
        `http://api.test/rows?${search}`,
      );
      return server;
    }

    describe.each(['or=(name.eq.a,done.is.true)', 'select=*,owner!inner(*)&owner.id=eq.2'])(
      '%s',
      (search) => {
        it('is saved, and keeps the filter', async () => {
          const { source, requests } = setup(search, 1);
          await source.update(1, { name: 'b' } as never);
          expect(requests[0].url).toContain(search.split('&').at(-1));
        });
        it('gives the created row', async () => {
          expect(await setup(search, 1).source.create({})).toEqual(row);
        });
        it('is still a 404 if it finds no row', async () => {
          await expect(
            setup(search, 0).source.update(1, { name: 'b' } as never),
          ).rejects.toMatchObject({ status: 404 });
        });
      },
    );
  });

  it('reads an empty table', async () => {
    expect(
      await serve(postgrestDialect(), postgrest(true, [])).source.get({ page: 1, limit: 5 }),
    ).toEqual({ items: [], total: 0, hasMore: false });
  });

  it("spells a whole query beside the URL's own", async () => {
    const dialect = postgrestDialect({ columns: { 'a.b': 'a->b' } });
    const { sent } = serve(
      dialect,
      postgrest(),
      'http://api.test/rows?select=*&order=id&and=(x.eq.1)',
    );
    const filters = { select: false, name: ['a,b', '")\\'], 'a.b': { min: 0, max: 2 }, note: '' };
    expect(
      (await sent({ page: 2, limit: 5, sort, filters })).map((pair) => pair.join('=')),
    ).toEqual([
      'select=*',
      'limit=5',
      'offset=5',
      'order="done".desc,"name".asc,id',
      'and=(x.eq.1)',
      String.raw`and=("select".eq."false","name".in.("a,b","\")\\"),a->b.gte."0",a->b.lte."2")`,
    ]);
  });

  it.each([AWKWARD, '.*', '"),id.gt.(0', '[a]{2}^$_'])(
    'searches for exactly %s',
    async (search) => {
      const [[, tree]] = await serve(
        postgrestDialect({ searchFields: ['name'] }),
        postgrest(),
      ).sent({ search });
      const [, quoted] = /^\(or\("name"\.imatch\."((?:[^"\\]|\\.)*)"\)\)$/.exec(tree) ?? [];
      const pattern = new RegExp(quoted.replace(/\\(.)/g, '$1'));
      expect(pattern.exec(`before ${search} after`)?.[0]).toBe(search);
    },
  );

  it.each<[AdkQuery, string]>([
    [{ search: 'a' }, 'searchFields'],
    [{ filters: { 'a.b': 1 } }, 'columns'],
    [{ filters: { a: 'b\0' } }, 'NUL'],
    [{ cursor: 'a' }, 'cursor'],
    [{ page: 2 }, 'limit'],
  ])('refuses %j', async (query, word) => {
    await expect(serve(postgrestDialect(), postgrest()).source.get(query)).rejects.toMatchObject({
      kind: 'unsupported',
      message: expect.stringContaining(word),
    });
  });

  it.each<object[]>([
    [{ code: 'P0001', message: 'The shop is closed.' }, { message: 'The shop is closed.' }],
    [
      { code: '23505', details: 'Key (name)=(a) already exists.' },
      { fieldErrors: { name: ['This value is already in use.'] } },
    ],
    ...['"userName"', 'lower("userName"::text)', 'lower(("userName")::text)'].map((key) => [
      { code: '23505', details: `Key (${key})=(a (b)=(c)) already exists.` },
      { fieldErrors: { userName: ['This value is already in use.'] } },
    ]),
    ...[null, 'Key (a, b)=(1, (c)=(2)) already exists.'].map((details) => [
      { code: '23505', details, message: 'duplicate key value violates unique constraint "k"' },
      {
        message: 'This value is already in use.',
        fieldErrors: expect.toSatisfy((fields) => !Object.keys(fields).length),
      },
    ]),
    [
      { code: '23502', message: 'null value in column "name" of relation "rows"' },
      { fieldErrors: { name: ['A value is required.'] } },
    ],
    [
      { code: '42703', message: 'column rows.secret does not exist' },
      { message: expect.not.stringContaining('secret') },
    ],
  ])('explains %j', async (body, expected) => {
    await expect(
      serve(postgrestDialect(), () => ({ status: 400, body })).source.get({}),
    ).rejects.toMatchObject(expected);
  });
});
