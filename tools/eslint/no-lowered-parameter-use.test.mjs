import { ESLint } from 'eslint';
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { runInNewContext } from 'node:vm';
import { root } from '../lib/workspace.mjs';

const esbuild = createRequire(import.meta.resolve('@angular/build'))('esbuild');
const eslint = new ESLint({ cwd: root });

/** Each call, and whether it breaks in an app. */
const cases = [
  ['(({ a, ...rest }, { b = rest.b }) => b)({}, {})', true],
  ['(function ({ a, ...rest }, b = a) { return b; })({})', true],
  ['(({ ...rest } = {}, { [rest.key]: b } = {}) => b)()', true],
  ['(([{ ...rest }], read = () => rest) => read())([{}])', true],
  ['(({ inner: { ...rest } }, b = rest) => b)({ inner: {} })', true],
  ['({ method({ ...rest }, b = rest) { return b; } }).method({})', true],
  ['(({ a, ...rest }, b) => [a, rest, b])({})', false],
  ['((a, { b = a, ...rest }) => [b, rest])(1, {})', false],
  ['(({ a, b = a, ...rest }) => [b, rest])({})', false],
  ['(([a, ...rest], b = rest) => [a, b])([])', false],
];

for (const [call, breaks] of cases) {
  test(`${breaks ? 'refuses' : 'allows'} ${call}`, async () => {
    const { code } = esbuild.transformSync(call, { supported: { 'object-rest-spread': false } });
    if (breaks) assert.throws(() => runInNewContext(code), /is not defined/);
    else runInNewContext(code);

    const [{ messages }] = await eslint.lintText(call, { filePath: 'packages/state/src/a.ts' });
    const refused = messages.some(({ ruleId }) => ruleId === 'adk/no-lowered-parameter-use');
    assert.equal(refused, breaks);
  });
}
