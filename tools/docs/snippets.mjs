import { performCompilation, readConfiguration } from '@angular/compiler-cli';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import ts from 'typescript';
import { root } from '../lib/workspace.mjs';

const TEST_CALL = /^\s*(it|test)(\.\w+)*\(/m;

/** Compiles each block as a module with strict templates, then runs those that are tests. */
export function snippetProblems(blocks) {
  if (blocks.length === 0) return [];
  mkdirSync(join(root, '.cache'), { recursive: true });
  const folder = mkdtempSync(join(root, '.cache/docs-'));
  try {
    const snippets = blocks.map((block) => writeSnippet(block, folder));
    const problems = compile(snippets, folder);
    const tests = snippets.filter(({ isTest }) => isTest);
    return problems.length > 0 || tests.length === 0 ? problems : runTests(tests, folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function writeSnippet({ path, line, code }, folder) {
  const isTest = TEST_CALL.test(code);
  const file = join(folder, `${path.replaceAll('/', '_')}.${line}${isTest ? '.spec' : ''}.ts`);
  // The padding gives each line the number that it has on its page.
  writeFileSync(file, '\n'.repeat(line) + code);
  return { path, file, isTest };
}

function writeTsconfig(folder, files) {
  const path = join(folder, 'tsconfig.json');
  const compilerOptions = { types: ['node'], moduleDetection: 'force' };
  const config = { extends: '../../tsconfig.json', compilerOptions, files, include: [] };
  writeFileSync(path, JSON.stringify(config));
  return path;
}

function compile(snippets, folder) {
  const pages = new Map(snippets.map(({ file, path }) => [file, path]));
  const { rootNames, options } = readConfiguration(writeTsconfig(folder, [...pages.keys()]));
  const { diagnostics } = performCompilation({ rootNames, options: { ...options, noEmit: true } });
  return diagnostics.map(({ file, start, messageText }) => {
    const message = ts.flattenDiagnosticMessageText(messageText, '\n');
    if (!file) return message;
    const path = pages.get(resolve(file.fileName)) ?? relative(root, file.fileName);
    return `${path}:${file.getLineAndCharacterOfPosition(start ?? 0).line + 1}: ${message}`;
  });
}

function runTests(tests, folder) {
  const files = tests.map(({ file }) => file);
  const tsconfig = writeTsconfig(folder, [...files, join(root, 'tests/setup.ts')]);
  const config = join(folder, 'vitest.config.mjs');
  writeFileSync(
    config,
    `import { angularTests } from '../../vitest.config';
     export default angularTests(${JSON.stringify(tsconfig)}, ${JSON.stringify(files)});`,
  );
  const vitest = join(root, 'node_modules/vitest/vitest.mjs');
  const { status } = spawnSync(process.execPath, [vitest, 'run', '--config', config], {
    cwd: root,
    stdio: 'inherit',
  });
  return status === 0 ? [] : ['A test in the docs failed. Its file name gives the page and line.'];
}
