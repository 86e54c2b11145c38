import {
  computed,
  Directive,
  inject,
  Input,
  input,
  signal,
  untracked,
  type OnInit,
  type Provider,
  type Signal,
} from '@angular/core';
import { injectAdkConnector, provideAdkHook } from '@adk/state/collection';
import { listsPart } from '@adk/state/internal';
import type { AdkStorageError } from './error';
import { EntrySync } from './entry-sync';
import {
  checkedParts,
  currentKey,
  PERSIST_DEFAULTS,
  type AdkPersistKey,
  type AdkPersistPart,
} from './options';
import { injectParts } from './parts';
import { Recovery } from './recovery';

/**
 * Saves the state of the pieces on its element in browser storage, and restores it before the
 * first request.
 *
 * ```html
 * <table adk-sort adk-pagination adk-persist adkPersistKey="orders"></table>
 * ```
 */
@Directive({ selector: '[adk-persist]', exportAs: 'adkPersist' })
export class AdkPersist implements OnInit {
  readonly #defaults = PERSIST_DEFAULTS.inject();
  readonly #connector = injectAdkConnector();
  readonly #key = signal<AdkPersistKey>(null);

  /** The parts to save, in place of the provided ones. */
  readonly includeInput = input(undefined, {
    alias: 'adkPersistInclude',
    transform: (parts: readonly AdkPersistPart[] | null | undefined) =>
      parts === null || parts === undefined
        ? undefined
        : checkedParts('AdkPersist: adkPersistInclude', parts),
  });

  /** The key in force; `null` while there is none, and nothing is saved. */
  readonly key: Signal<string | null> = computed(() => currentKey('AdkPersist', this.#key()));

  readonly #entry = new EntrySync(this.#defaults, this.key, (name) => this.#includes(name));

  /** Why state cannot be saved or restored; `null` when it can again. */
  readonly error: Signal<AdkStorageError | null> = this.#entry.error.asReadonly();

  constructor() {
    const parts = injectParts();
    const recovery = new Recovery(this.#connector, (change) => {
      this.#entry.withoutSaving(change);
      this.#entry.sync();
    });
    this.#connector.connect(
      {
        // State that is restored from a link is not written to storage.
        onStart: (stage) => {
          if (stage === 'storage') this.#entry.start(parts().map((part) => recovery.watch(part)));
          if (stage !== 'ready') return;
          this.#entry.finishStart();
          recovery.spareLinked();
        },
        aroundRestore: (change, from) => {
          if (from !== 'link') return change();
          this.#entry.withoutSaving(change);
          recovery.spareLinked();
        },
        refusedWhere: () => {
          const error = this.error();
          return error && recovery.lacksStoredWhere()
            ? { from: 'storage', reason: error.message }
            : null;
        },
        stores: (name) => this.#includes(name),
        interceptLoad: (query, options, next) => recovery.load(query, options, next),
      },
      this,
    );
  }

  /** Each new bound value replaces the key, as `setKey` does. */
  @Input()
  set adkPersistKey(key: string | null | undefined) {
    this.setKey(key);
  }

  /** @docs-private */
  ngOnInit(): void {
    this.#connector.start();
  }

  /**
   * Sets the key, or a function of signals that gives it. A domain directive calls this in its
   * constructor. A later change saves to the old key, resets the pieces, and restores from the new.
   */
  setKey(key: AdkPersistKey): void {
    untracked(() => {
      // A function may read inputs, which are not set during construction.
      if (typeof key !== 'function') currentKey('AdkPersist', key);
      this.#entry.sync();
      this.#key.set(key);
      this.#entry.sync();
    });
  }

  /** Removes the included parts from the store, and returns them to their defaults in every tab. */
  clear(): void {
    this.#entry.clear();
  }

  #includes(name: string): boolean {
    return listsPart(this.includeInput() ?? this.#defaults.include, name);
  }
}

/**
 * Gives the `AdkPersist` on this element a fixed key, unless it has one at the start. Unlike
 * `provideAdkPersist`, it does not reach the elements below, which need keys of their own.
 */
export function provideAdkPersistKey(key: string): Provider {
  currentKey('provideAdkPersistKey', key);
  return provideAdkHook('onStart', () => {
    // A test's replacement may lack either member.
    const persist: Partial<AdkPersist> = inject(AdkPersist, { self: true });
    return (stage) => {
      if (stage === 'defaults' && !persist.key?.()) persist.setKey?.(key);
    };
  });
}
