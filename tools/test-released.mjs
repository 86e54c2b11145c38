// Holds what is built in dist/ to the release: its API, its samples, and its own public tests.
// Arguments go to Vitest, and with a filter only the matching specs run:
//   npm run test:released -- packages/state/sort
// With --no-specs, everything but the specs runs.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { parseCLI } from 'vitest/node';
import { shell } from './lib/run.mjs';
import { report, root } from './lib/workspace.mjs';
import { apiProblems, builtTypes, reportedTypes } from './released/api.mjs';
import { extractRelease, RELEASE } from './released/release.mjs';
import { specProblems } from './released/run-suite.mjs';
import { sampleProblems } from './released/samples.mjs';
import { prepareSuite } from './released/suite.mjs';

const args = process.argv.slice(2);
const withSpecs = !args.includes('--no-specs');
const cli = parseCLI(['vitest', 'run', ...args.filter((arg) => arg !== '--no-specs')]);
const onlySpecs = cli.filter.length > 0 || !!cli.options.testNamePattern;

const dist = join(root, 'dist');
if (!existsSync(dist)) throw new Error('There is no dist/. Run: npm run build');
const folder = join(root, '.cache/released');
extractRelease(folder);
const { tests, skipped } = prepareSuite(folder, dist);
console.log(
  `${RELEASE} has ${tests.length} public test files, and ${skipped.length} private ones.`,
);

function compilerProblems(compiler, tsconfig, subject) {
  const command = [join(root, 'node_modules/.bin', compiler), ['-p', tsconfig, '--noEmit']];
  const { status } = spawnSync(...command, { cwd: folder, stdio: 'inherit' });
  return status === 0 ? [] : [`${subject} no longer compile.`];
}

/** The released benchmark is compiled with the examples, and the root install lacks its peers. */
function installBenchPeers() {
  const bench = join(folder, 'bench');
  for (const file of ['package.json', 'package-lock.json', '.npmrc'])
    cpSync(join(root, 'bench', file), join(bench, file));
  shell(bench)('npm', 'ci', '--prefer-offline', '--no-audit', '--no-fund');
}

const problems = [];
if (!onlySpecs) {
  installBenchPeers();
  problems.push(
    ...apiProblems(reportedTypes(folder), builtTypes(dist)),
    ...(await sampleProblems()),
    ...compilerProblems('tsc', 'tsconfig.spec.json', 'The released specs and type tests'),
    ...compilerProblems('ngc', 'tsconfig.check.json', 'The released examples'),
  );
}
if (withSpecs) problems.push(...(await specProblems(folder, tests, cli)));
report(problems, 'What was checked of the release still holds.');
