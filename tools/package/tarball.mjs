import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { scratchFolder, shell } from '../lib/run.mjs';
import { entryPoints, filesUnder, readJson, root } from '../lib/workspace.mjs';

const STYLES = 'packages/state/styles';

/** Packs what dist/ holds now, checks the tarball, and returns its path. */
export function checkedTarball() {
  const folder = scratchFolder('tarball');
  const flags = ['--ignore-scripts', '--json'];
  const packed = execFileSync('npm', ['pack', ...flags, '--pack-destination', folder], {
    cwd: root,
  });
  const [{ filename, files }] = JSON.parse(packed);
  const tarball = join(folder, filename);
  const names = entryPoints().map(({ name }) => name);

  const expected = names
    .map((name) => name.slice(1).replaceAll('/', '-'))
    .flatMap((file) => [`fesm2022/${file}.mjs`, `fesm2022/${file}.mjs.map`, `types/${file}.d.ts`])
    .map((file) => `dist/${file}`);
  const styles = filesUnder(join(root, STYLES)).map((file) => `${STYLES}/${file}`);
  const schematics = [
    'collection.json',
    'collection.schema.json',
    'index.cjs',
    'ng-add.schema.json',
  ].map((file) => `dist/schematics/${file}`);
  assert.deepEqual(
    files.map(({ path }) => path).sort(),
    ['LICENSE', 'README.md', 'package.json', ...expected, ...styles, ...schematics].sort(),
  );

  const { scripts } = readJson(join(root, 'package.json'));
  const onInstall = ['preinstall', 'install', 'postinstall', 'prepare'].filter(
    (name) => name in scripts,
  );
  assert.deepEqual(onInstall, [], 'npm warns of these scripts in a tarball. Build in postprepare.');

  const run = shell(root);
  run('npx', 'publint', 'run', tarball, '--strict');
  // The manifest exports patterns, which attw does not expand.
  const subpaths = names.map((name) => name.replace('@adk/state', '.'));
  run(
    'npx',
    'attw',
    tarball,
    '--profile=esm-only',
    '--format=table-flipped',
    '--entrypoints',
    ...subpaths,
  );
  return tarball;
}
