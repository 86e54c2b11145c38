import assert from 'node:assert/strict';
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { node24, scratchFolder, shell } from '../lib/run.mjs';
import { entryPoints, readJson, root } from '../lib/workspace.mjs';
import { testSchematics } from './new-app.mjs';

const LOCKFILES = {
  lowest: 'tests/lowest/package-lock.json',
  21: 'package-lock.json',
  22: 'tests/angular22/package-lock.json',
};

/** What a new Angular app has, less the router and the forms, which are optional peers. */
const BASICS = [
  ...['build', 'cli', 'common', 'compiler', 'compiler-cli', 'core', 'platform-browser'].map(
    (name) => `@angular/${name}`,
  ),
  'rxjs',
  'tslib',
  'typescript',
];

export const OPTIONAL_PEERS = Object.keys(
  readJson(join(root, 'package.json')).peerDependenciesMeta,
);

const IMPORTS_EVERY_ENTRY_POINT = [
  // The package is partly compiled, and plain Node has no linker to finish the job.
  `import '@angular/compiler';`,
  ...entryPoints().flatMap(({ name }, index) => [
    `import * as entry${index} from '${name}';`,
    `if (Object.keys(entry${index}).length === 0) throw new Error('${name} exports nothing.');`,
  ]),
].join('\n');

function readmeBlocks(language) {
  const readme = readFileSync(join(root, 'README.md'), 'utf8');
  return Array.from(readme.matchAll(/^```(\w+)\n(.*?)^```/gms))
    .filter((block) => block[1] === language)
    .map((block) => block[2]);
}

/** A copy of tests/consumer/app outside the checkout, on the versions of one lockfile. */
export class App {
  #folder = scratchFolder('app');
  #locked;
  #angular;
  #env;
  #run;
  /** The built files of the package that the app's own code has imported. */
  #imported = new Set();

  /** Installs the package from `source`, and only the optional `peers` that are named. */
  constructor(versions, source, peers = []) {
    const lockfile = join(root, LOCKFILES[versions]);
    this.#locked = readJson(lockfile).packages;
    const { version } = this.#locked['node_modules/@angular/core'];
    console.log(`\nAngular ${version}, from ${source}`);
    this.#angular = parseInt(version);
    this.#env = this.#angular >= 22 ? node24() : {};
    this.#run = shell(this.#folder, this.#env);

    cpSync(join(root, 'tests/consumer/app'), this.#folder, { recursive: true });
    cpSync(join(root, 'examples'), join(this.#folder, 'examples'), { recursive: true });
    // The first block is an excerpt of the orders example.
    const [, screen, ownMarkup] = readmeBlocks('ts');
    this.#write('src/readme-screen.ts', screen);
    this.#write('src/readme.ts', ownMarkup);
    this.#write('src/readme.css', readmeBlocks('css')[0]);
    const lines = `${screen}${readmeBlocks('css')[0]}`.trimEnd().split('\n').length;
    assert(lines < 40, `The README's first screen takes ${lines} lines. Keep it under 40.`);
    this.#write('package.json', JSON.stringify({ private: true, type: 'module' }));
    if (versions === 'lowest') this.#findRxjsTypes();
    // npm drops what the app does not need from the lockfile, and keeps the versions of the rest.
    cpSync(lockfile, join(this.#folder, 'package-lock.json'));
    this.add(...BASICS, ...peers);
    const present = (name) => existsSync(join(this.#folder, 'node_modules', name));
    // The CLI itself brings eventsource-parser.
    const before = OPTIONAL_PEERS.filter(present);
    this.#install(source);
    assert.deepEqual(OPTIONAL_PEERS.filter(present), before, 'An optional peer was installed.');
  }

  /** Installs packages, in the versions that the unit tests run on. */
  add(...names) {
    this.#install(
      ...names.map((name) => `${name}@${this.#locked[`node_modules/${name}`].version}`),
    );
  }

  /** Builds a configuration of angular.json, and runs a file of tests on it. */
  test(configuration, tests) {
    this.#run('npx', 'ng', 'build', '--configuration', configuration);
    const output = join(this.#folder, 'dist/orders');
    // The CLI's versions name this file differently.
    const stats = readdirSync(output).find((file) => file.endsWith('stats.json'));
    const { inputs } = readJson(join(output, stats));
    for (const [file, { imports }] of Object.entries(inputs)) {
      if (file.startsWith('src/'))
        imports.forEach(({ path }) => this.#imported.add(basename(path)));
    }
    shell(root, {
      APP_FOLDER: join(output, 'browser'),
      APP_ANGULAR: String(this.#angular),
      APP_CONFIGURATION: configuration,
    })('npx', 'playwright', 'test', '--config', 'tests/consumer', tests);
  }

  /** Adds the optional peers, then type-checks every entry point, and runs it in Node and a browser. */
  testEveryEntryPoint(...configurations) {
    this.add(...OPTIONAL_PEERS);
    this.#write('all.ts', IMPORTS_EVERY_ENTRY_POINT);
    // Without skipLibCheck, so that a broken import inside the shipped types is an error.
    const tsconfig = { extends: './tsconfig.json', files: ['all.ts'] };
    this.#write('tsconfig.all.json', JSON.stringify(tsconfig));
    this.#run('npx', 'tsc', '-p', 'tsconfig.all.json');
    this.#run('node', 'all.js');

    this.#imported.clear();
    this.test(['pieces', ...configurations].join(), 'pieces.e2e.ts');
    this.test('testing', 'testing.e2e.ts');
    const unused = entryPoints()
      .filter(({ folder }) => folder !== 'internal')
      .map(({ name }) => name)
      .filter((name) => !this.#imported.has(`${name.slice(1).replaceAll('/', '-')}.mjs`));
    assert(
      unused.length === 0,
      `No browser has run ${unused.join(', ')}. Use it in tests/consumer/app/src/pieces, and test that in pieces.e2e.ts.`,
    );
    console.log(`Every entry point works on Angular ${this.#angular}.`);
  }

  /** Hands the installed packages on to a new CLI app that tries the schematics. Call it last. */
  testSchematics(tarball) {
    testSchematics(this.#folder, this.#locked, tarball, this.#env);
    console.log(`The schematics work on Angular ${this.#angular}.`);
  }

  /** rxjs 7.4 does not list its types among its exports, so an app has to point at them. */
  #findRxjsTypes() {
    const tsconfig = readJson(join(this.#folder, 'tsconfig.json'));
    tsconfig.compilerOptions.paths = {
      rxjs: ['./node_modules/rxjs/dist/types/index.d.ts'],
      'rxjs/*': ['./node_modules/rxjs/dist/types/*/index.d.ts'],
    };
    this.#write('tsconfig.json', JSON.stringify(tsconfig));
  }

  #install(...specs) {
    this.#run('npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...specs);
  }

  #write(file, text) {
    writeFileSync(join(this.#folder, file), text);
  }
}
