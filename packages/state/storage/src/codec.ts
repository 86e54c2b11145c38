// The stored format, which docs/reference/storage.md describes. Old entries must stay readable.
import { isObject } from '@adk/state/internal';
import { AdkStorageError } from './error';
import type { Settings } from './options';

const FORMAT = 1;
/** How deep a part may nest. Much deeper data overflows the stack of `JSON.stringify`. */
const MAX_DEPTH = 500;

/** Parts by name, each still in its JSON form, so that one can be kept without being understood. */
export type State = Readonly<Record<string, unknown>>;

/** The name of the store's item for `key`. */
export function itemName(key: string): string {
  return `adk:${key}`;
}

/** The name of the store's item for a copy of unreadable text. Copies count from 1. */
export function copyName(key: string, copy: number): string {
  return `adk-copy-${copy}:${key}`;
}

/** The text of an entry. */
export function encodeEntry(state: State, version: number): string {
  return JSON.stringify({ adk: FORMAT, version, state });
}

/** The parts of an entry, migrated to the app's version. Throws an `AdkStorageError`. */
export function decodeEntry(text: string, key: string, { version, migrate }: Settings): State {
  const subject = `What is stored under "${key}"`;
  let entry: unknown;
  try {
    // A store backed by a file may hand over a byte order mark, which `trim` removes.
    entry = JSON.parse(text.trim());
  } catch (cause) {
    throw new AdkStorageError('corrupt', `${subject} is not JSON.`, cause);
  }
  const { adk, version: from, state } = isObject(entry) ? entry : ({} as State);
  if (isWhole(adk) && adk > FORMAT) {
    throw new AdkStorageError('newer', `${subject} has format ${adk}; ${FORMAT} is known.`);
  }
  if (adk !== FORMAT || !isWhole(from) || !isObject(state)) {
    throw new AdkStorageError('corrupt', `${subject} is not { adk: 1, version, state }.`);
  }
  // The state is one level above its parts, and a tag is one below its value.
  if (isDeeperThan(MAX_DEPTH + 2, state)) {
    throw new AdkStorageError('corrupt', `${subject} is nested more than ${MAX_DEPTH} deep.`);
  }
  if (from === version) return state;
  const versions = `${subject} has version ${from}, and the app has ${version}.`;
  if (from > version) throw new AdkStorageError('newer', versions);
  try {
    if (!migrate) throw new Error('Give provideAdkPersist a migrate function.');
    const migrated = migrate(mapValues(state, fromJson), from, key);
    if (!isPlain(migrated)) throw new Error('migrate must return the state, a plain object.');
    return mapValues(migrated, (part, name) => toJson(part, name));
  } catch (cause) {
    throw new AdkStorageError('migration', versions, cause);
  }
}

/** The JSON form of `value`. Throws, naming the `path`, at anything that would not come back. */
export function toJson(value: unknown, path: string, parents: readonly unknown[] = []): unknown {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
  if (value === undefined) return { $undefined: true };
  if (typeof value === 'bigint') return { $bigint: String(value) };
  if (typeof value === 'number') {
    if (Object.is(value, -0)) return { $number: '-0' };
    return Number.isFinite(value) ? value : { $number: String(value) };
  }
  if (value instanceof Date) return { $date: value.toJSON() };
  if (parents.includes(value)) throw new Error(`${path} contains itself. Refer to it by id.`);
  if (parents.length >= MAX_DEPTH) throw new Error(`It is nested more than ${MAX_DEPTH} deep.`);
  const inside = [...parents, value];
  if (Array.isArray(value)) {
    return Array.from(value, (item, index) => toJson(item, `${path}[${index}]`, inside));
  }
  if (!isPlain(value)) {
    throw new Error(`${path} is of type ${value.constructor?.name}. Use plain data and dates.`);
  }
  return Object.fromEntries(
    definedEntries(value).map(([key, member]) => [
      key.startsWith('$') ? `$${key}` : key,
      toJson(member, `${path}.${key}`, inside),
    ]),
  );
}

/** The value that `toJson` was given. Throws at a tag that it does not write. */
export function fromJson(json: unknown): unknown {
  if (Array.isArray(json)) return json.map(fromJson);
  if (!isObject(json)) return json;
  const entries = Object.entries(json);
  if (entries.some(([key]) => key.startsWith('$') && !key.startsWith('$$'))) return fromTag(json);
  return Object.fromEntries(
    entries.map(([key, member]) => [key.replace(/^\$/, ''), fromJson(member)]),
  );
}

function fromTag(json: State): unknown {
  const [[tag, text]] = Object.entries(json);
  let value: unknown;
  if (tag === '$date') value = new Date(String(text));
  if (tag === '$bigint') value = BigInt(String(text));
  if (tag === '$number') value = Number(text);
  // Only the spelling that is written counts: `Date` would guess at 01/02/2024.
  if (JSON.stringify(toJson(value, tag)) === JSON.stringify(json)) return value;
  throw new Error(`${JSON.stringify(json).slice(0, 60)} is not a known tag and spelling.`);
}

function isDeeperThan(levels: number, json: unknown): boolean {
  if (typeof json !== 'object' || json === null) return false;
  return levels === 0 || Object.values(json).some((member) => isDeeperThan(levels - 1, member));
}

function mapValues(
  state: State,
  convert: (part: unknown, name: string) => unknown,
): Record<string, unknown> {
  return Object.fromEntries(
    definedEntries(state).map(([name, part]) => [name, convert(part, name)]),
  );
}

function definedEntries(object: State): [string, unknown][] {
  return Object.entries(object).filter(([, member]) => member !== undefined);
}

function isPlain(value: unknown): value is State {
  // Not compared with `Object.prototype`, which differs from frame to frame.
  return isObject(value) && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value);
}

function isWhole(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}
