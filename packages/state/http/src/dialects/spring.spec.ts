import { describe, expect, it } from 'vitest';
import type { AdkCondition, AdkQuery } from '@adk/state';
import { springDialect } from '@adk/state/http';
import { AWKWARD, PAGES, rows, serve, sort } from '../../../../../tests/specified-server';

const spring =
  (shape = 'Page', first = 0) =>
  (params: URLSearchParams) => {
    const size = Math.min(8, Number(params.get('size') ?? 20));
    const number = Math.max(0, Number(params.get('page')) - first);
    const content = rows.slice(number * size, (number + 1) * size);
    const totals = { totalElements: 23, totalPages: Math.ceil(23 / size) };
    const slice = { content, number, size, last: number + 1 >= totals.totalPages };
    if (shape === 'PagedModel') return { body: { content, page: { number, size, ...totals } } };
    return { body: shape === 'Slice' ? slice : { ...slice, ...totals } };
  };

describe('springDialect', () => {
  describe.each(['Page', 'PagedModel', 'Slice'])('a capped %s', (shape) => {
    it.each([false, true])('is walked to its end with oneBased %s', async (oneBased) => {
      expect(await serve(springDialect({ oneBased }), spring(shape, +oneBased)).walk()).toEqual(
        PAGES,
      );
    });
    it('gives way to the last page when past the end', async () => {
      expect(await serve(springDialect(), spring(shape)).walk(9)).toEqual([PAGES[2]]);
    });
    it('reports the page and size that were served', async () => {
      expect(
        await serve(springDialect(), spring(shape)).source.get({ page: 2, limit: 10 }),
      ).toEqual({
        items: rows.slice(8, 16),
        total: shape === 'Slice' ? null : 23,
        page: 2,
        limit: 8,
        hasMore: true,
      });
    });
  });

  it.each([false, true])('notices that oneBased %s is wrong', async (oneBased) => {
    await expect(
      serve(springDialect({ oneBased }), spring('Page', +!oneBased)).walk(),
    ).rejects.toThrow('oneBased');
  });

  it('spells a whole query', async () => {
    const dialect = springDialect({
      searchParam: 'q',
      filterParam: (key, test) => (test === 'min' ? `${key}From` : key),
    });
    const filters = { done: false, id: [1, 2], rank: { min: 0 }, name: '' };
    const params = await serve(dialect, spring()).sent({
      page: 1,
      limit: 5,
      sort,
      search: AWKWARD,
      filters,
    });
    expect(params.map((pair) => pair.join('='))).toEqual([
      'page=0',
      'size=5',
      'sort=done,desc',
      'sort=name,asc',
      `q=${AWKWARD}`,
      'done=false',
      'id=1',
      'id=2',
      'rankFrom=0',
    ]);
  });

  it.each<[AdkQuery, string]>([
    [{ search: 'a' }, 'searchParam'],
    [{ filters: { a: 1 } }, 'filterParam'],
    [{ cursor: 'a' }, 'cursor'],
    [{ sort: [{ key: 'a,b', direction: 'asc' }] }, 'sort key'],
  ])('refuses %j', async (query, word) => {
    await expect(serve(springDialect(), spring()).source.get(query)).rejects.toMatchObject({
      kind: 'unsupported',
      message: expect.stringContaining(word),
    });
  });

  it.each<NonNullable<AdkQuery['filters']>>([
    { sort: 'a' },
    { size: 1 },
    { q: 'a' },
    { rank: { min: 1, max: 2 } },
  ])('refuses %j, whose parameter is taken', async (filters) => {
    const { source } = serve(
      springDialect({ searchParam: 'q', filterParam: (key) => key }),
      spring(),
    );
    await expect(source.get({ filters })).rejects.toMatchObject({
      kind: 'unsupported',
    });
  });

  describe('with a condition', () => {
    const dialect = springDialect({
      filterParam: (key) => `${key}.eq`,
      testParams: (key, op, value) => (op === 'endsWith' ? undefined : { [`${key}.${op}`]: value }),
    });
    const a: AdkCondition = { key: 'a', op: 'eq', value: 1 };

    it('spells each test as parameters', async () => {
      const where: AdkCondition = {
        and: [
          { key: 'a', op: 'between', value: [1, 2] },
          { not: { or: [a, { key: 'b', op: 'contains', value: AWKWARD }] } },
          { key: 'c', op: 'notIn', value: ['x', 'y'] },
          { key: 'd', op: 'empty' },
        ],
      };
      expect(
        (await serve(dialect, spring()).sent({ where })).map((pair) => pair.join('=')),
      ).toEqual([
        'a.gte=1',
        'a.lte=2',
        'a.ne=1',
        `b.notContains=${AWKWARD}`,
        'c.notIn=x',
        'c.notIn=y',
        'd.empty=true',
      ]);
    });

    it.each<[AdkQuery, string]>([
      [{ where: { key: 'a', op: 'endsWith', value: 'x' } }, '"endsWith" on "a"'],
      [{ where: { or: [a, { ...a, key: 'b' }] } }, '"or"'],
      [{ where: { ...a, key: 'a]' } }, '"a]"'],
      [{ where: { and: [a, { ...a, value: 2 }] } }, 'taken'],
      [{ where: a, filters: { a: 2 } }, 'taken'],
      [{ where: { ...a, key: 'tenant' } }, 'taken'],
    ])('refuses %j', async (query, words) => {
      const { source } = serve(dialect, spring(), 'http://api.test/rows?tenant.eq=7');
      await expect(source.get(query)).rejects.toMatchObject({
        kind: 'unsupported',
        message: expect.stringContaining(words),
      });
    });

    it('does not give it to filterParam, which may ignore the operator', async () => {
      const { source } = serve(springDialect({ filterParam: (key) => key }), spring());
      await expect(source.get({ where: { ...a, op: 'gte' } })).rejects.toThrow('testParams');
    });

    it('sends the whole tree as JSON, given whereParam', async () => {
      const { sent } = serve(springDialect({ whereParam: 'where' }), spring());
      expect(await sent({ where: { or: [a, { ...a, op: 'ne' }] } })).toEqual([
        ['where', JSON.stringify({ or: [a, { not: a }] })],
      ]);
    });
  });

  it('reads binding errors', async () => {
    const errors = [
      { field: 'name', defaultMessage: 'must not be blank' },
      { field: 'name', defaultMessage: 'too short' },
    ];
    const { source } = serve(springDialect(), () => ({ status: 400, body: { errors } }));
    await expect(source.get({})).rejects.toMatchObject({
      fieldErrors: { name: ['must not be blank', 'too short'] },
    });
  });
});
