import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { AdkTreeError } from './error';
import { copyJson, fingerprint } from './json';
import { parseTree } from './parse';
import { parsePath, readPath, writePath } from './paths';

const runs = { seed: 6, numRuns: 500 };
const key = fc.constantFrom('a', 'b', '0', '1');
const path = fc.array(key, { minLength: 1, maxLength: 4 });
const { data } = fc.letrec((tie) => ({
  data: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(null, 7, 'text'),
    fc.array(tie('data'), { maxLength: 2 }),
    fc.dictionary(key, tie('data'), { noNullPrototype: true }),
  ),
}));

describe('paths', () => {
  it('reads back a write, and changes neither the old model nor another path', () => {
    const property = fc.property(data, path, path, (model, written, other) => {
      const before = structuredClone(model);
      let after: unknown;
      try {
        after = writePath(model, written, 'new');
      } catch (error) {
        expect(String(error)).toContain('no place');
        fc.pre(false);
      }
      expect(readPath(after, written)).toBe('new');
      expect(writePath(after, written, 'new')).toBe(after);
      expect(model).toEqual(before);
      const apart = other.some((key, index) => index < written.length && key !== written[index]);
      if (apart) expect(readPath(after, other)).toBe(readPath(model, other));
    });
    fc.assert(property, runs);
  });

  it('refuses a prototype key anywhere in a path', () => {
    const bad = fc.constantFrom('__proto__', 'constructor', 'prototype');
    const property = fc.property(fc.array(key), bad, fc.array(key), (head, bad, tail) => {
      expect(() => parsePath([...head, bad, ...tail].join('.'), '$')).toThrow('prototype');
    });
    fc.assert(property, runs);
  });

  class User {
    name = 'a';
    get isAdmin() {
      return false;
    }
  }

  it.each([
    [new User(), 'isAdmin'],
    [{}, 'toString'],
    [new Date(0), 'a'],
    [new Map(), 'a'],
    [[1], 'length'],
  ])('refuses a write that would break %o at %s', (branch, key) => {
    expect(() => writePath({ branch }, ['branch', key], 9)).toThrow('no place');
  });

  it('keeps the class of a branch that it copies', () => {
    expect(writePath(new User(), ['name'], 'b')).toMatchObject({ name: 'b', isAdmin: false });
  });
});

describe('the checker', () => {
  const check = (json: unknown) => parseTree(copyJson(json));
  const keys =
    'text if slot inputs bind models outputs attributes class directives control children';
  const word = fc.constantFrom(...keys.split(' '), 'name', 'path', 'toString', 'toJSON', 'a.b');
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      word,
      fc.jsonValue({ maxDepth: 1 }),
      fc.array(tie('value'), { maxLength: 2 }),
      fc.dictionary(word, tie('value'), { maxKeys: 2 }),
      fc
        .dictionary(word, tie('value'), { maxKeys: 2 })
        .map((rest) => ({ component: 'a', ...rest })),
    ),
  }));

  it('either accepts data or names the place of the fault', () => {
    const outcomes = new Set<string>();
    const property = fc.property(value, (json) => {
      try {
        check(json);
        outcomes.add('accepted');
      } catch (error) {
        expect(error).toBeInstanceOf(AdkTreeError);
        expect((error as AdkTreeError).path).toMatch(/^\$/);
        outcomes.add('refused');
      }
    });
    fc.assert(property, runs);
    expect(outcomes.size).toBe(2);
  });

  it('refuses a script URL however it is spelled and wrapped', () => {
    const gap = fc.constantFrom('', '', '\t', '\n', '\r');
    const letters = [...'javascript:'].map((c) =>
      fc.tuple(gap, fc.constantFrom(c, c.toUpperCase())),
    );
    const url = fc.tuple(...letters).map((parts) => `${parts.flat().join('')}go()`);
    const wrap = (value: unknown, lists: boolean[]) =>
      lists.reduce((inner, isList) => (isList ? [inner] : { href: inner }), value);
    const property = fc.property(url, fc.array(fc.boolean()), (url, lists) => {
      const inputs = { src: wrap(url, lists) };
      expect(() => check({ component: 'a', inputs })).toThrow('run code');
      expect(() => check({ component: 'a', attributes: { src: url } })).toThrow('run code');
    });
    fc.assert(property, runs);
  });

  it('gives the same fingerprint to equal data alone', () => {
    const reversed = (json: unknown) =>
      JSON.parse(JSON.stringify(json), (_, item) =>
        item?.constructor === Object ? Object.fromEntries(Object.entries(item).reverse()) : item,
      );
    const property = fc.property(data, data, (a, b) => {
      expect(fingerprint(reversed(a))).toBe(fingerprint(a));
      if (fingerprint(a) === fingerprint(b)) expect(a).toEqual(b);
    });
    fc.assert(property, runs);
  });
});
