import { describe, expect, it } from 'vitest';
import type { AdkQuery } from '@adk/state';
import { postgrestDialect } from '@adk/state/http';
import { AWKWARD, PAGES, rows, serve, sort } from '../../../../../tests/specified-server';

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

  it.each([
    [{ code: 'P0001', message: 'The shop is closed.' }, { message: 'The shop is closed.' }],
    [
      { code: '23505', details: 'Key (name)=(a) already exists.' },
      { fieldErrors: { name: ['This value is already in use.'] } },
    ],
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
