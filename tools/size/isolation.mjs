import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { entryPoints, readJson, root } from '../lib/workspace.mjs';

/** The optional peers that an entry point needs. Any other needs none. */
const neededPeers = {
  cache: ['@tanstack/query-core'],
  export: ['papaparse', 'write-excel-file'],
  live: ['eventsource-parser'],
  offline: ['idb'],
  'record/forms': ['@angular/forms'],
  router: ['@angular/router'],
  'testing/msw': ['msw'],
  ui: ['@angular/cdk'],
  'ui/columns': ['@angular/cdk'],
  'ui/controls': ['@angular/cdk'],
  'ui/export': ['@angular/cdk', 'papaparse', 'write-excel-file'],
  'ui/form': ['@angular/forms'],
  'ui/grid': ['@angular/cdk'],
  'ui/live': ['@angular/cdk', 'eventsource-parser'],
  'ui/offline': ['@angular/cdk', 'idb'],
  'ui/outlet/forms': ['@angular/forms'],
  'ui/picker': ['@angular/forms'],
  'ui/table': ['@angular/cdk'],
  'ui/virtual': ['@angular/cdk'],
};

/** What each export of `@adk/state/http` brings that no other may, by its main file. */
const httpExtras = {
  drfDialect: 'dialects/drf',
  jsonApiDialect: 'dialects/json-api',
  jsonServerV0Dialect: 'dialects/json-server-v0',
  laravelDialect: 'dialects/laravel',
  linkHeaderDialect: 'dialects/link-header',
  odataDialect: 'dialects/odata',
  postgrestDialect: 'dialects/postgrest',
  prismaDialect: 'dialects/prisma',
  springDialect: 'dialects/spring',
  withBackoff: 'retry',
};

const otherPieces = /^(cache|local|mutations|router|storage)\//;

/** Everything that an import brings with it and should not. */
export async function isolationProblems(bundler) {
  return [
    ...(await peerProblems(bundler)),
    ...(await httpProblems(bundler)),
    ...(await strays(bundler, { loader: '*' }, 'loader/src/loader.ts', (file) =>
      otherPieces.test(file),
    )),
    ...(await strays(bundler, { loader: 'AdkLoader' }, 'loader/src/loader.ts', (file) =>
      file.endsWith('provide-query.ts'),
    )),
    ...(await strays(bundler, { 'ui/outlet': 'AdkOutlet' }, 'ui/outlet/src/outlet.ts', (file) =>
      file.startsWith('ui/outlet/src/tree/'),
    )),
    ...(await strays(bundler, { 'ui/table': 'ADK_TABLE' }, 'ui/table/src/table.ts', (file) =>
      /^(loader|mutations|pagination)\/|^collection\/src\/queue\/queue\./.test(file),
    )),
    ...(await strays(bundler, { 'ui/table': 'AdkTable' }, 'ui/table/src/table.ts', (file) =>
      /^(selection|local)\//.test(file),
    )),
    ...(await strays(bundler, { 'ui/table': 'AdkReadonlyTable' }, 'ui/table/src/row.ts', (file) =>
      /^ui\/table\/src\/(at-work|cell-editor|editing|editors|held-ids|rules|table)\.ts/.test(file),
    )),
    ...(await strays(bundler, { mutations: '*' }, 'mutations/src/mutations.ts', (file) =>
      /^(selection|pagination)\//.test(file),
    )),
    ...(await strays(bundler, { mutations: '*' }, 'mutations/src/mutations.ts', (file) =>
      /^collection\/src\/(wrappers|queue\/deferred-write)\./.test(file),
    )),
    ...(await strays(bundler, { record: 'AdkRecord' }, 'record/src/record.ts', (file) =>
      /^collection\/src\/queue\/(bulk|batches)\./.test(file),
    )),
    ...(await strays(bundler, { export: 'AdkExport' }, 'export/src/export.ts', (file) =>
      file.startsWith('collection/src/queue/'),
    )),
    ...aliasProblems(bundler),
  ];
}

async function peerProblems(bundler) {
  const optional = Object.keys(readJson(join(root, 'package.json')).peerDependenciesMeta);
  const problems = [];
  for (const { folder, name } of entryPoints()) {
    const { packages } = await bundler.bundle({ [folder]: '*' });
    for (const peer of optional) {
      const needed = neededPeers[folder]?.includes(peer) ?? false;
      if (packages.has(peer) && !needed) problems.push(`${name} pulls in ${peer}.`);
      if (!packages.has(peer) && needed) problems.push(`${name} no longer needs ${peer}.`);
    }
  }
  return problems;
}

async function httpProblems(bundler) {
  const problems = await strays(
    bundler,
    { http: 'AdkHttpClient, httpSource, provideAdkHttp' },
    'http/src/dialects/json-server-v1.ts',
    (file) =>
      /^http\/src\/(retry|dialects\/(?!(json-server(-v1.*)?|filters|where)\.ts))/.test(file),
  );
  problems.push(
    ...(await strays(
      bundler,
      { http: 'AdkHttpClient, httpSource, provideAdkHttp' },
      'http/src/http-source.ts',
      (file) => file.startsWith('http/src/dialects/'),
      { define: { ADK_DEFAULT_DIALECT: 'false' } },
    )),
  );
  for (const [name, own] of Object.entries(httpExtras)) {
    const others = Object.values(httpExtras).filter((path) => path !== own);
    const isOther = (file) => others.some((path) => file.startsWith(`http/src/${path}`));
    problems.push(...(await strays(bundler, { http: name }, `http/src/${own}.ts`, isOther)));
  }
  return problems;
}

/** Names each stray file in a bundle. Finding `own` there shows that the search works. */
async function strays(bundler, exports, own, isStray, options) {
  const { sources } = await bundler.bundle(exports, options);
  const subject = Object.entries(exports).map(([folder, names]) => `${names} from ${folder}`);
  if (!sources.includes(own)) return [`Importing ${subject} shows no trace of ${own}.`];
  return sources.filter(isStray).map((file) => `Importing ${subject} pulls in ${file}.`);
}

function aliasProblems(bundler) {
  return entryPoints().flatMap(({ name }) =>
    Array.from(
      readFileSync(bundler.fileOf(name), 'utf8').matchAll(/^_[a-z](?:\$\d+)? = (\w+)/gm),
      ([, piece]) =>
        `${name} has a top-level alias of ${piece}, which no bundler can drop. ` +
        'Do not name the class in its own #private members.',
    ),
  );
}
