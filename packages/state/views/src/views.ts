import { isPlatformBrowser } from '@angular/common';
import {
  computed,
  DestroyRef,
  Directive,
  DOCUMENT,
  effect,
  inject,
  Injector,
  input,
  linkedSignal,
  PLATFORM_ID,
  runInInjectionContext,
  signal,
  untracked,
  type OnInit,
  type Signal,
  type WritableSignal,
} from '@angular/core';
import { Subject } from 'rxjs';
import { injectAdkConnector } from '@adk/state/collection';
import { advice, mistake } from '@adk/state/internal';
import { AdkViewsError } from './error';
import { ListState } from './list-state';
import { VIEWS_DEFAULTS } from './options';
import { injectParts } from './parts';
import { browserStore, itemPrefix, type AdkViewStore } from './store';
import { StoredViews } from './stored-views';

/** A view in the store. */
export interface AdkSavedView {
  /** The user's name for it. */
  readonly name: string;
  /** Why it cannot be opened or, with the kind `partial`, why not all of it applies. */
  readonly error: AdkViewsError | null;
}

/** A view, with the values that it opens with, if it does. */
interface Found {
  readonly view: AdkSavedView;
  readonly values?: readonly unknown[];
}

const MAX_NAME_LENGTH = 100;
/** Tells the other lists on the page of a write, which raises no `storage` event there. */
const writes = /* @__PURE__ */ new Subject<StoredViews>();

/**
 * Saves the sort, search, filters, condition, page size and `provideAdkState` values of its element
 * under names that the user chooses, and opens them again.
 *
 * ```html
 * <section adk-sort adk-views adkViewsKey="orders" #views="adkViews">
 *   <button (click)="views.save('Mine')">Save</button>
 * </section>
 * ```
 */
@Directive({ selector: '[adk-views]', exportAs: 'adkViews' })
export class AdkViews implements OnInit {
  readonly #defaults = VIEWS_DEFAULTS.inject();
  readonly #connector = injectAdkConnector();
  readonly #injector = inject(Injector);
  readonly #window = isPlatformBrowser(inject(PLATFORM_ID)) ? inject(DOCUMENT).defaultView : null;
  readonly #lifetime = new AbortController();
  /** It stays unset on a server, and while a test has replaced this piece. */
  readonly #state = signal<ListState | undefined>(undefined);
  #store: AdkViewStore | undefined;

  /** The bound key. Read `key` for the current one. */
  readonly keyInput = input<string | null | undefined>(undefined, { alias: 'adkViewsKey' });
  /** Names this list's views in the store; without one there are none. Code can set it too. */
  readonly key: WritableSignal<string | null | undefined> = linkedSignal(this.keyInput);

  readonly #stored = computed(() => {
    const key = this.key();
    return key && this.#state() ? new StoredViews(() => this.#openStore(), key) : undefined;
  });
  readonly #resolved = computed(() =>
    (this.#stored()?.views() ?? []).map((stored) => {
      const { values, error } = untracked(() => this.#state()!.resolve(stored));
      return { values, view: { name: stored.name, error } };
    }),
  );
  /** The name that was last opened or saved. */
  readonly #chosen = signal('');
  readonly #error = linkedSignal<unknown, AdkViewsError | null>({
    source: this.key,
    computation: () => null,
  });

  /** The saved views by name, including those that cannot be opened. */
  readonly views: Signal<readonly AdkSavedView[]> = computed(() =>
    this.#resolved().map(({ view }) => view),
  );
  /** The view that the state equals, on any page. Of several, the one last opened or saved. */
  readonly current: Signal<AdkSavedView | null> = computed(() => {
    const equal = this.#resolved().filter(({ values }) => values && this.#state()!.equals(values));
    return (equal.find(({ view }) => view.name === this.#chosen()) ?? equal[0])?.view ?? null;
  });
  /** Whether an answer of the store is awaited. */
  readonly busy: Signal<boolean> = computed(() => !!this.#stored()?.pending());
  /** Why the last `save`, `open` or `remove` fell short, or else why the views cannot be listed. */
  readonly error: Signal<AdkViewsError | null> = computed(
    () => this.#error() ?? this.#stored()?.listError() ?? null,
  );

  constructor() {
    const parts = injectParts(this.#connector);
    const { signal } = this.#lifetime;
    const destroyRef = inject(DestroyRef);
    const readIf = (changed: (stored: StoredViews) => boolean): void => {
      const stored = this.#stored();
      if (stored && changed(stored)) void stored.read(signal);
    };
    // Without a key, another tab has cleared the storage.
    const onStorage = ({ key }: StorageEvent): void =>
      readIf((stored) => key?.startsWith(itemPrefix(stored.key)) ?? true);
    const onStart = (stage: string): void => {
      const window = this.#window;
      // Before storage and the link are restored, so that their values are not the defaults.
      if (stage !== 'defaults' || !window) return;
      this.#state.set(new ListState(parts()));
      window.addEventListener('storage', onStorage);
      const others = writes.subscribe((by) => readIf((own) => own !== by && own.key === by.key));
      destroyRef.onDestroy(() => {
        window.removeEventListener('storage', onStorage);
        others.unsubscribe();
        this.#lifetime.abort();
      });
      this.#stored()?.start(signal);
    };
    this.#connector.connect({ onStart }, this);
    effect(() => {
      const stored = this.#stored();
      untracked(() => stored?.start(signal));
    });
  }

  /** @docs-private */
  ngOnInit(): void {
    this.#connector.start();
  }

  /**
   * Saves the present state under `name`, without its outer spaces, in place of any view of that
   * name. Resolves to whether it was saved; if not, `error()` says why.
   */
  save(name: string): Promise<boolean> {
    return this.#write(name, (stored, failed) => {
      name = cleanName(name);
      if (!name || name.length > MAX_NAME_LENGTH) return failed(new AdkViewsError('name', name));
      let text: string;
      try {
        text = this.#state()!.toText();
      } catch (cause) {
        return failed(new AdkViewsError('unstorable', name, cause));
      }
      this.#chosen.set(name);
      return stored.save({ name, text }, failed);
    });
  }

  /**
   * Shows page 1 of one of `views()`, in one change. What it does not name goes back to its default.
   * Returns whether it opened; if not, nothing changes and `error()` says why.
   */
  open(name: string): boolean {
    return untracked(() => {
      if (!this.#begin(name)) return false;
      const found = this.#find(name);
      this.#error.set(found ? found.view.error : new AdkViewsError('missing', name));
      if (!found?.values) return false;
      this.#chosen.set(found.view.name);
      this.#state()!.write(found.values);
      return true;
    });
  }

  /** Deletes a view, even an unreadable one, and leaves the state. Resolves to whether it is gone. */
  remove(name: string): Promise<boolean> {
    return this.#write(name, (stored, failed) =>
      stored.remove(this.#find(name)?.view.name ?? cleanName(name), failed),
    );
  }

  /** Lists the views again, to see what was saved to a team's store from elsewhere. */
  async refresh(): Promise<void> {
    await untracked(() => {
      this.#error.set(null);
      return this.#stored()?.read(this.#lifetime.signal);
    });
  }

  /** Starts a call for the view `name`. Returns the views, unless there can be none. */
  #begin(name: string): StoredViews | undefined {
    if (typeof name !== 'string') throw mistake('AdkViews: name', name, advice('Use a string.'));
    const stored = this.#stored();
    const cause = new Error('It has no adkViewsKey, or has not started.');
    this.#error.set(stored ? null : new AdkViewsError('blocked', name, cause));
    stored?.start(this.#lifetime.signal);
    return stored;
  }

  #write(
    name: string,
    write: (stored: StoredViews, failed: (error: AdkViewsError) => void) => Promise<boolean> | void,
  ): Promise<boolean> {
    return untracked(() => {
      const stored = this.#begin(name);
      const failed = (error: AdkViewsError): void => {
        if (stored === untracked(this.#stored)) this.#error.set(error);
      };
      return Promise.resolve(stored && write(stored, failed)).then((done) => {
        if (done) writes.next(stored!);
        return !!done;
      });
    });
  }

  /** A team's store may hold a name that `save` would have cleaned. */
  #find(name: string): Found | undefined {
    const named = (text: string): Found | undefined =>
      this.#resolved().find(({ view }) => view.name === text);
    return named(name) ?? named(cleanName(name));
  }

  #openStore(): AdkViewStore {
    const { storage } = this.#defaults;
    return (this.#store ??=
      typeof storage === 'function'
        ? runInInjectionContext(this.#injector, storage)
        : browserStore(this.#window![`${storage}Storage`]));
  }
}

/** An accented letter has two spellings, which look the same. */
function cleanName(name: string): string {
  return name.trim().normalize();
}
