import { ESLint } from 'eslint';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { root } from '../lib/workspace.mjs';

const eslint = new ESLint({ cwd: root });

const SIGNALS = "'@angular/core/primitives/signals'";

const cases = [
  ['list/src/a.ts', `import ${SIGNALS};`, /stable API/],
  ['internal/src/a.ts', `export { SIGNAL } from ${SIGNALS};`, /stable API/],
  ['ui/table/src/a.ts', `void import(${SIGNALS});`, /stable API/],
  ['list/src/a.ts', `export type A = import(${SIGNALS}).ReactiveNode;`, /stable API/],
  ['list/src/signal-graph.ts', "import '@angular/core/primitives/di';", /stable API/],
  ['internal/src/signal-graph.ts', `import ${SIGNALS};`, /^$/],
  ['internal/src/a.spec.ts', `import ${SIGNALS};`, /^$/],
  ['list/src/a.ts', "import '@angular/core';", /^$/],
];

for (const [file, code, expected] of cases) {
  test(`${code} in ${file} gives ${expected}`, async () => {
    const [{ messages }] = await eslint.lintText(code, { filePath: `packages/state/${file}` });
    assert.match(messages.map(({ message }) => message).join('\n'), expected);
  });
}
