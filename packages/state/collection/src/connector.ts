import {
  computed,
  DestroyRef,
  ElementRef,
  ErrorHandler,
  inject,
  InjectionToken,
  Injector,
  runInInjectionContext,
  signal,
  untracked,
  type ProviderToken,
  type Signal,
  type Type,
} from '@angular/core';
import { ADK_SOURCE, type AdkQuery, type AdkSource } from '@adk/state';
import { advice, sameJson } from '@adk/state/internal';
import type { AdkList } from '@adk/state/list';
import { wrapSource, type WrappedSource } from './bound-source';
import type { AdkHooks } from './hooks';
import { checkForLoader } from './loader-check';

declare const ngDevMode: unknown;

/** A hook that a provider gives. Its factory runs on first need, in the element's context. */
export type ProvidedHook = readonly [name: keyof AdkHooks, factory: () => unknown];

export const PROVIDED_HOOKS = /* @__PURE__ */ new InjectionToken<ProvidedHook[]>('AdkHooks');

/** Holds the providers of `createAdkCollection`, which count as its element's own. */
export const OWN_PROVIDERS = /* @__PURE__ */ new InjectionToken<Injector>('AdkCollection');

/**
 * Gives a function that runs in the injection context of every element that gets a connector, so
 * that a tool can connect hooks to them all. A production build never calls it.
 */
export const ADK_INSPECTOR = /* @__PURE__ */ new InjectionToken<() => void>('AdkInspector');

/**
 * Where the pieces on one element meet without importing one another. Each connects its hooks, and
 * reads those of the others. Get it from `injectAdkConnector`.
 */
export interface AdkConnector {
  /** Whether the inputs are set and state is restored. Until then, read no required input. */
  readonly started: Signal<boolean>;
  /** The sort, search and filters that the user chose last. */
  readonly chosen: Signal<AdkQuery>;
  /** The same but, while a local view is busy, those that the rows on screen answer. */
  readonly criteria: Signal<AdkQuery>;
  /** What the source is asked, without paging. A local view keeps the criteria to itself. */
  readonly sourceQuery: Signal<AdkQuery>;
  /** Identifies which rows match. A total and a select-all hold while it stays the same. */
  readonly match: Signal<string | undefined>;
  /** Identifies which rows are asked for and in what order. Page numbers hold within one scope. */
  readonly scope: Signal<string | undefined>;

  /**
   * Adds hooks. Pass the piece itself too, and they are ignored while a test has replaced it.
   *
   * @returns A function that tells whether the piece is in force. Do not call it in a constructor.
   */
  connect(hooks: Partial<AdkHooks>, piece?: object): () => boolean;
  /** The hooks of this name that are in force: the connected ones, then the provided ones. */
  hooks<K extends keyof AdkHooks>(name: K): readonly AdkHooks[K][];
  /** Tells these hooks of an event. What one throws goes to `ErrorHandler`, and stops nothing. */
  emit<
    K extends
      'onLoad' | 'onRow' | 'onCount' | 'onWrite' | 'onChange' | 'onOutdated' | 'onReadAhead',
  >(
    name: K,
    event: Parameters<AdkHooks[K]>[0],
  ): void;
  /** Runs the `onStart` hooks, once. A piece that reads `started` calls it from `ngOnInit`. */
  start(): void;
  /** Whether the `onStart` hooks are running. */
  restoring(): boolean;
  /** Runs a change that comes from storage or from a link, inside the `aroundRestore` hooks. */
  restore(from: 'storage' | 'link', change: () => void): void;
  /** The `list` hook. */
  list(): AdkList<object> | undefined;
  /** The source inside its wrappers, if there is one. It stays with the current resource. */
  source(): AdkSource<unknown> | undefined;
  /** The same, for the piece named `owner` that cannot work without one. */
  requireSource(owner: string): AdkSource<unknown>;
  /** Tells apart lists whose wrappers may give other rows for one query; empty if none could. */
  readWrappers(): string;
  /** The source's key; empty if it has none. */
  resource(): string;
  /** `query` with what the `extendQuery` hooks add to it. */
  extend(query: AdkQuery): AdkQuery;
  /** How many rows match: `null` if the source does not say, `undefined` until it has answered. */
  total(): number | null | undefined;
}

class Connector implements AdkConnector {
  readonly #injector = inject(Injector);
  readonly #destroyRef = inject(DestroyRef);
  readonly #connected: { hooks: Partial<AdkHooks>; inForce: () => boolean }[] = [];
  readonly #provided = new Map<ProvidedHook, unknown>();
  /** The answers of `hooks`. A new connection replaces the map, which wakes their readers. */
  readonly #byName = signal(new Map<keyof AdkHooks, unknown[]>());
  readonly #started = signal(false);
  #restoring = false;
  #wrapped?: WrappedSource;

  readonly started = this.#started.asReadonly();
  readonly chosen = computed(
    (): AdkQuery => Object.assign({}, ...this.hooks('criteria').map((part) => part())),
    { equal: sameJson },
  );
  readonly criteria = computed(() => this.hooks('view')[0]?.criteria?.() ?? this.chosen());
  readonly sourceQuery = computed(
    () => this.extend(this.hooks('view').length ? {} : this.criteria()),
    { equal: sameJson },
  );
  readonly match = computed(() => this.#matchOf(this.criteria));
  readonly scope = computed(() =>
    this.#matchOf(this.chosen)?.concat(JSON.stringify(this.chosen().sort ?? [])),
  );

  connect(hooks: Partial<AdkHooks>, piece?: object): () => boolean {
    // Angular still constructs a directive that a test has replaced, but injects the replacement.
    const inForce = (): boolean =>
      !piece || (this.#own(piece.constructor as Type<object>)[0] ?? piece) === piece;
    this.#connected.push({ hooks, inForce });
    for (const key of [hooks.list, piece]) if (key) connectors.set(key, this);
    untracked(() => this.#byName.set(new Map()));
    return inForce;
  }

  hooks<K extends keyof AdkHooks>(name: K): readonly AdkHooks[K][] {
    const byName = this.#byName();
    if (!byName.has(name))
      byName.set(
        name,
        untracked(() => this.#collect(name)),
      );
    return byName.get(name) as AdkHooks[K][];
  }

  emit(name: Parameters<AdkConnector['emit']>[0], event: unknown): void {
    for (const hook of this.hooks(name)) {
      try {
        hook(event as never);
      } catch (error) {
        this.#injector.get(ErrorHandler).handleError(error);
      }
    }
  }

  start(): void {
    untracked(() => {
      if (this.#restoring || this.started()) return;
      this.#restoring = true;
      try {
        for (const stage of ['defaults', 'storage', 'link', 'ready'] as const) {
          for (const onStart of this.hooks('onStart')) onStart(stage);
        }
      } finally {
        this.#restoring = false;
        this.#started.set(true);
      }
      if (typeof ngDevMode === 'undefined' || ngDevMode) {
        const connected = this.#connected.map(({ hooks }) => hooks);
        checkForLoader(this, connected, this.#injector);
      }
    });
  }

  restoring(): boolean {
    return this.#restoring;
  }

  restore(from: 'storage' | 'link', change: () => void): void {
    const hooks = this.hooks('aroundRestore');
    hooks.reduce<() => void>((inner, around) => () => around(inner, from), change)();
  }

  list(): AdkList<object> | undefined {
    return this.hooks('list')[0];
  }

  source(): AdkSource<unknown> | undefined {
    const base = this.hooks('source').at(-1)?.();
    if (!base) return undefined;
    return (this.#wrapped = wrapSource(base, this, this.#wrapped)).source;
  }

  readWrappers(): string {
    return (this.source() && this.#wrapped?.readWrappers) ?? '';
  }

  requireSource(owner: string): AdkSource<unknown> {
    const source = this.source();
    if (source) return source;
    const remedy = advice(
      " Add AdkHttpClient to hostDirectives, or provideAdkSource() to providers, on the same element: a component's providers do not reach a piece in its template.",
    );
    throw new Error(`${owner}: this element has no source.${remedy ?? ''}`);
  }

  resource(): string {
    return this.source()?.key?.() ?? '';
  }

  extend(query: AdkQuery): AdkQuery {
    return this.hooks('extendQuery').reduce((inner, extend) => extend(inner), query);
  }

  total(): number | null | undefined {
    const [loader] = this.hooks('loader');
    const [view] = this.hooks('view');
    const loaded = loader?.total();
    if (loader && (loaded === undefined || !view)) return loaded;
    return view ? (view.total() ?? 0) : this.list()?.count?.();
  }

  #matchOf(criteria: Signal<AdkQuery>): string | undefined {
    return this.started()
      ? JSON.stringify([this.resource(), { ...criteria(), sort: undefined }, this.extend({})])
      : undefined;
  }

  #collect(name: keyof AdkHooks): unknown[] {
    const found: unknown[] = this.#connected.flatMap(({ hooks, inForce }) =>
      hooks[name] && inForce() ? [hooks[name]] : [],
    );
    if (name === 'source') found.push(...this.#own(ADK_SOURCE).map((source) => () => source));
    for (const hook of this.#own(PROVIDED_HOOKS).flat()) {
      if (hook[0] !== name) continue;
      if (!this.#provided.has(hook)) {
        this.#provided.set(hook, runInInjectionContext(this.#injector, hook[1]));
      }
      found.push(this.#provided.get(hook));
    }
    return found;
  }

  /** What the element itself provides for `token`, and then what `createAdkCollection` does. */
  #own<T>(token: ProviderToken<T>): T[] {
    // Writes outlive the element, and a destroyed injector throws.
    if (this.#destroyRef.destroyed) return [];
    return untracked(() =>
      [this.#injector, this.#injector.get(OWN_PROVIDERS, null, { self: true })].flatMap(
        (injector) => {
          const value = injector?.get(token, null, { self: true });
          return value ? [value] : [];
        },
      ),
    );
  }
}

// By element, list and piece. It is not provided, because `overrideDirective` can wipe providers.
const connectors = /* @__PURE__ */ new WeakMap<object, AdkConnector>();

/** The connector of the element being constructed. */
export function injectAdkConnector(): AdkConnector {
  const element = inject<ElementRef<object>>(ElementRef).nativeElement;
  let connector = connectors.get(element);
  if (!connector) {
    connectors.set(element, (connector = new Connector()));
    inject(DestroyRef).onDestroy(() => connectors.delete(element));
    if (typeof ngDevMode === 'undefined' || ngDevMode)
      inject(ADK_INSPECTOR, { optional: true })?.();
  }
  return connector;
}

/** The connector of a list on another element, or of a piece there that gave itself to `connect`. */
export function adkConnectorOf(piece: object): AdkConnector | undefined {
  return connectors.get(piece);
}
