import type { Provider } from '@angular/core';
import {
  advice,
  defineDefaults,
  isStatePart,
  mistake,
  provideDefaults,
  wholeNumber,
} from '@adk/state/internal';

/**
 * Something that `AdkPersist` can save. `limit` is the page size, `state` is every
 * `provideAdkState` value, and `state.NAME` is one.
 */
export type AdkPersistPart =
  | 'limit'
  | 'sort'
  | 'search'
  | 'filters'
  | 'where'
  | 'selection'
  | 'rows'
  | 'state'
  | `state.${string}`;

/** A key, or a function of signals that gives one. Without a key, nothing is saved. */
export type AdkPersistKey = string | null | undefined | (() => string | null | undefined);

/** A synchronous store of text, such as `localStorage`. A method that fails throws. */
export type AdkStorage = Pick<Storage, 'getItem' | 'setItem' | 'removeItem'>;

/** Defaults for `AdkPersist` and `persistedSignal`. */
export interface AdkPersistOptions {
  /** Where to save. A factory runs in an injection context, in a browser only. Built in: `local`. */
  storage?: 'local' | 'session' | (() => AdkStorage);
  /** What `AdkPersist` saves. Built in: `limit`, `sort`, `search`, `filters`, `where` and `state`. */
  include?: readonly AdkPersistPart[];
  /** The version of the app's own data, a whole number. Built in: 1. */
  version?: number;
  /** Turns the parts that an older `version` saved under `key` into today's. It may run repeatedly. */
  migrate?: (state: Record<string, unknown>, from: number, key: string) => Record<string, unknown>;
}

/** The options in force. */
export type Settings = AdkPersistOptions & Required<Omit<AdkPersistOptions, 'migrate'>>;

const PARTS: readonly string[] = [
  'limit',
  'sort',
  'search',
  'filters',
  'where',
  'selection',
  'rows',
  'state',
];

export const PERSIST_DEFAULTS = /* @__PURE__ */ defineDefaults<Settings>('AdkPersist', {
  storage: 'local',
  include: ['limit', 'sort', 'search', 'filters', 'where', 'state'],
  version: 1,
});

/** Sets defaults for every `AdkPersist` and `persistedSignal` below, over those of enclosing injectors. */
export function provideAdkPersist(options: AdkPersistOptions): Provider {
  return provideDefaults(PERSIST_DEFAULTS, checkedOptions('provideAdkPersist', options));
}

/** The options that are set. Throws if one is of the wrong kind. */
export function checkedOptions(owner: string, options: AdkPersistOptions): AdkPersistOptions {
  const { storage = 'local', include = [], version = 1, migrate } = options;
  if (storage !== 'local' && storage !== 'session' && typeof storage !== 'function') {
    throw mistake(`${owner}: storage`, storage, advice('Use "local", "session" or () => store.'));
  }
  if (migrate !== undefined && typeof migrate !== 'function') {
    throw mistake(`${owner}: migrate`, migrate, advice('Use a function: (state, from) => state.'));
  }
  checkedParts(`${owner}: include`, include);
  wholeNumber(`${owner}: version`, version, 0);
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}

/** Returns `parts` if it lists known parts, and throws otherwise. */
export function checkedParts(subject: string, parts: unknown): readonly AdkPersistPart[] {
  const remedy = `Use an array of ${PARTS.join(', ')} or state.NAME.`;
  if (!Array.isArray(parts)) throw mistake(subject, parts, remedy);
  for (const part of parts) {
    if (!PARTS.includes(part) && !isStatePart(part))
      throw mistake(`${subject}: a part`, part, remedy);
  }
  return parts;
}

/** The key that `key` gives now; `null` for none. */
export function currentKey(owner: string, key: AdkPersistKey): string | null {
  const value = (typeof key === 'function' ? key() : key) ?? '';
  if (typeof value === 'string') return value || null;
  throw mistake(`${owner}: the key`, value, advice('Use a string, or null to save nothing.'));
}
