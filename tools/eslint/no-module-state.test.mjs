import { ESLint } from 'eslint';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { root } from '../lib/workspace.mjs';

const eslint = new ESLint({ cwd: root });

const cases = [
  ['let next = 0;', /top-level variable/],
  ['export var next = 0;', /top-level variable/],
  ['const seen = new WeakMap();', /top-level call/],
  ['const TOKEN = new InjectionToken("a");', /top-level call/],
  ['const LABEL = /* @__PURE__ */ defineDefaults("a", { b: 1 });', /top-level call/],
  ['const shared = { count: signal(0) };', /top-level call/],
  ['const next = (() => { let n = 0; return () => n++; })();', /top-level call/],
  ['const seen: string[] = [];', /top-level container/],
  ['class A { static count = 0; }', /static field/],
  ['class A { static { start(); } }', /static field/],
  ['@Injectable({ providedIn: "root" }) class A {}', /decorator/],
  ['const make = () => new InjectionToken("a", { factory: () => [] });', /root service/],
  ['const make = (name) => new InjectionToken(name);', /^$/],
  ['const LIMITS = { page: 1 } as const; declare const ngDevMode: unknown;', /^$/],
  ['class A { #seen = new Map(); static of() { return new A(); } }', /^$/],
  ['function count(seen = new Set()) { let n = 0; const all = []; }', /^$/],
  ['let next = 0;', /^$/, 'internal/src/a.spec.ts'],
  ['let next = 0;', /^$/, 'collection/src/a.ts'],
];

for (const [code, expected, file = 'internal/src/a.ts'] of cases) {
  test(`${code} in ${file} gives ${expected}`, async () => {
    const [{ messages }] = await eslint.lintText(code, { filePath: `packages/state/${file}` });
    const own = messages.filter(({ ruleId, fatal }) => fatal || ruleId === 'adk/no-module-state');
    assert.match(own.map(({ message }) => message).join('\n'), expected);
  });
}
