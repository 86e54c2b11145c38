import { refused } from './error';

/** The keys that lead to a value in the view model. */
export type Path = readonly string[];

const MAX_KEYS = 32;

/** Whether a key could reach a prototype. */
export function isPrototypeKey(key: string): boolean {
  return key === '__proto__' || key === 'constructor' || key === 'prototype';
}

/** Splits `order.lines.0.price`. `place` is where the JSON holds it. */
export function parsePath(text: unknown, place: string): Path {
  const keys = typeof text === 'string' ? text.split('.', MAX_KEYS + 1) : [''];
  if (keys.length > MAX_KEYS || !keys.every((key) => /^[\p{L}\p{M}\p{N}_$@-]+$/u.test(key))) {
    throw refused(place, text, `Use a path of up to ${MAX_KEYS} keys, as in "lines.0.price".`);
  }
  if (keys.some(isPrototypeKey)) throw refused(place, text, 'A path cannot reach a prototype.');
  return keys;
}

/** Follows own keys only. A missing branch gives `undefined`. */
export function readPath(model: unknown, path: Path): unknown {
  return path.reduce(
    (value, key) =>
      typeof value === 'object' && value !== null && Object.hasOwn(value, key)
        ? (value as Record<string, unknown>)[key]
        : undefined,
    model,
  );
}

/** Copies the branch that leads to `path` and shares the rest; `model` itself if nothing changes. */
export function writePath(model: unknown, path: Path, value: unknown): unknown {
  if (!path.length) return value;
  const [key, ...rest] = path;
  const before = readPath(model, [key]);
  const after = writePath(before, rest, value);
  if (Object.is(before, after)) return model;
  const isIndex = /^(0|[1-9]\d*)$/.test(key);
  const branch: object = model ?? (key === '0' ? [] : {});
  if (Array.isArray(branch) && isIndex && Number(key) <= branch.length) {
    return Object.assign(branch.slice(), { [key]: after });
  }
  // A copy of a date or a map would be hollow, and a key of the prototype is a method or a getter.
  const isRecord = Object.prototype.toString.call(branch) === '[object Object]';
  if (!isRecord || (key in branch && !Object.hasOwn(branch, key))) {
    throw new Error(`The view model has no place for the key "${key}". Bind another path.`);
  }
  return Object.setPrototypeOf({ ...branch, [key]: after }, Object.getPrototypeOf(branch));
}
