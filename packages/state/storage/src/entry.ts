import { copyName, decodeEntry, encodeEntry, itemName, type State } from './codec';
import { AdkStorageError } from './error';
import type { AdkStorage, Settings } from './options';

/** What a store holds under one key at this moment. Whatever fails throws an `AdkStorageError`. */
export class Entry {
  /** The parts; none if the entry is missing or unreadable. */
  readonly state: State = {};
  /** Why the entry is unreadable, if it is. */
  readonly problem: AdkStorageError | null = null;

  readonly #store: () => AdkStorage;
  readonly #key: string;
  readonly #version: number;
  readonly #text: string | null;

  constructor(store: () => AdkStorage, key: string, settings: Settings) {
    this.#store = store;
    this.#key = key;
    this.#version = settings.version;
    this.#text = this.#use((store) => textOf(store, itemName(key)));
    try {
      if (this.#text) this.state = decodeEntry(this.#text, key, settings);
    } catch (problem) {
      this.problem = problem as AdkStorageError;
    }
  }

  /**
   * Replaces some parts, and removes those given as `undefined`. Pass `unread` if one of them could
   * not be read: the old text is then copied first, and nothing is written if that fails.
   */
  write(changes: State, unread: boolean): void {
    const state = { ...this.state, ...changes };
    const empty = Object.values(state).every((part) => part === undefined);
    const text = empty ? null : encodeEntry(state, this.#version);
    if (text === this.#text) return;
    this.#use((store) => {
      if (this.#text && (unread || this.problem)) keepCopy(store, this.#key, this.#text);
      if (text === null) store.removeItem(itemName(this.#key));
      else store.setItem(itemName(this.#key), text);
    });
  }

  #use<T>(action: (store: AdkStorage) => T): T {
    try {
      return action(this.#store());
    } catch (cause) {
      throw /quota/i.test(String((cause as Error | null)?.name))
        ? new AdkStorageError('quota', `The store has no room for "${this.#key}".`, cause)
        : new AdkStorageError('blocked', `The store for "${this.#key}" cannot be used.`, cause);
    }
  }
}

function keepCopy(store: AdkStorage, key: string, text: string): void {
  for (let copy = 1; ; copy++) {
    const kept = textOf(store, copyName(key, copy));
    if (kept === null) return store.setItem(copyName(key, copy), text);
    if (kept === text) return;
  }
}

function textOf(store: AdkStorage, name: string): string | null {
  const text = store.getItem(name) ?? null;
  if (text === null || typeof text === 'string') return text;
  throw new Error('getItem must return a string or null, at once.');
}
