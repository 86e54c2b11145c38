// Runs the unit tests on the versions that tests/angular22 pins, in a copy of the work tree.
// Arguments go to Vitest: npm run test:angular22 -- packages/state/sort
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { node24, scratchFolder, shell } from './lib/run.mjs';
import { root } from './lib/workspace.mjs';

const copy = scratchFolder('angular22');
const run = shell(copy, node24());

const list = ['ls-files', '-z', '--cached', '--others', '--exclude-standard'];
for (const file of execFileSync('git', list, { cwd: root, encoding: 'utf8' }).split('\0')) {
  // Git still lists a file that was deleted since the last commit.
  if (file && existsSync(join(root, file))) cpSync(join(root, file), join(copy, file));
}
for (const file of ['package.json', 'package-lock.json']) {
  cpSync(join(root, 'tests/angular22', file), join(copy, file));
}

run('npm', 'ci', '--prefer-offline', '--no-audit', '--no-fund');
// Vitest checks no types, so the type tests need the compiler.
run('npx', 'tsc', '-p', 'tests/tsconfig.json', '--noEmit');
run('npx', 'vitest', 'run', ...process.argv.slice(2));
