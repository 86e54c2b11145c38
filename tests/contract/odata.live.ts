import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { AdkError, type AdkCondition } from '@adk/state';
import { odataDialect, type AdkDialect } from '@adk/state/http';
import { browse } from './browse';
import { describeBulk } from './bulk';
import { itReadsById } from './by-id';
import { fields, itConforms } from './conformance';
import type { BackEnd } from './contract';
import { describeDays } from './days';
import { parts } from './parts';
import { start, type LiveServer } from './servers/start';
import { describeWrites } from './writes';

// The server wants a slash before each URL in a batch.
const dialect = odataDialect({ bulk: { prefix: '/' } });
const sap: BackEnd = {
  start: (rows) => start(process.execPath, 'odata/serve.js', rows),
  path: '/odata/parts',
  dialect,
};

describe('SAP’s OData server', () => {
  let server: LiveServer | undefined;
  beforeAll(async () => void (server = await sap.start()), 60_000);
  afterAll(() => server?.stop());
  itReadsById(() => server?.origin + sap.path, dialect, 1);
});
describeWrites('SAP’s OData server', { ...sap, dialect: odataDialect() });
// It searches every row for each write, so more rows take it long.
describeBulk('SAP’s OData server', sap, 2000, 4);
describeDays('SAP’s OData server', sap);

/** Leaves out the queries whose text the server cannot parse. The tests below pin that fault. */
const parsable: AdkDialect = {
  ...dialect,
  request(query, ...rest) {
    if (/['\\]/.test(JSON.stringify(query))) throw new AdkError('unsupported', 'A known fault.');
    return dialect.request(query, ...rest);
  },
};

// The server does not know `null` either, so it gets none.
const filled = {
  note: '',
  weight: 0.5,
  checked: false,
  due: '2025-03-30',
  at: '2025-03-30T01:00:00.000Z',
};
itConforms(
  'SAP’s OData server',
  {
    ...sap,
    dialect: parsable,
    start: (rows = []) =>
      sap.start(
        rows.map((row) => ({
          ...row,
          ...Object.fromEntries(Object.entries(filled).filter(([key]) => row[key] === null)),
        })),
      ),
  },
  [],
  {
    fields: {
      name: 'text',
      shelf: 'text',
      stock: 'number',
      sold: 'boolean',
      weight: 'number',
      due: 'date',
      at: 'timestamp',
    },
  },
);

it('pins the faults of SAP’s OData server', { timeout: 60_000 }, async () => {
  const server = await sap.start(
    [null, 'null', 'x'].map((note, index) => ({ ...parts[index], note })),
  );
  onTestFinished(() => server.stop());
  const { source } = await browse(server.origin + sap.path, dialect, {}, fields);
  const ids = async (where: AdkCondition) =>
    (await source.get({ where })).items.map(({ id }) => id);

  for (const value of ["O'B", 'a"b', 'a\\b']) {
    await expect(ids({ key: 'name', op: 'eq', value })).rejects.toMatchObject({ status: 500 });
  }
  // By OData, these are [1] and [3].
  expect(await ids({ key: 'note', op: 'empty' })).toEqual([2]);
  expect(await ids({ key: 'note', op: 'contains', value: 'x' })).toEqual([1, 3]);
});

describe('an independent OData parser', () => {
  interface Token {
    type: string;
    raw: string;
    value: unknown;
  }
  const { defaultParser } = createRequire(resolve('tests/contract/servers/odata/serve.js'))(
    '@odata/parser',
  );

  /** Parses a condition as it is in a URL. */
  function parse(where: AdkCondition): Token {
    const { params } = dialect.request({ where }, new URLSearchParams(), fields);
    // This parser does not read an encoded colon in a time.
    const sent = encodeURIComponent(`${params?.['$filter']}`).replaceAll('%3A', ':');
    const token: Token = defaultParser.filter(sent);
    expect(token.raw).toBe(sent);
    return token;
  }

  /** The tokens at and under `node`, in order. */
  function tokens(node: unknown): Token[] {
    if (!node || typeof node !== 'object') return [];
    if ('raw' in node) return [node as Token, ...tokens((node as Token).value)];
    return Object.values(node).flatMap(tokens);
  }

  const literals = (token: Token) => tokens(token).filter(({ type }) => type === 'Literal');

  it('finds seeded awkward text whole, and nothing else changed', () => {
    const pieces = [...`'"\\()[],;%_*&=+?#/$ 木🔧`, "''", '%27', ' or ', ' eq ', 'null', "')", 'o'];
    let seed = 1;
    const below = (count: number) => (seed = (seed * 48_271) % 0x7fffffff) % count;
    const condition = (text: string): AdkCondition => ({
      or: [
        { key: 'name', op: 'in', value: [text, `${text}x`] },
        { not: { key: 'note', op: 'contains', value: text } },
      ],
    });
    const shape = (token: Token) => tokens(token).map(({ type }) => type);
    for (let run = 0; run < 300; run++) {
      const text = Array.from({ length: below(6) }, () => pieces[below(pieces.length)]).join('');
      const token = parse(condition(text));
      const texts = literals(token)
        .filter(({ value }) => value === 'Edm.String')
        .map(({ raw }) => decodeURIComponent(raw).slice(1, -1).replaceAll("''", "'"));
      expect(texts).toEqual([text, `${text}x`, text]);
      expect(shape(token)).toEqual(shape(parse(condition(/\P{ASCII}/u.test(text) ? '木' : 'a'))));
    }
  });

  it.each<[AdkCondition, string]>([
    [{ key: 'name', op: 'eq', value: 7 }, 'Edm.String'],
    [{ key: 'sold', op: 'ne', value: true }, 'Edm.Boolean'],
    [{ key: 'weight', op: 'lt', value: -0.25 }, 'Edm.Decimal'],
    [{ key: 'weight', op: 'empty' }, 'null'],
    [{ key: 'due', op: 'lte', value: '2025-03-30' }, 'Edm.Date'],
    [{ key: 'at', op: 'gt', value: '2025-03-30T01:00:00.000Z' }, 'Edm.DateTimeOffset'],
  ])('reads the value of %j as %s', (where, type) => {
    expect(literals(parse(where)).map(({ value }) => value)).toEqual([type]);
  });
});
