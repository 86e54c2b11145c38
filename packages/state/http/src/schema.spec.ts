import { TestBed } from '@angular/core/testing';
import * as v from 'valibot';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { z } from 'zod';
import { AdkError, type AdkSchema, type AdkSourceExtras } from '@adk/state';
import { withSchema } from '@adk/state/collection';
import { httpSource, provideAdkHttp } from '@adk/state/http';
import { setupSource } from '../../../../tests/http-source';

const zodRow = z.object({
  id: z.union([z.number(), z.string()]),
  due: z.coerce.date(),
  lines: z.array(z.object({ count: z.number() })),
});
const valibotRow = v.object({
  id: v.union([v.number(), v.string()]),
  due: v.pipe(
    v.string(),
    v.transform((text) => new Date(text)),
  ),
  lines: v.array(v.object({ count: v.number() })),
});
const sent = { id: 7, due: '2025-03-31T10:00:00.000Z', lines: [] };
const parsed = { ...sent, due: new Date(sent.due) };

describe.each<[string, AdkSchema<unknown>]>([
  ['zod', zodRow],
  ['valibot', valibotRow],
])('a schema of %s', (_, schema) => {
  it('parses the rows of reads and writes', async () => {
    const { source, server } = setupSource({ schema });
    const results = [
      source.get({}),
      source.getOne(7),
      source.create(parsed),
      source.update(7, parsed),
    ];
    const requests = server.match(() => true);
    requests.forEach((request, index) => request.flush(index ? sent : [sent]));
    expect(await Promise.all(results)).toMatchObject([{ items: [parsed] }, parsed, parsed, parsed]);
    expect(requests[3].request.serializeBody()).toBe(JSON.stringify(sent));
  });

  it.each([
    [8, 'with the id 8'],
    ['<b>8</b>', 'at index 1'],
  ])('names the wrong row %s and its field, and quotes no value', async (id, which) => {
    const { source, request } = setupSource({ schema });
    const result = source.get({});
    request().flush([sent, { ...sent, id, lines: [{ count: 'secret' }] }]);
    await expect(result).rejects.toMatchObject({
      kind: 'invalid-reply',
      message: `The server sent an invalid row ${which}: check the field lines.0.count.`,
    });
  });

  it('takes a new row for stored although it is wrong, so that it is not sent twice', async () => {
    const { source, request } = setupSource({ schema });
    const created = source.create({ lines: [] });
    request().flush({ ...sent, lines: 'none' });
    (await vi.waitFor(request, { interval: 1 })).flush({ ...sent, lines: 'none' });
    expect(await created).toMatchObject({ id: 7, lines: [] });
  });

  it('takes part of a row as the confirmation of a write, but not a wrong value', async () => {
    const { source, request } = setupSource({ schema });
    const partly = source.update(7, { lines: [] });
    request().flush({ id: 7, lines: [] });
    expect(await partly).toBeUndefined();

    const created = source.create({ lines: [] });
    request().flush({ id: 7, lines: [] });
    (await vi.waitFor(request, { interval: 1 })).flush(sent);
    expect(await created).toEqual(parsed);

    const wrong = source.update(7, { lines: [] });
    request().flush({ ...sent, lines: 3 });
    await expect(wrong).rejects.toMatchObject({ kind: 'invalid-reply' });
  });

  it('parses the rows of any source, and the row of its conflict', async () => {
    const source = withSchema(
      {
        get: async () => ({ items: [sent], total: 1 }),
        getOne: async () => ({ ...sent, lines: 3 }),
        update: async () => ({ id: 7 }),
        remove: () => Promise.reject(new AdkError('conflict', 'Changed.', { current: sent })),
      },
      schema,
    );
    expect((await source.get({})).items).toEqual([parsed]);
    await expect(source.getOne!(7)).rejects.toThrow('with the id 7: check the field lines.');
    expect(await source.update!(7, {})).toBeUndefined();
    await expect(source.remove!(7)).rejects.toMatchObject({ kind: 'conflict', current: parsed });
    expect(source.create).toBeUndefined();
  });
});

it.each(['Asia/Tokyo', 'America/Chicago'])('keeps the day of a date field in %s', async (zone) => {
  vi.stubEnv('TZ', zone);
  onTestFinished(() => void vi.unstubAllEnvs());
  const { source, request } = setupSource({ schema: zodRow, fields: { due: 'date' } });
  for (const due of [new Date(2025, 2, 31), new Date(2025, 2, 31, 23), new Date('2025-03-31')]) {
    const saved = source.update(7, { due });
    const patch = request();
    patch.flush({ ...sent, due: '2025-03-31' });
    expect(patch.request.body).toEqual({ due: '2025-03-31' });
    expect(await saved).toMatchObject({ due: new Date(2025, 2, 31) });
  }
});

it('refuses an asynchronous schema, something that is none, and parse beside one', async () => {
  const { source, request } = setupSource({ schema: zodRow.refine(async () => true) });
  const row = source.getOne(7);
  request().flush(sent);
  await expect(row).rejects.toThrow('The schema is asynchronous');
  const open = (options: object) => () =>
    TestBed.runInInjectionContext(() => httpSource({ url: '/', ...options }));
  expect(open({ schema: {} })).toThrow('httpSource: schema is an object');
  expect(open({ schema: zodRow, parse: Object })).toThrow('not both');
});

it('runs a default parse first, and has one shape for each schema', async () => {
  const parse = (row: unknown) => ({ ...(row as object), lines: [] });
  const { source, request } = setupSource({ schema: zodRow }, [provideAdkHttp({ parse })]);
  const row = source.getOne(7);
  request().flush({ id: 7, due: sent.due });
  expect(await row).toEqual(parsed);

  const shapes = [zodRow, zodRow, valibotRow, undefined].map((schema) =>
    TestBed.runInInjectionContext(
      () => (httpSource<unknown>({ url: '/', schema }) as AdkSourceExtras<unknown>).adkShape,
    ),
  );
  expect(shapes.map((shape) => shapes.indexOf(shape))).toEqual([0, 0, 2, 3]);
});
