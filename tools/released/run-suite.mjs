import angular from '@analogjs/vite-plugin-angular';
import { cpSync } from 'node:fs';
import { join, relative } from 'node:path';
import { startVitest } from 'vitest/node';
import { readJson, root } from '../lib/workspace.mjs';
import { setAsideProblems } from './set-aside.mjs';

/** Runs the specs among `tests`, in a folder that `prepareSuite` has made, as the release ran them. */
export async function specProblems(folder, tests, { filter, options }) {
  const setAside = readJson(join(root, 'tests/released/set-aside.json'));
  cpSync(join(root, 'tools/released/expect-failures.mjs'), join(folder, 'expect-failures.mjs'));
  // Some tests read files by their path from the root.
  process.chdir(folder);
  // The plugin compiles for TestBed only if it sees this, and it is made before Vitest sets it.
  process.env.VITEST = 'true';
  const vitest = await startVitest(
    'test',
    filter,
    { ...options, root: folder, config: false, run: true },
    {
      plugins: [angular({ tsconfig: join(folder, 'tsconfig.spec.json') })],
      test: {
        pool: 'forks',
        globals: true,
        environment: 'jsdom',
        setupFiles: ['test/setup.ts', 'expect-failures.mjs'],
        include: tests.filter((file) => file.endsWith('.spec.ts')),
        restoreMocks: true,
        testTimeout: 30_000,
        provide: { setAside },
        // `vi.mock` cannot reach the imports of a package that Node loads itself.
        server: { deps: { inline: [/@adk\/state/] } },
      },
    },
  );
  const ran = new Map(
    vitest.state
      .getTestModules()
      .map(({ moduleId, children }) => [
        relative(folder, moduleId),
        [...children.allTests()].map(({ fullName }) => fullName),
      ]),
  );
  // Vitest sets the exit code for a failed test, an unhandled error, and a filter without a match.
  const advice = 'If it says "Expect test to fail", take the test off set-aside.json.';
  return [
    ...(process.exitCode ? [`A released test failed. ${advice}`] : []),
    ...setAsideProblems(setAside, tests, ran),
  ];
}
