import fc from 'fast-check';
import { TestBed } from '@angular/core/testing';
import { describe, expect, it } from 'vitest';
import { AdkError, type AdkQuery, type AdkResult } from '@adk/state';
import { fakeSource } from '@adk/state/testing';
import { drain, mountCollection, range, rowsOf, type Row } from '../../../../tests/collection';

type Server = (rows: Row[], query: Required<AdkQuery>) => AdkResult<Row>;
const slice = (rows: Row[], start: number, size: number) => rows.slice(start, start + size);
const pageOf = (rows: Row[], page: number, size: number) => slice(rows, (page - 1) * size, size);

/** The ways in which real servers page, and answer a page past the end. */
const SERVERS: Record<string, Server> = {
  'a total': (rows, { page, limit }) => ({ items: pageOf(rows, page, limit), total: rows.length }),
  'no total': (rows, { page, limit }) => ({ items: pageOf(rows, page, limit), total: null }),
  'the last page repeated': (rows, { page, limit }) => ({
    items: pageOf(rows, Math.min(page, Math.max(1, Math.ceil(rows.length / limit))), limit),
    total: rows.length,
    hasMore: page * limit < rows.length,
  }),
  'a refusal past the end': (rows, { page, limit }) => {
    const items = pageOf(rows, page, limit);
    if (page > 1 && !items.length) throw new AdkError('past-end', 'No such page.');
    return { items, total: rows.length, hasMore: page * limit < rows.length };
  },
  cursors: (rows, { cursor, limit }) => {
    const start = Number(cursor ?? 0);
    const nextCursor = start + limit < rows.length ? String(start + limit) : null;
    return { items: slice(rows, start, limit), total: null, nextCursor };
  },
};

/** Servers that give at most 4 rows, whatever is asked. */
const CAPPED: Record<string, Server> = {
  pages: (rows, query) => SERVERS['a refusal past the end'](rows, { ...query, limit: 4 }),
  offsets: (rows, { page, limit }) => ({
    items: slice(rows, (page - 1) * limit, 4),
    total: rows.length,
    hasMore: (page - 1) * limit + 4 < rows.length,
  }),
  cursors: (rows, query) => SERVERS['cursors'](rows, { ...query, limit: 4 }),
  'cursors with a total': (rows, query) => ({
    ...SERVERS['cursors'](rows, { ...query, limit: 4 }),
    total: rows.length,
  }),
};

async function setup(server: Server, rows: Row[], inputs = {}) {
  const queries: AdkQuery[] = [];
  const get = async (query) => (queries.push(query), server(rows, query));
  const collection = mountCollection({ get }, { inputs });
  await collection.fixture.whenStable();
  return { ...collection, queries };
}

describe.each(Object.entries(SERVERS))('a server with %s', (_, server) => {
  it('lands on the page asked for, or else on the last one', async () => {
    const cases = fc.tuple(fc.nat(45), fc.integer({ min: 1, max: 60 }), fc.constantFrom(3, 10));
    const property = fc.asyncProperty(cases, async ([count, adkPage, adkLimit]) => {
      TestBed.resetTestingModule();
      const { pages, list, loader } = await setup(server, rowsOf(count), { adkPage, adkLimit });
      const page = Math.min(adkPage, Math.max(1, Math.ceil(count / adkLimit)));
      expect([pages.page(), loader.status()]).toEqual([page, 'resolved']);
      expect(list.items()).toEqual(pageOf(rowsOf(count), page, adkLimit));
    });
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it('goes forward to the end and back to the start', async () => {
    const { fixture, pages, list, queries } = await setup(server, rowsOf(23));
    const seen: unknown[] = [];
    for (const step of ['next', 'next', 'previous', 'previous'] as const) {
      pages[step]();
      await fixture.whenStable();
      seen.push([list.ids()[0], pages.last(), pages.range().to]);
    }
    expect(seen).toEqual([
      [11, false, 20],
      [21, true, 23],
      [11, false, 20],
      [1, false, 10],
    ]);
    expect(queries).toHaveLength(5);
  });

  it('steps back when the last page has lost its only row', async () => {
    const rows = rowsOf(21);
    const { loader, pages, list } = await setup(server, rows, { adkPage: 3 });
    rows.pop();
    await loader.load();
    expect([pages.page(), pages.last(), list.ids()]).toEqual([2, true, range(11, 20)]);
  });

  it('appends to the end, and then asks no more', async () => {
    const { loader, pages, list, queries } = await setup(server, rowsOf(23));
    for (let turn = 0; turn < 5; turn++) await loader.loadMore();
    expect([list.ids(), pages.last(), queries.length]).toEqual([range(1, 23), true, 3]);
    expect(pages.range()).toEqual({ from: 1, to: 23 });
  });

  it('reloads an appended list from the start', async () => {
    const rows = rowsOf(40);
    const { loader, list, queries } = await setup(server, rows);
    await loader.loadMore();
    rows.shift();
    await loader.load();
    expect([list.ids(), queries.map((query) => query.page)]).toEqual([range(2, 21), [1, 2, 1, 2]]);
  });
});

describe.each(Object.entries(CAPPED))('a server that caps its %s', (_, server) => {
  it('leaves every row reachable with Next, in one request a page', async () => {
    const { fixture, pages, list, queries } = await setup(server, rowsOf(23));
    const seen = [...list.ids()];
    while (!pages.last()) {
      pages.next();
      await fixture.whenStable();
      seen.push(...list.ids());
    }
    expect([seen, queries.length]).toEqual([range(1, 23), 6]);
  });

  it('opens a later page at the real size', async () => {
    const { list } = await setup(server, rowsOf(23), { adkPage: 2 });
    expect(list.ids()).toEqual(range(5, 8));
  });
});

describe('loadMore', () => {
  it('sends once for three calls, and keeps an edit made meanwhile', async () => {
    const source = fakeSource(rowsOf(50));
    const { fixture, loader, list } = mountCollection(source);
    await fixture.whenStable();
    source.hold();
    for (let call = 0; call < 3; call++) void loader.loadMore();
    list.patch(1, { name: 'edited' });
    await drain();
    source.releaseAll();
    await fixture.whenStable();
    expect([list.ids(), list.get(1)?.name]).toEqual([range(1, 20), 'edited']);
    expect(source.requests).toHaveLength(2);
  });

  it('shows a row once when an insert has pushed it onto the next page', async () => {
    const rows = rowsOf(30);
    const { loader, list } = await setup(SERVERS['a total'], rows);
    rows.unshift({ id: 0, name: 'new' });
    await loader.loadMore();
    expect(list.ids()).toEqual(range(1, 19));
  });

  it('is not swallowed by a refresh under way', async () => {
    const rows = rowsOf(50);
    const { loader, list } = await setup(SERVERS['a total'], rows);
    rows.shift();
    void loader.load();
    await loader.loadMore();
    expect(list.ids()).toEqual(range(2, 21));
  });

  it('asks for the same page again after a failure', async () => {
    const source = fakeSource(rowsOf(50));
    const { fixture, loader, list, pages } = mountCollection(source);
    await fixture.whenStable();
    source.failNext();
    await loader.loadMore();
    expect([loader.status(), pages.page(), list.count()]).toEqual(['error', 1, 10]);
    await loader.loadMore();
    expect(list.ids()).toEqual(range(1, 20));
  });
});
