import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import ts from 'typescript';
import { root } from '../lib/workspace.mjs';
import { git, RELEASE } from './release.mjs';

const IN_RELEASE = [
  'packages/state/router/src/version-1.fixture.ts',
  'packages/state/storage/fixtures/format-1.ts',
];

/** What the released code wrote, but its commit does not hold. The file's first version counts. */
const RECORDED = 'tests/released/formats.fixture.ts';

async function exportsOf(text) {
  const { outputText } = ts.transpileModule(text, {
    compilerOptions: { target: 'ES2022', module: 'ES2022' },
  });
  return import(`data:text/javascript,${encodeURIComponent(outputText)}`);
}

/** The samples that the module `before` has and `after` lacks. An export is a sample or a list. */
export async function lostSamples(before, after) {
  const [frozen, current] = await Promise.all([before, after].map(exportsOf));
  return Object.entries(frozen).flatMap(([name, samples]) =>
    [samples]
      .flat()
      .filter((sample) => ![current[name]].flat().some((each) => isDeepStrictEqual(each, sample)))
      .map((sample) => `${name}: ${JSON.stringify(sample)}`),
  );
}

/** Names each released link or storage entry that was changed or removed. */
export async function sampleProblems() {
  const added = git('log', '--diff-filter=A', '--format=%H', '--', RECORDED).toString().trim();
  const pinned = [...IN_RELEASE.map((file) => [file, RELEASE]), [RECORDED, added.slice(-40)]];
  const problems = [];
  for (const [file, commit] of pinned) {
    const path = join(root, file);
    const current = existsSync(path) ? readFileSync(path, 'utf8') : '';
    const lost = await lostSamples(git('show', `${commit}:${file}`).toString(), current);
    problems.push(...lost.map((sample) => `${file} has changed or lost a sample of ${sample}`));
  }
  return problems;
}
