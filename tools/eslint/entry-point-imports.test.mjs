import { ESLint } from 'eslint';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { root } from '../lib/workspace.mjs';

const eslint = new ESLint({ cwd: root });

const cases = [
  ['list/src/a.ts', '@adk/state/loader', /not in a lower layer/],
  ['list/src/a.ts', '@adk/state/selection', /not in a lower layer/],
  ['src/a.ts', '@adk/state/internal', /not in a lower layer/],
  ['loader/src/a.ts', '@adk/state/list/src/list', /not an entry point/],
  ['loader/src/a.ts', '../../list/src/list', /Use the package name/],
  ['testing/src/a.spec.ts', '../msw/src/index', /Use the package name/],
  ['list/src/a.ts', '../../../../tests/setup', /Use the package name/],
  ['list/src/a.spec.ts', '../../../../tests/setup', /^$/],
  ['testing/src/a.ts', 'msw', /may not depend on/],
  ['list/src/a.ts', '@angular/core/testing', /may not depend on/],
  ['loader/src/a.ts', '@adk/state/list', /^$/],
  ['testing/msw/src/a.ts', 'msw', /^$/],
  ['list/src/a.spec.ts', '@adk/state/loader', /^$/],
];

for (const [file, source, expected] of cases) {
  test(`${file} importing ${source} gives ${expected}`, async () => {
    const filePath = `packages/state/${file}`;
    const [{ messages }] = await eslint.lintText(`import '${source}';`, { filePath });
    assert.match(messages.map(({ message }) => message).join('\n'), expected);
  });
}
