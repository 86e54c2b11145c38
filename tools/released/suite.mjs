import { cpSync, existsSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import ts from 'typescript';
import { entryPoints, filesUnder, readJson, root } from '../lib/workspace.mjs';

const INTERNAL = `'@adk/state/internal'`;

const isTest = (file) => /\.(spec|test-d)\.ts$/.test(file);
const isFixture = (file) => /\.fixture\.ts$|\/fixtures\//.test(file);
const isLibrarySource = (file) =>
  /^packages\/.*\.(ts|html)$/.test(file) && !isTest(file) && !isFixture(file);

/** Whether a test is of `@adk/state/internal`, or imports one of the library's files directly. */
function isPrivate(folder, file) {
  const { importedFiles } = ts.preProcessFile(readFileSync(join(folder, file), 'utf8'));
  const neighbours = importedFiles
    .filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => `${join(dirname(file), fileName)}.ts`)
    .filter((path) => existsSync(join(folder, path)));
  return file.startsWith('packages/state/internal/') || neighbours.some(isLibrarySource);
}

/**
 * Turns the release in `folder` into a project that has only its public tests and its examples, and
 * has the build in `dist` installed. Returns the test files that are left, and those left out.
 */
export function prepareSuite(folder, dist) {
  const files = filesUnder(folder);
  const tests = files.filter(isTest);
  const skipped = tests.filter((file) => isPrivate(folder, file));
  const entries = entryPoints(join(folder, 'packages/state'));
  const write = (file, text) => writeFileSync(join(folder, file), text);

  // With the released sources gone, no test can pass by reaching them.
  for (const file of [...skipped, ...files.filter(isLibrarySource)]) rmSync(join(folder, file));
  // One test imports each entry point by its path.
  for (const entry of entries) {
    write(`packages/state/${entry.folder}/src/index.ts`, `export * from '${entry.name}';`);
  }

  cpSync(dist, join(folder, 'node_modules/@adk/state'), { recursive: true });
  // One test starts the Angular compiler by its path.
  symlinkSync(join(root, 'node_modules/@angular'), join(folder, 'node_modules/@angular'));
  write('package.json', JSON.stringify({ private: true, type: 'module' }));
  const tsconfig = readJson(join(folder, 'tsconfig.json'));
  delete tsconfig.compilerOptions.paths;
  write('tsconfig.json', JSON.stringify(tsconfig));

  cpSync(join(root, 'tests/released/internal.ts'), join(folder, 'test/internal.ts'));
  for (const file of files.filter((file) => file.endsWith('.ts') && !isLibrarySource(file))) {
    if (skipped.includes(file)) continue;
    const text = readFileSync(join(folder, file), 'utf8');
    const adapter = `'./${relative(dirname(file), 'test/internal')}'`;
    if (text.includes(INTERNAL)) write(file, text.replaceAll(INTERNAL, adapter));
  }

  return { tests: tests.filter((file) => !skipped.includes(file)), skipped };
}
