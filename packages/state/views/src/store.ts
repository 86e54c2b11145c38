/** One view in a store. */
export interface AdkStoredView {
  /** The user's name for it. It can be any text, so encode it for a URL. */
  readonly name: string;
  /** The view as JSON text. A store need not understand it. */
  readonly text: string;
}

/**
 * Where views are kept. Each is written on its own, so two tabs cannot erase each other's. A method
 * may return a promise. One that fails throws or rejects.
 */
export interface AdkViewStore {
  /** Every view under `key`, in any order. The signal aborts when the answer is no longer needed. */
  list(
    key: string,
    options: { signal?: AbortSignal },
  ): readonly AdkStoredView[] | PromiseLike<readonly AdkStoredView[]>;
  /** Adds a view, or replaces the one of that name. */
  save(key: string, view: AdkStoredView): void | PromiseLike<unknown>;
  /** Removes a view, if it is there. */
  remove(key: string, name: string): void | PromiseLike<unknown>;
}

/** How the names of a key's items start. The quotes keep the key apart from the view's name. */
export function itemPrefix(key: string): string {
  return `adk-view:${JSON.stringify(key)}:`;
}

/** Keeps each view in an item of its own. */
export function browserStore(storage: Storage): AdkViewStore {
  return {
    list(key) {
      const prefix = itemPrefix(key);
      return Array.from({ length: storage.length }, (_, index) => storage.key(index) ?? '')
        .filter((item) => item.startsWith(prefix))
        .map((item) => ({ name: item.slice(prefix.length), text: storage.getItem(item) ?? '' }));
    },
    save: (key, { name, text }) => storage.setItem(itemPrefix(key) + name, text),
    remove: (key, name) => storage.removeItem(itemPrefix(key) + name),
  };
}
