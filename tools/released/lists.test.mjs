import assert from 'node:assert/strict';
import { test } from 'node:test';
import { lostSamples } from './samples.mjs';
import { setAsideProblems } from './set-aside.mjs';

const SAMPLES = `export const ONE = 'a'; export const MANY = [['b', { page: 1 }], ['c', {}]];`;

for (const [change, before, after, lost] of [
  ['a new sample', `['c', {}]`, `['d', {}], ['c', {}]`, []],
  ['a changed text', `'a'`, `'A'`, ['ONE: "a"']],
  ['a changed meaning', 'page: 1', 'page: 2', ['MANY: ["b",{"page":1}]']],
  ['a removed sample', `, ['c', {}]`, '', ['MANY: ["c",{}]']],
  ['a removed export', 'export const ONE', 'const ONE', ['ONE: "a"']],
]) {
  test(`${lost.length > 0 ? 'refuses' : 'allows'} ${change}`, async () => {
    assert.deepEqual(await lostSamples(SAMPLES, SAMPLES.replace(before, after)), lost);
  });
}

for (const [entry, change, expected] of [
  ['a test that ran', {}, /^$/],
  ['a file that the filter left out', { file: 'b.spec.ts' }, /^$/],
  ['an unknown test', { name: 'sorts' }, /names no test/],
  ['an unknown file', { file: 'c.spec.ts' }, /no such public test file/],
  ['no reason', { reason: ' ' }, /has no reason/],
]) {
  test(`an entry with ${entry} gives ${expected}`, () => {
    const entries = [{ file: 'a.spec.ts', name: 'a list > sorts', reason: 'Wrong.', ...change }];
    const ran = new Map([['a.spec.ts', ['a list > sorts']]]);
    assert.match(setAsideProblems(entries, ['a.spec.ts', 'b.spec.ts'], ran).join(), expected);
  });
}
