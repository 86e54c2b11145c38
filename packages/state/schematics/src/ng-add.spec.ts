// @vitest-environment node
import { expect, it } from 'vitest';
import * as http from '@adk/state/http';
import { newApp } from '../fixtures/workspace';
import schema from '../ng-add.schema.json';
import { DIALECTS } from './dialects';

const CONFIG = 'src/app/app.config.ts';
const WEBPACK = '@angular-devkit/build-angular:browser$1"main"';

const buildIn = (json: string) => JSON.parse(json).projects.shop.architect.build;
const stylesIn = (json: string): unknown => buildIn(json).options.styles;

it('adds the dialect, the stylesheet and the CDK', async () => {
  const app = await newApp();
  await app.add({ dialect: 'drf' });
  expect(app.read(CONFIG)).toContain('provideAdkHttp({ dialect: drfDialect(), timeout: 30_000 })');
  expect(stylesIn(app.read('angular.json'))).toEqual(['@adk/state/styles.css', 'src/styles.css']);
  const { dependencies } = JSON.parse(app.read('package.json'));
  expect(dependencies['@angular/cdk']).toBe(dependencies['@angular/core'].replace(/\..*/, '.0.0'));
});

it("leaves the default dialect out of the build, and keeps the app's constants", async () => {
  const app = await newApp();
  app.edit('angular.json', (text) =>
    text.replace('"outputHashing"', '"define": { "STAGE": "1" }, "outputHashing"'),
  );
  await app.add({ dialect: 'drf' });
  const { options, configurations } = buildIn(app.read('angular.json'));
  expect(options.define).toEqual({ ADK_DEFAULT_DIALECT: 'false' });
  expect(configurations.production.define).toEqual({ ADK_DEFAULT_DIALECT: 'false', STAGE: '1' });
  expect(configurations.development.define).toBeUndefined();
});

it.each([
  ['uses it', 'json-server', CONFIG, '', ''],
  ['has its own provider', 'drf', CONFIG, 'providers: [', 'providers: [provideAdkHttp({}),'],
  [
    'builds with webpack',
    'drf',
    'angular.json',
    /@angular\/build:application([^]*?)"browser"/,
    WEBPACK,
  ],
] as const)('keeps the default dialect in an app that %s', async (_, dialect, file, from, to) => {
  const app = await newApp();
  app.edit(file, (text) => text.replace(from, to));
  await app.add({ dialect });
  expect(app.read('angular.json')).not.toContain('ADK_DEFAULT_DIALECT');
});

it.each([{}, { standalone: false }, { ssr: true }])(
  'changes nothing the second time, in an app made with %j',
  async (options) => {
    const app = await newApp(options);
    await app.add({ dialect: 'drf' });
    const first = app.files();
    await app.add({ dialect: 'drf' });
    expect(
      Object.values(first)
        .join()
        .match(/provideAdkHttp\(/g),
    ).toHaveLength(1);
    expect([app.files(), app.warnings]).toEqual([first, []]);
  },
);

it("keeps the app's dialect, and says how to switch", async () => {
  const app = await newApp();
  await app.add({ dialect: 'drf' });
  const first = app.files();
  await app.add({ dialect: 'odata' });
  expect(app.files()).toEqual(first);
  expect(app.warnings).toEqual([expect.stringContaining('dialect: odataDialect()')]);
});

it.each([
  ['^21.2.0', true],
  ['^22.0.0', false],
])('on Angular %s, switches to fetch: %s', async (version, switches) => {
  const app = await newApp();
  app.edit('package.json', (text) => text.replace(/(?<="@angular\/core": ")[^"]+/, version));
  await app.add();
  expect(app.read(CONFIG).includes('provideHttpClient(withFetch())')).toBe(switches);
});

it('leaves an HttpClient and an imported stylesheet alone, and is not fooled by a comment', async () => {
  const app = await newApp();
  app.edit(CONFIG, (text) =>
    text.replace('providers: [', '// provideAdkHttp()\nproviders: [provideHttpClient(),'),
  );
  app.edit('src/styles.css', () => `@import '@adk/state/styles.css';`);
  await app.add();
  expect(app.read(CONFIG)).not.toContain('withFetch');
  expect(app.read(CONFIG)).toContain('jsonServerV1Dialect()');
  expect(stylesIn(app.read('angular.json'))).toEqual(['src/styles.css']);
});

it('names the apps if it is given another', async () => {
  const app = await newApp();
  await expect(app.add({ project: 'shed' })).rejects.toThrow('This workspace has: shop.');
});

it('offers every dialect of the library', () => {
  const factories = Object.values(DIALECTS).map(({ factory }) => factory);
  const exported = Object.keys(http).filter((name) => name.endsWith('Dialect'));
  expect(factories.sort()).toEqual(exported.sort());
  expect(schema.properties.dialect.enum).toEqual(Object.keys(DIALECTS));
});
