import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The root of the repository. */
export const root = fileURLToPath(new URL('../..', import.meta.url));

/** The folder of the primary entry point, which holds all the others. */
export const library = join(root, 'packages/state');

export function readJson(path) {
  return JSON.parse(readFileSync(path, 'utf8'));
}

/** Every file under `folder`, relative to it, sorted and with forward slashes. */
export function filesUnder(folder) {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { recursive: true })
    .map((path) => path.replaceAll(sep, '/'))
    .sort();
}

/** The entry points, such as `{ folder: 'testing/msw', name: '@adk/state/testing/msw' }`. */
export function entryPoints(primary = library) {
  return filesUnder(primary)
    .filter((path) => basename(path) === 'ng-package.json')
    .map((path) => dirname(path))
    .map((folder) => ({ folder, name: folder === '.' ? '@adk/state' : `@adk/state/${folder}` }));
}

/** Prints each problem and makes the process fail, or else prints `success`. */
export function report(problems, success) {
  if (problems.length === 0) return console.log(success);
  console.error(problems.join('\n'));
  process.exitCode = 1;
}
