// @vitest-environment node
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { describe, expect, it, onTestFinished } from 'vitest';
import { newApp, saved } from '../fixtures/workspace';
import { namesOf } from './names';

const SHOP = 'packages/state/schematics/fixtures/shop.yaml';
const YAML = readFileSync(SHOP, 'utf8');
const ROUTES = 'src/app/app.routes.ts';
const DIRECTIVE = 'src/app/orders/orders.ts';
const FORM = 'src/app/orders/order-form.html';

describe('the output', () => {
  it('is a folder of files, and a route to it', async () => {
    const app = await newApp();
    await app.generate({ openapi: SHOP });
    const names = Object.keys(app.files()).flatMap((path) => path.split('/orders/').slice(1));
    expect(names.sort().join(' ')).toBe(
      'order-form.css order-form.html order-form.ts order-list.html order-list.ts orders.routes.ts orders.spec.ts orders.ts',
    );
    expect(app.read(ROUTES)).toContain(
      `{ path: 'orders', loadChildren: () => import('./orders/orders.routes') }`,
    );
  });

  it("turns the file's rules into validators, and says them in words", async () => {
    const app = await newApp();
    await app.generate({ openapi: SHOP });
    const form = app.read(FORM);
    expect(form).toContain('formControlName="parcels" pattern="-?[0-9]+" min="1" max="99"');
    expect(form).toContain('adkName="parcels" adkMessage="Enter a whole number from 1 to 99."');
    expect(form).toContain('formControlName="title" required maxlength="80"');
    expect(form).toContain('step="any" formControlName="total"');
    expect(form).not.toContain('formControlName="id"');
  });

  it('is ready for an outbox, whose replies come late and on another screen', async () => {
    const app = await newApp();
    await app.generate({ openapi: SHOP });
    const read = (name: string) => app.read(`src/app/orders/${name}`);
    expect(read('order-form.ts')).toMatch(/^ *this\.record\.remove\(\);\s*this\.close\(\);/m);
    expect(read('order-list.html')).toContain('<adk-write-notice [adkEdit]="edit" />');
    expect(app.read(DIRECTIVE)).toMatch(/function provideOrdersSource[^@]*withoutBlanks/);
    expect(app.read(FORM)).toContain('This order has been deleted.');
  });

  it('has no form if nothing can be written', async () => {
    const app = await newApp();
    await app.generate({ openapi: saved(YAML.replace(/ +(post|patch):\n.*\n/g, '')) });
    expect(Object.keys(app.files()).filter((path) => path.includes('form'))).toEqual([]);
    expect(app.warnings).toContain('No field can be written, so there is no form.');
  });

  it('offers only what the dialect can send, and says what it left out', async () => {
    const app = await newApp();
    await app.add({ dialect: 'laravel' });
    await app.generate({ openapi: SHOP });
    expect(app.read(DIRECTIVE)).not.toMatch(/AdkFilter|AdkSort/);
    expect(app.warnings.join()).toMatch(/no search box.*No column sorts.*leaves out "contact"/);
  });

  it('tells the dialect about an id of another name', async () => {
    const app = await newApp();
    await app.add({ dialect: 'postgrest' });
    await app.generate({ sample: saved([{ order_id: 1, title: 'A' }]) });
    expect(app.read(DIRECTIVE)).toContain(`{ searchFields: ['title'], idField: 'order_id' }`);
    expect(app.read(DIRECTIVE)).toContain('idOf: (row) => row.order_id');
  });

  it('comes with a warning if the replies do not fit the dialect', async () => {
    const app = await newApp();
    await app.generate({ sample: saved({ count: 1, results: [{ id: 1, title: 'A' }] }) });
    expect(app.warnings).toEqual([expect.stringContaining('try drfDialect()')]);
  });

  it.each([
    ['order-lines', 'OrderLine', 'OrderLines'],
    ['categories', 'Category', 'Categories'],
    ['addresses', 'Address', 'Addresses'],
    ['news', 'News', 'NewsCollection'],
    ['records', 'RecordRow', 'Records'],
  ])('calls a row of %s %s, and the directive %s', (name, row, directive) => {
    expect(namesOf(name)).toMatchObject({ row, directive });
  });
});

describe("the app's own files", () => {
  it('keep their byte order mark and line ends, and a wildcard stays last', async () => {
    const app = await newApp();
    const routes = `export const routes = [\r\n  { path: '**', redirectTo: '' },\r\n];\r\n`;
    app.edit(ROUTES, () => `\uFEFF${routes}`);
    await app.generate({ openapi: SHOP });
    expect(app.files()[`/${ROUTES}`]).toMatch(
      /^\uFEFFexport const routes = \[\r\n {2}{ path: 'orders'.*},\r\n {2}{ path: '\*\*'/,
    );
  });

  it('are not written over by a second run', async () => {
    const app = await newApp();
    await app.generate({ openapi: SHOP });
    app.edit(DIRECTIVE, () => '// Ours.');
    await expect(app.generate({ openapi: SHOP })).rejects.toThrow('orders.ts is already there');
    expect(app.read(DIRECTIVE)).toBe('// Ours.');
    expect(app.read(ROUTES).match(/loadChildren/g)).toHaveLength(1);
  });

  it('lose the welcome page, which would hide the list', async () => {
    const app = await newApp();
    await app.generate({ openapi: SHOP });
    expect(app.read('src/app/app.html')).toMatch(/^<main.*\n.*Hello.*\n *<router-outlet/);
  });

  it('keep a welcome page that was edited', async () => {
    const app = await newApp();
    app.edit('src/app/app.html', (page) => `${page}<p>Ours</p>`);
    await app.generate({ openapi: SHOP });
    expect(app.read('src/app/app.html')).toContain('<p>Ours</p>');
    expect(app.warnings.join()).toContain('keep only <router-outlet />');
  });

  it('gain a client-rendered route if the app renders on a server', async () => {
    const app = await newApp({ ssr: true });
    await app.generate({ openapi: SHOP });
    expect(app.read('src/app/app.routes.server.ts')).toContain(`{ path: 'orders/**', renderMode`);
  });
});

describe('bad input', () => {
  async function expectRefusal(options: object, message: string | RegExp): Promise<void> {
    const app = await newApp();
    const before = app.files();
    await expect(app.generate(options)).rejects.toThrow(message);
    expect(app.files()).toEqual(before);
  }

  it.each([
    ['openapi', '', 'api: the file is empty.'],
    ['openapi', '<!doctype html>', 'this is HTML or XML'],
    ['openapi', 'openapi: 3.1.0\npaths: [', /the YAML is broken.*line 2/],
    ['openapi', 'swagger: "2.0"', 'this is Swagger 2'],
    ['openapi', '[{ "id": 1 }]', 'For a saved reply, use --sample.'],
    ['openapi', YAML.replaceAll('/orders', '/sales'), 'no path fits /api/orders. It has: /sales.'],
    ['openapi', YAML.replace('    Order:\n      allOf', '    X:\n      allOf'), 'leads to nothing'],
    ['sample', '[\n{ "id": 1,, }]', 'the JSON is broken on line 2'],
    ['sample', Buffer.from('[{ "größe": 1 }]', 'latin1'), 'Save it as UTF-8.'],
    ['sample', '{ "data": [] }', 'the reply has no rows'],
    ['sample', 'id,title\n1,A', 'A sample is a saved JSON reply.'],
    ['sample', '[{ "code": "A" }]', 'with --id. They have: "code".'],
    ['sample', YAML, 'Use --openapi.'],
  ])('--%s, file %#: says the cause and changes nothing', (option, content, message) =>
    expectRefusal({ [option]: saved(content) }, message),
  );

  it.each([
    [{}, 'either --openapi FILE or --sample FILE'],
    [{ openapi: 'missing.yaml' }, 'missing.yaml: there is no such file.'],
    [{ openapi: SHOP, name: '../orders' }, '"../orders" cannot name a class'],
    [{ openapi: SHOP, url: 'C:/Program Files/Git/api/orders' }, 'MSYS_NO_PATHCONV'],
    [{ openapi: SHOP, schema: 'Sale' }, 'It has: NewOrder, Order, Customer.'],
  ])('%j: says the cause and changes nothing', expectRefusal);

  it('fetches nothing, and opens no other file', async () => {
    const requests: unknown[] = [];
    const server = createServer(({ url }, reply) => reply.end(String(requests.push(url))));
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
    onTestFinished(() => void server.close());
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/api.json`;
    const withRef = (name: string, ref: string): string =>
      saved(YAML.replace(`#/components/schemas/${name}'`, `${ref}'`));

    await expectRefusal({ openapi: url }, 'nothing is fetched');
    for (const ref of [url, saved({ type: 'string' })]) {
      await expectRefusal({ openapi: withRef('Order', ref) }, `"${ref}" leads outside the file`);
      const app = await newApp();
      await app.generate({ openapi: withRef('Customer', ref) });
      expect(app.read(DIRECTIVE)).toContain('customer?: unknown;');
      expect(app.warnings.join()).toContain(`"${ref}" was not followed`);
    }
    expect(requests).toEqual([]);
  });
});
