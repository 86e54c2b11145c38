// @vitest-environment node
import { readdirSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { expect, it } from 'vitest';

const library = resolve('packages/state');
const entries = readdirSync(library, { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('ng-package.json'))
  .map(dirname);

it('finds the entry points, nested ones too', () => {
  expect(entries).toEqual(expect.arrayContaining(['.', 'loader', 'testing/msw']));
});

it.each(entries)('imports %s without a DOM', async (entry) => {
  expect([typeof window, typeof document]).toEqual(['undefined', 'undefined']);
  const exports = await import(resolve(library, entry, 'src/index.ts'));
  expect(Object.keys(exports)).not.toEqual([]);
});
