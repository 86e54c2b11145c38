import { describe, expect, it } from 'vitest';
import { AdkError, type AdkCondition, type AdkQuery, type AdkSource } from '@adk/state';
import { checkConformance, fakeSource } from '@adk/state/testing';
import { range } from '../../../../../tests/collection';

const fields = {
  name: 'text',
  note: 'text?',
  stock: 'number?',
  sold: 'boolean',
  due: 'date?',
  at: 'timestamp',
} as const;
const rows = range(1, 20).map((id) => ({
  id,
  name: ['awl', 'vice', 'rasp', 'file'][id % 4],
  note: [null, '', 'a%b'][id % 3],
  stock: id % 5 ? id % 7 : null,
  sold: id % 3 === 1,
  due: id % 4 ? `2025-03-${10 + id}` : null,
  at: new Date(Date.UTC(2025, 2, 28, id * 5)).toJSON(),
}));
type Row = (typeof rows)[0];

function check(change: (source: AdkSource<Row>) => Partial<AdkSource<Row>> = () => ({})) {
  const source = fakeSource(rows, { searchFields: ['name'] });
  const options = { fields, searchFields: ['name'], writes: {}, queries: 30 };
  return { source, report: checkConformance(() => ({ ...source, ...change(source) }), options) };
}

/** A source that answers another query than it was asked. */
const asking = (alter: (query: AdkQuery) => AdkQuery) => (source: AdkSource<Row>) => ({
  get: (query: AdkQuery) => source.get(alter(query)),
});

const replacing = (from: RegExp, to: string) =>
  asking((query) => JSON.parse(JSON.stringify(query).replace(from, to)));

describe('checkConformance', () => {
  it('passes a source that agrees, and leaves its rows as they were', async () => {
    const { source, report } = check();
    expect(await report).toMatchObject({ refused: 0, unsupported: [] });
    expect((await report).answered).toBeGreaterThan(300);
    expect(source.rows).toEqual(rows);
  });

  it('lists what a source refuses', async () => {
    const { report } = check(
      asking((query) => {
        if (!/"or"|"key":"note","op":"contains"/.test(JSON.stringify(query))) return query;
        throw new AdkError('unsupported', 'No.');
      }),
    );
    expect((await report).unsupported).toEqual(['note: contains, not contains', 'or']);
  });

  it('takes a source that does not say that it supports conditions to refuse them', async () => {
    const { report } = check(() => ({ supports: {} }));
    expect((await report).unsupported).toContain('sold: eq, ne');
  });

  it('names the field that a new row lacks', async () => {
    const error = new AdkError('http', 'No.', { fieldErrors: { shelf: ['Required.'] } });
    const { report } = check(() => ({ create: () => Promise.reject(error) }));
    await expect(report).rejects.toThrow(
      'shelf: Required. Give what else a new row needs in writes.',
    );
  });

  const likeSql = (where?: AdkCondition): AdkCondition | undefined =>
    where && 'key' in where && where.op === 'ne'
      ? { and: [where, { key: where.key, op: 'notEmpty' }] }
      : where;

  it.each<[string, Parameters<typeof check>[0], RegExp]>([
    ['drops a condition', asking((query) => ({ ...query, where: undefined })), /Extra/],
    ['drops the search', asking((query) => ({ ...query, search: '' })), /"search"/],
    ['loses nulls under ne', asking((q) => ({ ...q, where: likeSql(q.where) })), /"ne".*Missing/s],
    ['takes lt for lte', replacing(/"lt"/, '"lte"'), /"op":"lt"/],
    ['takes or for and', replacing(/"or"/, '"and"'), /"or"/],
    ['takes % for a wildcard', replacing(/"contains","value":"%/, '"contains","value":"'), /%/],
    ['sorts one way only', replacing(/"desc"/, '"asc"'), /"desc".*where the local view has/s],
    [
      'miscounts',
      (source) => ({ get: async (q) => ({ ...(await source.get(q)), total: q.where ? 0 : null }) }),
      /disagree/,
    ],
    ['skips an edit', () => ({ update: async () => undefined }), /after editing and removing/],
  ])('catches a source that %s, and cleans up', async (_, change, message) => {
    const { source, report } = check(change);
    await expect(report).rejects.toThrow(message);
    expect(source.rows).toEqual(rows);
  });

  it.each<[Partial<AdkSource<Row>>, string]>([
    [{ getOne: async () => rows[0] }, 'getOne('],
    [{ getMany: async () => rows }, 'getMany('],
    [{ updateMany: async () => undefined }, 'after bulk writes'],
    [{ removeMany: async () => undefined }, 'after bulk writes'],
  ])('catches a wrong method of %o, but only with byId', async (wrong, message) => {
    const run = (byId?: true) =>
      checkConformance(() => ({ ...fakeSource(rows), adkOffers: () => true, ...wrong }), {
        fields: { sold: 'boolean', name: 'text' },
        writes: {},
        queries: 0,
        byId,
      });
    expect((await run()).refused).toBe(0);
    await expect(run(true)).rejects.toThrow(message);
  });

  it.each([
    [rows, { name: 'string' }, 'the type of "name" is "string"'],
    [rows.slice(0, 2), fields, 'the collection has 2 rows'],
  ])('refuses what it cannot judge', async (some, fields, message) => {
    const report = checkConformance(() => fakeSource(some), { fields: fields as never });
    await expect(report).rejects.toThrow(message);
  });
});
