import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { scratchFolder } from '../lib/run.mjs';
import { library, readJson } from '../lib/workspace.mjs';

const FIXTURES = join(library, 'schematics/fixtures');

/**
 * Makes an app with `ng new`, runs `ng add` and `ng generate` in it, then builds and tests it.
 * It takes over the packages that are installed in `donor`, which saves most of an install.
 */
export function testSchematics(donor, locked, tarball, env) {
  const parent = scratchFolder('new-app');
  const folder = join(parent, 'shop');

  function run(cwd, command, ...args) {
    const options = { cwd, env: { ...process.env, ...env }, encoding: 'utf8' };
    const { status, stdout, stderr } = spawnSync(command, args, options);
    console.log(stdout + stderr);
    assert.equal(status, 0, `${command} ${args.join(' ')} failed.`);
    return stripVTControlCharacters(stdout + stderr);
  }
  const inApp = (...args) => run(folder, ...args);
  const ng = (...args) => inApp('npx', 'ng', ...args);

  // The CLI refuses `ng new` while it is itself installed inside a workspace.
  renameSync(join(donor, 'node_modules'), join(parent, 'node_modules'));
  run(parent, 'npx', 'ng', 'new', 'shop', '--defaults', '--skip-install', '--skip-git');
  const manifest = readJson(join(folder, 'package.json'));
  for (const group of [manifest.dependencies, manifest.devDependencies]) {
    for (const name of Object.keys(group))
      group[name] = locked[`node_modules/${name}`]?.version ?? group[name];
  }
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest, null, 2));
  renameSync(join(parent, 'node_modules'), join(folder, 'node_modules'));
  renameSync(join(donor, 'package-lock.json'), join(folder, 'package-lock.json'));
  rmSync(join(folder, 'node_modules/@adk'), { recursive: true });
  inApp('npm', 'install', '--prefer-offline', '--no-audit', '--no-fund');
  assert(!existsSync(join(folder, 'node_modules/@angular/cdk')), 'A new app has no CDK.');

  ng('add', tarball, '--skip-confirmation', '--dialect', 'json-server-v0');
  assert.match(
    readFileSync(join(folder, 'src/app/app.config.ts'), 'utf8'),
    /jsonServerV0Dialect\(/,
  );
  assert.match(ng('add', '@adk/state'), /Nothing to be done/);

  const generate = (name, ...args) =>
    ng('generate', '@adk/state:collection', name, '--url', `/api/${name}`, ...args);
  generate('orders', '--openapi', join(FIXTURES, 'shop.yaml'));
  generate('records', '--sample', join(FIXTURES, 'awkward-names.json'));
  assert.doesNotMatch(readFileSync(join(folder, 'src/app/app.html'), 'utf8'), /Placeholder/);

  inApp('npx', 'prettier', '--check', 'src/app/orders', 'src/app/records');
  assert.doesNotMatch(ng('build'), /WARNING/);
  const output = join(folder, 'dist/shop/browser');
  const shipped = readdirSync(output).map((name) => readFileSync(join(output, name), 'utf8'));
  const ships = (text) => shipped.some((file) => file.includes(text));
  assert(ships('_limit') && !ships('_per_page'), 'The app ships its dialect, and not the default.');
  // The CLI's own two, and two for each collection.
  assert.match(ng('test', '--watch=false'), /Tests +6 passed/);
}
