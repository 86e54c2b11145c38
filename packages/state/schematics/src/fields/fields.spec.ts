// @vitest-environment node
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { saved } from '../../fixtures/workspace';
import { declaration } from '../templates/code';
import { describeOpenApi } from './openapi';
import { readFile } from './read-file';
import { describeSample } from './sample';

const YAML = readFileSync('packages/state/schematics/fixtures/shop.yaml', 'utf8');
const ORDERS = { name: 'orders', url: '/api/orders' };

describe.each([
  ['YAML', YAML],
  ['JSON', JSON.stringify(parse(YAML), null, '\t')],
])('%s', (_, text) => {
  it.each([
    ['as it is', text],
    ['with a byte order mark', `\uFEFF${text}`],
    ['with CRLF', text.replaceAll('\n', '\r\n')],
    ['in UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ])('is read %s', (_, content) => {
    expect(describeOpenApi(readFile(saved(content)), ORDERS).fields.map(declaration)).toEqual([
      'id: number',
      'title: string',
      `status?: 'open' | 'on_hold' | 'shipped'`,
      'total: number',
      'parcels?: number',
      'paid?: boolean',
      'due?: string | null',
      'shippedAt?: string | null',
      'contact?: string',
      'note?: string',
      // A customer has orders, which have a customer.
      'customer?: { name: string; orders?: Record<string, unknown>[] }',
    ]);
  });
});

it('takes a .json file for JSON, however it starts', () => {
  expect(() => readFile(saved('// Saved\n{}', 'api.json'))).toThrow('the JSON is broken');
});

describe('an OpenAPI file', () => {
  const ROW = { $ref: '#/components/schemas/Row' };
  const ROWS = { type: 'array', items: ROW };

  function read(schemas: object, reply: object = ROWS, path = '/orders', url = ORDERS.url) {
    const responses = { 200: { content: { 'application/json': { schema: reply } } } };
    const paths = { [path]: { get: { responses }, post: {} } };
    return describeOpenApi(
      { openapi: '3.0.3', paths, components: { schemas } },
      { ...ORDERS, url },
    );
  }

  it.each([
    [{ type: 'string', nullable: true }, 'string | null'],
    [{ type: ['integer', 'null'] }, 'number | null'],
    [{ anyOf: [{ type: 'boolean' }, { type: 'null' }] }, 'boolean | null'],
    [{ allOf: [{ $ref: '#/components/schemas/a~1b%20c' }], nullable: true }, `'x' | null`],
    [{ oneOf: [{ const: 1 }, { const: 2 }] }, '1 | 2'],
    [{ oneOf: [{ type: 'string' }, { type: 'number' }] }, 'string | number'],
    [{ type: 'array', items: { type: 'string', nullable: true } }, '(string | null)[]'],
    [ROW, `{ 'the-field x': Record<string, unknown> }`],
    [{ $ref: '#/components/schemas/Loop' }, 'unknown'],
  ])('gives %j the type %s', (field, type) => {
    const { fields } = read({
      Row: { required: ['the-field x'], properties: { 'the-field x': field } },
      'a/b c': { enum: ['x'] },
      Loop: { allOf: [{ $ref: '#/components/schemas/Loop' }] },
    });
    expect(fields.map(declaration)).toEqual([`'the-field x': ${type}`]);
  });

  const Row = { properties: { id: { type: 'integer' } } };

  it.each([
    ['results', { properties: { count: { type: 'integer' }, results: ROWS } }],
    ['_embedded', { properties: { _embedded: { properties: { orderList: ROWS } } } }],
    [
      'data',
      { allOf: [{ properties: { links: { $ref: 'a.yaml' } } }, { properties: { data: ROWS } }] },
    ],
  ])('has its rows found in %s', (envelope, reply) => {
    expect(read({ Row }, reply)).toMatchObject({ envelope, fields: [{ name: 'id' }] });
  });

  it.each([
    ['/api/orders/', '/api/orders'],
    ['/orders', 'https://shop.example/v2/orders?tenant=1'],
    ['/shops/{shop}/orders', '/api/shops/7/orders'],
  ])('has the path %s found by the URL %s', (path, url) => {
    expect(read({ Row }, ROWS, path, url)).toMatchObject({ canCreate: true, canRemove: false });
  });

  it('may have a limit in quotes, and its limit of an integer type is no rule', () => {
    const properties = { a: { type: 'integer', minimum: '0', maximum: 2 ** 31 - 1 } };
    expect(read({ Row: { properties } }).fields[0].input).toMatchObject({ min: 0, max: undefined });
  });

  it('gives no input to a read-only field, and marks a write-only one', () => {
    const properties = { a: { type: 'string', readOnly: true }, b: { writeOnly: true } };
    expect(read({ Row: { properties } }).fields).toMatchObject([
      { input: undefined },
      { input: {}, writeOnly: true },
    ]);
  });
});

describe('a sample', () => {
  const row = { id: 1, title: 'A' };

  it.each([
    [[row]],
    [row],
    [{ data: row }],
    [{ count: 1, results: [row] }],
    [{ links: [{ url: null }], data: [row] }],
    [{ _embedded: { orderList: [row] } }],
    [{ data: [{ type: 'orders', id: 1, attributes: { title: 'A' } }] }],
  ])('has its rows found in %j', (reply) => {
    const { fields } = describeSample(reply, 'orders');
    expect(fields.map(declaration)).toEqual(['id: number', 'title: string']);
  });

  it.each([
    [[1, null], 'a: number | null', 'number'],
    [[true, undefined], 'a?: boolean', 'boolean'],
    [['2030-01-31', ''], 'a: string', 'date'],
    [['2030-01-31T12:00:00+01:00'], 'a: string', 'timestamp'],
    [['2030-01-31T12:00'], 'a: string', 'localTime'],
    [['2030-01-31', 'soon'], 'a: string', 'text'],
    [[1, 'one'], 'a: number | string', undefined],
    [[null], 'a: unknown', undefined],
    [[[{ b: 1 }], []], 'a: { b: number }[]', undefined],
  ])('with the values %j has %s, shown as %s', (values, declared, kind) => {
    const rows = values.map((a) => (a === undefined ? {} : { a }));
    const [field] = describeSample(rows, 'orders').fields;
    expect([declaration(field), field.kind]).toEqual([declared, kind]);
  });
});
