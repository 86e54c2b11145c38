import type { AdkSource, ID } from '@adk/state';
import { odataDialect } from '@adk/state/http';
import { provideAdkList } from '@adk/state/list';
import { AdkMutations } from '@adk/state/mutations';
import { describe, expect, it, vi } from 'vitest';
import { mountCollection } from '../../../../tests/collection';
import { setupSource } from '../../../../tests/http-source';

type Row = Record<string, ID>;

const TOO_LARGE = { kind: 'invalid-reply', message: expect.stringContaining('too large') };

/** A loaded collection whose source parses each of `pages` as JSON. */
async function setup(pages: string[], idOf?: (row: Row) => ID, created = '{}') {
  const remove = vi.fn(async () => undefined);
  const source: AdkSource<Row> = {
    get: async ({ page = 1 }) => ({
      items: JSON.parse(pages[page - 1]),
      total: null,
      hasMore: page < pages.length,
    }),
    create: async () => JSON.parse(created),
    remove,
  };
  const providers = [provideAdkList({ idOf })];
  const collection = mountCollection(source, { providers, directives: [AdkMutations] });
  await collection.fixture.whenStable();
  return { ...collection, remove, writes: collection.inject<AdkMutations<Row>>(AdkMutations) };
}

describe('a read', () => {
  it.each<[string, ((row: Row) => ID)?]>([
    ['[{"id":9007199254740992},{"id":9007199254740993}]'],
    ['[{"id":1},{"id":-9007199254740993}]'],
    ['[{"id":1e30}]'],
    ['[{"id":1,"key":9007199254740993}]', (row) => row['key']],
    ['[{"shop":"a","key":9007199254740993}]', (row) => `${row['shop']}/${row['key']}`],
  ])('of %s fails and says why', async (json, idOf) => {
    const { loader, list } = await setup([json], idOf);
    expect(loader.error()).toMatchObject(TOO_LARGE);
    expect(list.count()).toBe(0);
  });

  it.each<[string, ((row: Row) => ID)?]>([
    ['[{"id":"9007199254740992"},{"id":"9007199254740993"}]'],
    ['[{"id":9007199254740991},{"id":0.5,"views":9007199254740993}]'],
    [
      '[{"id":9007199254740992,"text":"9007199254740992"},{"id":9007199254740993,"text":"9007199254740993"}]',
      (row) => row['text'],
    ],
  ])('of %s gives two rows', async (json, idOf) => {
    const { loader, list } = await setup([json], idOf);
    expect([loader.error(), list.count()]).toEqual([null, 2]);
  });

  it('keeps the rows on screen when a further page has a rounded id', async () => {
    const { loader, list } = await setup(['[{"id":1}]', '[{"id":9007199254740993}]']);
    await loader.loadMore();
    expect(loader.error()).toMatchObject(TOO_LARGE);
    expect(list.ids()).toEqual([1]);
  });
});

describe('a write', () => {
  it('to all matching rows sends nothing if one has a rounded id', async () => {
    const { writes, remove } = await setup(['[{"id":1}]', '[{"id":9007199254740993}]']);
    const { error } = await writes.removeMany({ all: true, except: [] });
    expect(error).toMatchObject(TOO_LARGE);
    expect(remove).not.toHaveBeenCalled();
  });

  it('fails if the created row has a rounded id', async () => {
    const { writes, list } = await setup(['[{"id":1}]'], undefined, '{"id":9007199254740993}');
    expect(await writes.create({ name: 'a' })).toMatchObject({ ok: false, error: TOO_LARGE });
    expect(list.ids()).toEqual([1]);
  });

  it('is not sent for an unsafe integer', () => {
    const { source, server } = setupSource();
    expect(() => source.remove(2 ** 53)).toThrow('may have been rounded');
    expect(() => source.update(-(2 ** 53), {})).toThrow('may have been rounded');
    server.verify();
  });

  it.each([
    ['/todos/9007199254740991', 9007199254740991, undefined],
    ['/todos/9007199254740992', '9007199254740992', undefined],
    ['/todos/9007199254740993', '9007199254740993', undefined],
    ['/todos(9007199254740992)', '9007199254740992', odataDialect()],
  ])('takes the exact id from the Location %s', async (Location, id, dialect) => {
    const { source, request } = setupSource({ dialect });
    const created = source.create({});
    request().flush(null, { status: 201, statusText: 'Created', headers: { Location } });
    expect(await created).toEqual({ id });
  });
});
