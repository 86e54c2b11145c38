import { isObject } from '@adk/state/internal';
import { AdkTreeError, refused } from './error';
import { isPrototypeKey } from './paths';

const MAX_NESTING = 200;
const MAX_VALUES = 200_000;

/** A private copy of plain data. The bounds also stop cycles, and objects shared many times over. */
export function copyJson(json: unknown): unknown {
  let count = 0;
  const copy = (value: unknown, path: string, depth: number): unknown => {
    if (++count > MAX_VALUES) throw new AdkTreeError(path, `more than ${MAX_VALUES} values.`);
    if (depth > MAX_NESTING) {
      throw new AdkTreeError(path, `nested more than ${MAX_NESTING} deep, or holds itself.`);
    }
    if (value == null) return null;
    if (typeof value === 'string' || typeof value === 'boolean') return value;
    if (Number.isFinite(value)) return value;
    if (Array.isArray(value)) {
      return Array.from(value, (item, index) => copy(item, `${path}[${index}]`, depth + 1));
    }
    if (Object.prototype.toString.call(value) !== '[object Object]') {
      throw refused(path, value, 'Use only what JSON can hold.');
    }
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => {
        if (isPrototypeKey(key)) throw refused(path, key, 'A key cannot name a prototype.');
        return [key, copy(item, `${path}.${key}`, depth + 1)];
      }),
    );
  };
  return copy(json, '$', 0);
}

/** The same text for equal data, whatever the order of its keys. */
export function fingerprint(json: unknown): string {
  return JSON.stringify(json, (_key, value: unknown) =>
    isObject(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value,
  );
}
