// Runs unit tests on the versions that tests/angular22 or tests/lowest pins, in a copy of the work
// tree. Further arguments go to Vitest: npm run test:angular22 -- packages/state/sort
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { node24, scratchFolder, shell } from './lib/run.mjs';
import { root } from './lib/workspace.mjs';

/** The specs of code that leans on a peer. The rest is plain logic over signals. */
const ON_PEERS = [
  ...[
    'cache',
    'collection',
    'export',
    'http',
    'offline',
    'router',
    'selection',
    'sort',
    'testing',
    'ui',
  ].map((entry) => `packages/state/${entry}/`),
  'packages/state/live/',
  'tests/ssr/',
];

const NOT_ON_LOWEST = [
  // It fakes its server with parts of msw that are newer than the library needs.
  'packages/state/http/src/network.spec.ts',
  // It compiles the library's sources, where an app has the built types.
  'packages/state/ui/table/src/strict-templates.spec.ts',
];

const [name, ...args] = process.argv.slice(2);
const isLowest = name === 'lowest';
const copy = scratchFolder(name);
// `npm test` runs all the schedules of the offline simulation.
const run = shell(copy, { ...(!isLowest && node24()), SCHEDULES: '100' });

const list = ['ls-files', '-z', '--cached', '--others', '--exclude-standard'];
for (const file of execFileSync('git', list, { cwd: root, encoding: 'utf8' }).split('\0')) {
  // Git still lists a file that was deleted since the last commit.
  if (file && existsSync(join(root, file))) cpSync(join(root, file), join(copy, file));
}
for (const file of ['package.json', 'package-lock.json']) {
  cpSync(join(root, 'tests', name, file), join(copy, file));
}

run('npm', 'ci', '--prefer-offline', '--no-audit', '--no-fund');
if (isLowest) {
  // The sources are never compiled on these versions. `test:package` checks the built types on them.
  const filters = args.some((arg) => !arg.startsWith('-')) ? [] : ON_PEERS;
  run(
    'npx',
    'vitest',
    'run',
    ...filters,
    ...args,
    ...NOT_ON_LOWEST.map((file) => `--exclude=${file}`),
  );
} else {
  // Vitest checks no types, so the type tests need the compiler.
  run('npx', 'tsc', '-p', 'tests/tsconfig.json', '--noEmit');
  run('npx', 'vitest', 'run', ...args);
}
