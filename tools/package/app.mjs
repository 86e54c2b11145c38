import assert from 'node:assert/strict';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { node24, scratchFolder, shell } from '../lib/run.mjs';
import { entryPoints, readJson, root } from '../lib/workspace.mjs';

const LOCKFILES = { 21: 'package-lock.json', 22: 'tests/angular22/package-lock.json' };

/** What a new Angular app has, less the router and the forms, which are optional peers. */
const BASICS = [
  ...['build', 'cli', 'common', 'compiler', 'compiler-cli', 'core', 'platform-browser'].map(
    (name) => `@angular/${name}`,
  ),
  'rxjs',
  'tslib',
  'typescript',
];

const OPTIONAL_PEERS = Object.keys(readJson(join(root, 'package.json')).peerDependenciesMeta);

const IMPORTS_EVERY_ENTRY_POINT = [
  // The package is partly compiled, and plain Node has no linker to finish the job.
  `import '@angular/compiler';`,
  ...entryPoints().flatMap(({ name }, index) => [
    `import * as entry${index} from '${name}';`,
    `if (Object.keys(entry${index}).length === 0) throw new Error('${name} exports nothing.');`,
  ]),
].join('\n');

/** A copy of tests/consumer/app outside the checkout, on one major version of Angular. */
export class App {
  #folder = scratchFolder('app');
  #angular;
  #run;

  /** Installs the package from `source`, and no optional peer. */
  constructor(angular, source) {
    console.log(`\nAngular ${angular}, from ${source}`);
    this.#angular = angular;
    this.#run = shell(this.#folder, angular >= 22 ? node24() : {});

    cpSync(join(root, 'tests/consumer/app'), this.#folder, { recursive: true });
    cpSync(join(root, 'examples'), join(this.#folder, 'examples'), { recursive: true });
    const [, example] = /^```ts\n(.*?)^```/ms.exec(readFileSync(join(root, 'README.md'), 'utf8'));
    this.#write('src/readme.ts', example);
    this.#write('package.json', JSON.stringify({ private: true, type: 'module' }));
    // npm drops what the app does not need from the lockfile, and keeps the versions of the rest.
    cpSync(join(root, LOCKFILES[angular]), join(this.#folder, 'package-lock.json'));
    this.add(...BASICS);
    this.#install(source);

    const present = (name) => existsSync(join(this.#folder, 'node_modules', name));
    assert.deepEqual(OPTIONAL_PEERS.filter(present), [], 'An optional peer was installed.');
  }

  /** Installs packages, in the versions that the unit tests run on. */
  add(...names) {
    const { packages } = readJson(join(root, LOCKFILES[this.#angular]));
    this.#install(...names.map((name) => `${name}@${packages[`node_modules/${name}`].version}`));
  }

  /** Builds a configuration of angular.json for production, and runs a file of tests on it. */
  test(configuration, tests) {
    this.#run('npx', 'ng', 'build', '--configuration', configuration);
    shell(root, {
      APP_FOLDER: join(this.#folder, 'dist/orders/browser'),
      APP_ANGULAR: String(this.#angular),
      APP_CONFIGURATION: configuration,
    })('npx', 'playwright', 'test', '--config', 'tests/consumer', tests);
  }

  /** Adds the optional peers, then type-checks and imports every entry point. */
  testEveryEntryPoint() {
    this.add(...OPTIONAL_PEERS);
    this.#write('all.ts', IMPORTS_EVERY_ENTRY_POINT);
    // Without skipLibCheck, so that a broken import inside the shipped types is an error.
    const tsconfig = { extends: './tsconfig.json', files: ['all.ts'] };
    this.#write('tsconfig.all.json', JSON.stringify(tsconfig));
    this.#run('npx', 'tsc', '-p', 'tsconfig.all.json');
    this.#run('node', 'all.js');
    console.log(`Every entry point works on Angular ${this.#angular}.`);
  }

  #install(...specs) {
    this.#run('npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...specs);
  }

  #write(file, text) {
    writeFileSync(join(this.#folder, file), text);
  }
}
