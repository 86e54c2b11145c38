import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { scratchFolder, shell } from '../lib/run.mjs';
import { entryPoints, filesUnder, root } from '../lib/workspace.mjs';

const STYLES = 'packages/state/styles';

/** Packs what dist/ holds now, checks the tarball, and returns its path. */
export function checkedTarball() {
  const folder = scratchFolder('tarball');
  // npm 10 builds in spite of --ignore-scripts, and in the foreground that would spoil the JSON.
  const flags = ['--ignore-scripts', '--foreground-scripts=false', '--json'];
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
  assert.deepEqual(
    files.map(({ path }) => path).sort(),
    ['LICENSE', 'README.md', 'package.json', ...expected, ...styles].sort(),
  );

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
