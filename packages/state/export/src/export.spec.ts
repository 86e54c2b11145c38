import { LOCALE_ID } from '@angular/core';
import { parse } from 'csv-parse/sync';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { read } from 'xlsx';
import { provideAdkHook } from '@adk/state/collection';
import { AdkExport } from '@adk/state/export';
import { AdkFilter } from '@adk/state/filter';
import { AdkSort } from '@adk/state/sort';
import { fakeSource, type AdkFakeSourceOptions } from '@adk/state/testing';
import { range } from '../../../../tests/collection';
import { openList, orders, render, type Extras } from '../../../../tests/screens';

async function setup<T extends object>(rows: T[], options: AdkFakeSourceOptions<T> & Extras = {}) {
  const source = fakeSource(rows, options);
  const screen = await openList<T>(source, { ...options, pieces: [AdkSort, AdkFilter, AdkExport] });
  return {
    ...screen,
    source,
    exporter: screen.collection.piece(AdkExport) as unknown as AdkExport<T>,
  };
}

const bytesOf = (file: Blob) =>
  new Promise<Buffer>((resolve) => {
    const reader = new FileReader();
    reader.onload = () => resolve(Buffer.from(reader.result as ArrayBuffer));
    reader.readAsArrayBuffer(file);
  });
const readCsv = async (file: Blob, delimiter = ','): Promise<string[][]> =>
  parse(await bytesOf(file), { bom: true, delimiter });
const readSheet = async (file: Blob) => Object.values(read(await bytesOf(file)).Sheets)[0];

const valueOnly = { columns: [{ key: 'value' }, { key: 'id' }] };
const withValues = (...values: unknown[]) => values.map((value, id) => ({ id, value }));
const idsIn = async (file: Blob) => (await readCsv(file)).slice(1).map(([id]) => +id);

afterEach(() => void vi.unstubAllEnvs());

describe('the rows', () => {
  it("are all that match, in order, across a server's pages, with pending edits", async () => {
    const { collection, source, writes, exporter } = await setup(orders(250), { maxLimit: 100 });
    collection.piece(AdkSort).set([{ key: 'id', direction: 'desc' }]);
    collection.piece(AdkFilter).set('id', { min: 11 });
    await render();
    source.hold();
    void writes.remove(250);
    void writes.update(249, { title: 'edited' });
    source.hold(false);
    const file = await exporter.csv();
    expect((await readCsv(file)).slice(0, 2)).toEqual([
      ['id', 'title', 'total', 'version'],
      ['249', 'edited', '2490', '1'],
    ]);
    expect([await idsIn(file), exporter.progress()]).toEqual([range(11, 249).reverse(), null]);
  });

  it.each([1, 60, 150])('miss none when someone removes %i that were read', async (count) => {
    let rows = orders(250);
    const source = fakeSource(rows);
    const get: typeof source.get = async ({ page = 1 }) => {
      if (page === 3) rows = rows.filter(({ id }) => id > count);
      return { items: rows.slice((page - 1) * 100, page * 100), total: rows.length, limit: 100 };
    };
    const { collection } = await openList({ ...source, get }, { pieces: [AdkExport] });
    expect(await idsIn(await collection.piece(AdkExport).csv())).toEqual(range(1, 250));
  });

  it('are the selected ones, also those that a filter hides', async () => {
    const { collection, selection, exporter } = await setup(orders(30));
    selection.selectAllMatching();
    selection.deselectMany(range(3, 29));
    expect(await idsIn(await exporter.csv({ rows: 'selected' }))).toEqual([1, 2, 30]);
    selection.clear();
    selection.select(25, 2);
    collection.piece(AdkFilter).set('id', { min: 20 });
    await render();
    expect(await idsIn(await exporter.csv({ rows: 'selected' }))).toEqual([25, 2]);
  });

  it('give no file if a page fails, or a selected row is missing', async () => {
    const { source, selection, exporter } = await setup(orders(250), { maxLimit: 100 });
    source.hold();
    const file = exporter.csv();
    await render();
    source.releaseAll();
    await render();
    expect(exporter.progress()).toEqual({ count: 100, total: 250 });
    source.pending[0].fail();
    await expect(file).rejects.toMatchObject({ status: 500 });
    source.hold(false);
    selection.select(1, 999);
    await expect(exporter.csv({ rows: 'selected' })).rejects.toThrow('1 of the selected rows');
    expect([exporter.error()?.kind, exporter.progress()]).toEqual(['invalid-reply', null]);
  });

  it('are no longer read after a cancel, which is no failure', async () => {
    const { source, exporter } = await setup(orders(3));
    source.hold();
    const file = exporter.xlsx();
    await render();
    exporter.cancel();
    await expect(file).rejects.toMatchObject({ kind: 'cancelled' });
    expect([source.requests.at(-1)?.aborted, exporter.error()]).toEqual([true, null]);
  });
});

describe('the columns', () => {
  it('are those on screen, with numbers unformatted, codes as labels, and no buttons', async () => {
    const shown = provideAdkHook('shownColumns', () => () => [
      { key: 'total', header: '=Total', text: () => '$10.00' },
      { key: 'version', header: 'State', text: () => 'Open', labelled: true },
      { key: 'actions', header: 'Actions' },
    ]);
    const { exporter } = await setup(orders(1), { providers: [shown] });
    expect(await readCsv(await exporter.csv())).toEqual([
      ["'=Total", 'State'],
      ['10', 'Open'],
    ]);
  });

  it('may load what their values need', async () => {
    const { exporter } = await setup(orders(1));
    let name = '';
    const columns = [
      { key: 'customer', prepare: async () => (await null, (name = 'Ada')), value: () => name },
    ];
    expect(await readCsv(await exporter.csv({ columns }))).toEqual([['customer'], ['Ada']]);
  });
});

describe('CSV', () => {
  it('keeps accents, quotes and line breaks, after a byte order mark', async () => {
    const texts = ['Crème “brûlée” 茶', 'say "hi", twice', 'two\nlines', ' padded ', '007'];
    const file = await (await setup(withValues(...texts))).exporter.csv(valueOnly);
    expect((await bytesOf(file)).toString().startsWith('\uFEFFvalue,id\r\n')).toBe(true);
    expect((await readCsv(file)).slice(1).map(([text]) => text)).toEqual(texts);
  });

  it('lets no text run as a formula, and leaves negative numbers', async () => {
    const formulas = ['=1+1', '+1', '-1+1', '@A1', '\t=1', '\r=1', '\n=1', '=1\n+1', '-1\n=1'];
    const { exporter } = await setup(withValues(...formulas, -5, '-2.50', 'a;=1'));
    const file = await exporter.csv(valueOnly);
    expect((await readCsv(file)).slice(1).map(([text]) => text)).toEqual([
      ...formulas.map((text) => `'${text}`),
      ...['-5', '-2.50', 'a;=1'],
    ]);
    expect((await bytesOf(file)).toString()).toContain('"a;=1"');
  });

  it('has semicolons and a decimal comma where the locale has', async () => {
    const providers = [{ provide: LOCALE_ID, useValue: 'de-DE' }];
    const { exporter } = await setup(withValues(-2.5), { providers });
    expect((await readCsv(await exporter.csv(valueOnly), ';'))[1]).toEqual(['-2,5', '0']);
    expect((await readCsv(await exporter.csv({ ...valueOnly, separator: ',' })))[1]).toEqual([
      '-2.5',
      '0',
    ]);
  });
});

describe('XLSX', () => {
  it('has real numbers and booleans, and text that stays text', async () => {
    const { exporter } = await setup(withValues(-2.5, true, '=1+1', '007', 'a\u0000<b>'));
    const sheet = await readSheet(await exporter.xlsx(valueOnly));
    expect(
      range(2, 6).map((row) => [sheet[`A${row}`].t, sheet[`A${row}`].v, sheet[`A${row}`].f]),
    ).toEqual([
      ['n', -2.5, undefined],
      ['b', true, undefined],
      ['s', '=1+1', undefined],
      ['s', '007', undefined],
      ['s', 'a<b>', undefined],
    ]);
  });

  it.each(['Asia/Tokyo', 'America/Chicago'])('has 1 March on 1 March in %s', async (zone) => {
    vi.stubEnv('TZ', zone);
    const values = [new Date(2025, 2, 1), '2025-03-01', new Date(2025, 2, 1, 23, 30).toJSON()];
    const { exporter } = await setup(withValues(0, 1, 2));
    const columns = [{ key: 'day', value: ({ id }: { id: number }) => values[id] }];
    const sheet = await readSheet(await exporter.xlsx({ columns }));
    expect(range(2, 4).map((row) => `${sheet[`A${row}`].t} ${sheet[`A${row}`].w}`)).toEqual([
      'n 2025-03-01',
      'n 2025-03-01',
      'n 2025-03-01 23:30:00',
    ]);
  });

  it('keeps any text, also the name of a member of every object', async () => {
    const texts = ['constructor', '__proto__', ' padded ', 'two\nlines', "$& $' &amp;", '茶 🍵'];
    const sheet = await readSheet(
      await (await setup(withValues(...texts))).exporter.xlsx(valueOnly),
    );
    expect(range(1, 7).map((row) => sheet[`A${row}`].v)).toEqual(['value', ...texts]);
  });

  it('has every row of a long list in its place, beside empty cells', async () => {
    const rows = range(1, 5001).map((id) => ({ id, value: null }));
    const sheet = await readSheet(await (await setup(rows)).exporter.xlsx(valueOnly));
    expect([sheet['A2'], sheet['B5003']]).toEqual([undefined, undefined]);
    expect(rows.map(({ id }) => sheet[`B${id + 1}`].v)).toEqual(range(1, 5001));
  });

  it('refuses a text that a cell cannot hold', async () => {
    const { exporter } = await setup(withValues('x'.repeat(40_000)));
    await expect(exporter.xlsx()).rejects.toThrow(
      'Row 1 has more than the 32,767 characters of a cell in “value”.',
    );
  });
});
