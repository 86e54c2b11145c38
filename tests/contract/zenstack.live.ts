import { provideHttpClient } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import type { AdkCondition, AdkFields } from '@adk/state';
import { httpSource, prismaDialect, type AdkPrismaOptions } from '@adk/state/http';
import { checkConformance } from '@adk/state/testing';
import { range } from '../collection';
import { failures } from '../specified-server';
import { describeBulk } from './bulk';
import { itConforms } from './conformance';
import { describeContract, type BackEnd } from './contract';
import { describeDays } from './days';
import { parts, type Part } from './parts';
import { start, type LiveServer } from './servers/start';
import { describeWrites } from './writes';

const title = "ZenStack's RPC API";
const options: AdkPrismaOptions = { provider: 'sqlite', searchFields: ['name'] };
const rpc: BackEnd = {
  start: (rows) => start(process.execPath, 'zenstack/serve.js', rows),
  path: '/rpc/parts',
  dialect: prismaDialect(options),
  topShelf: `q=${encodeURIComponent('{"where":{"shelf":"top"}}')}`,
  missingStatus: 400,
};

describeContract(title, rpc);
describeWrites(title, rpc);
describeBulk(title, rpc, 10_000, 5);
describeDays(title, rpc);

const searchFields = ['name', 'note'];
itConforms(title, { ...rpc, dialect: prismaDialect({ ...options, searchFields }) }, [], {
  searchFields,
  asciiCaseOnly: true,
  // The server cannot write a null boolean, as a test below shows. The seeded rows have some.
  writes: { checked: true },
});

describe(`${title}, with a relation`, { timeout: 120_000 }, () => {
  const makers = ['acme', 'bolt', 'a_b', 'axb'].map((name, index) => ({
    id: index + 1,
    name,
    city: [null, '', 'Oslo', 'lund'][index],
    staff: index * 3,
    active: [true, null, false, true][index],
  }));
  const rows = parts.map((part, index) => {
    const maker = makers[index % 5];
    return { ...part, makerId: maker?.id ?? null, maker };
  });
  const fields: AdkFields = {
    stock: 'number',
    'maker.name': 'text?',
    'maker.city': 'text?',
    'maker.staff': 'number?',
    'maker.active': 'boolean?',
  };
  let server: LiveServer | undefined;
  beforeAll(async () => void (server = await rpc.start(rows)), 60_000);
  afterAll(() => server?.stop());

  function setup(more: AdkPrismaOptions = {}, path = '/rpc/parts?q={"include":{"maker":true}}') {
    TestBed.resetTestingModule().configureTestingModule({ providers: [provideHttpClient()] });
    const dialect = prismaDialect({ ...options, ...more });
    return TestBed.runInInjectionContext(() =>
      httpSource<Part & { makerId: number }>({ url: server?.origin + path, dialect, fields }),
    );
  }

  it('agrees with the local view on nested keys, without a total too', async () => {
    const searchFields = ['name', 'maker.city'];
    const source = setup({ searchFields, count: false });
    const settings = { fields, searchFields, asciiCaseOnly: true, queries: 40 };
    expect((await checkConformance(() => source, settings)).unsupported).toEqual([]);
  });

  it.each(['%', '_', '\\', '%41'])('takes %s as text', async (value) => {
    const { items } = await setup().get({ where: { key: 'name', op: 'contains', value } });
    expect(items.map(({ id }) => id)).toEqual(
      parts.filter(({ name }) => name.includes(value)).map(({ id }) => id),
    );
  });

  it('tests a required column for being empty', async () => {
    const total = async (op: 'empty' | 'notEmpty') =>
      (await setup().get({ where: { key: 'stock', op } })).total;
    expect([await total('empty'), await total('notEmpty')]).toEqual([0, parts.length]);
  });

  it('serves a condition up to the length of a URL, and refuses one beyond it', async () => {
    const anyOf = (count: number): AdkCondition => ({
      or: range(1, count).map((value) => ({ key: 'stock', op: 'eq', value })),
    });
    expect((await setup().get({ where: anyOf(160), limit: 5 })).total).toBe(parts.length - 1);
    await expect(setup().get({ where: anyOf(400) })).rejects.toMatchObject({
      kind: 'unsupported',
      message: expect.stringContaining('maxQueryLength'),
    });
    // Node answers 431 before the app can add its CORS headers, so a browser sees no reply.
    await expect(
      setup({ maxQueryLength: Infinity }).get({ where: anyOf(400) }),
    ).rejects.toMatchObject({ kind: 'network' });
  });

  it('fails a search on SQLite until it is told the provider', async () => {
    await expect(setup({ provider: undefined }).get({ search: 'a' })).rejects.toMatchObject({
      status: 422,
    });
  });

  it("answers a write with the URL's relations, and finds a row by an id in text", async () => {
    expect(await setup({ idType: 'number' }).update('1', { makerId: 1 })).toEqual(rows[0]);
  });

  it('shows the false that the server stores on SQLite for a null boolean', async () => {
    const source = setup({}, '/rpc/maker');
    expect(await source.update(3, { active: null } as object)).toMatchObject({ active: false });
  });

  it('names the fields that are invalid or missing', async () => {
    await expect(setup().update(1, { shelf: '' })).rejects.toEqual(
      expect.objectContaining({
        status: 422,
        fieldErrors: { shelf: [expect.stringMatching(/^Too small/)] },
      }),
    );
    const error = await setup()
      .create({ stock: 1, sold: true })
      .catch((error) => error);
    expect(Object.keys(error.fieldErrors)).toEqual(['name', 'shelf']);
  });

  it("reads by id with the URL's relations, and within its where", async () => {
    expect(await setup().getOne('2')).toEqual(rows[1]);
    const top = setup({}, `/rpc/parts?${rpc.topShelf}`);
    await expect(top.getOne(2)).rejects.toMatchObject({ status: 404 });
    expect((await top.getMany(['2', '4'])).map(({ id }) => id)).toEqual([4]);
  });

  it("keeps a bulk write within the URL's where", async () => {
    const top = setup({}, `/rpc/parts?${rpc.topShelf}`);
    expect(failures(await top.updateMany({ ids: [31, 32] }, { stock: 500 }))).toEqual([[32, 404]]);
    expect(failures(await top.removeMany({ ids: [31, 32] }))).toEqual([[32, 404]]);
    expect(await setup().getMany([31, 32])).toEqual([rows[31]]);
  });

  it('finds the row that the database refuses in a bulk write, and writes the others', async () => {
    const source = setup();
    const result = await source.updateMany({ ids: [33, 34] }, { stock: 500 });
    expect(result).toEqual({ failed: [], rows: [] });

    const makers = setup({}, '/rpc/maker');
    const { id } = await makers.create({ name: 'new', staff: 1 } as object);
    const renamed = await makers.updateMany({ ids: [id, 4] }, { name: 'twin' });
    expect(failures(renamed)).toEqual([[4, 400]]);
    expect(renamed?.failed?.[0].error.fieldErrors).toEqual({ name: ['UNIQUE constraint failed'] });
    expect(await makers.getOne(id)).toMatchObject({ name: 'twin' });
  });

  it('writes only over the version that it was given, and counts it up', async () => {
    const collection = `${server?.origin}/rpc/parts`;
    const send = async (method: string, value: number, changes?: object) => {
      const version = { field: 'stock', value };
      const write = { collection, id: 30, method, url: '', body: changes, version };
      const { url, body } = rpc.dialect.write!(write);
      const headers = { 'Content-Type': 'application/json' };
      return (await fetch(url!, { method, headers, body: JSON.stringify(body) })).status;
    };
    const { stock } = parts[29];
    expect(await send('PATCH', stock, { name: 'first' })).toBe(200);
    expect(await send('PATCH', stock, { name: 'second' })).toBe(404);
    expect(await send('DELETE', stock)).toBe(404);
    expect(await setup().getOne(30)).toMatchObject({ name: 'first', stock: stock + 1 });
  });

  it('names the field that is not unique, and shows no SQL', async () => {
    await expect(setup({}, '/rpc/maker').update(2, { name: 'acme' })).rejects.toMatchObject({
      message: 'Some values were not accepted.',
      fieldErrors: { name: ['UNIQUE constraint failed'] },
    });
  });
});

it(`${title} stores a day, given as text or as a Date`, { timeout: 60_000 }, async () => {
  const server = await rpc.start(parts.map((part) => ({ ...part, due: '2025-03-20' })));
  onTestFinished(() => server.stop());
  const settings = { url: server.origin + rpc.path, dialect: rpc.dialect };
  const source = TestBed.runInInjectionContext(() =>
    httpSource<object>({ ...settings, fields: { due: 'date' } }),
  );
  const due = new Date(2025, 2, 31);
  expect(await source.update(1, { due })).toMatchObject({ due: '2025-03-31' });
  expect(await source.updateMany({ ids: [1] }, { due: '2025-04-01' })).toMatchObject({
    rows: [{ due: '2025-04-01' }],
  });
});
