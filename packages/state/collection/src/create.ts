import {
  ApplicationRef,
  assertInInjectionContext,
  ChangeDetectionStrategy,
  Component,
  createComponent,
  DestroyRef,
  effect,
  EnvironmentInjector,
  inject,
  Injector,
  isSignal,
  untracked,
  type Binding,
  type FactoryProvider,
  type Provider,
  type Type,
} from '@angular/core';
import { ADK_SOURCE, type AdkSource, type Identifiable } from '@adk/state';
import { attempt, isObject, mistake } from '@adk/state/internal';
import { injectAdkCollection, type AdkCollection } from './collection';
import { OWN_PROVIDERS } from './connector';
import { provideAdkHook } from './providers';

/** What a collection without an element is made of. */
export interface AdkCollectionOptions {
  /** Pieces or domain directives. One may come with Angular's own bindings, as for an output. */
  readonly pieces: readonly (Type<unknown> | { type: Type<unknown>; bindings: Binding[] })[];
  /** What an element would list in `providers`, such as its source. */
  readonly providers?: readonly Provider[];
  /** Input values by name, such as `{ adkUrl: '/api/orders' }`. A signal is followed. */
  readonly bindings?: Readonly<Record<string, unknown>>;
}

/** The element that carries the pieces, which is never put in the page. */
const HOST = /* @__PURE__ */ defineHost();

/** Inside a function, the class is dropped from the bundle of an app that does not use it. */
function defineHost(): Type<{ collection: unknown }> {
  @Component({
    selector: 'adk-collection',
    template: '',
    changeDetection: ChangeDetectionStrategy.OnPush,
    providers: [
      { provide: OWN_PROVIDERS, useFactory: () => inject(OWN_PROVIDERS, { skipSelf: true }) },
    ],
  })
  class CollectionHost {
    readonly collection = injectAdkCollection();
  }
  return CollectionHost;
}

/**
 * A collection for a service or a route. It loads with the next change detection, and ends with the
 * injector in whose context it is made.
 *
 * ```ts
 * readonly orders = createAdkCollection<Order>({
 *   pieces: [AdkHttpClient, AdkList, AdkPagination, AdkLoader],
 *   bindings: { adkUrl: '/api/orders' },
 * });
 * ```
 */
export function createAdkCollection<T extends object = Identifiable>(
  options: AdkCollectionOptions,
): AdkCollection<T> {
  assertInInjectionContext(createAdkCollection);
  const { pieces, providers = [], bindings = {} } = options;
  if (!Array.isArray(pieces)) {
    throw mistake('createAdkCollection: pieces', pieces, 'Use an array of directives.');
  }
  if (!isObject(bindings)) {
    const remedy = 'Use { name: value }, or list a piece as { type, bindings }.';
    throw mistake('createAdkCollection: bindings', bindings, remedy);
  }
  const elementInjector = Injector.create({
    providers: [
      providers.map(sourceAsHook),
      { provide: OWN_PROVIDERS, useFactory: () => elementInjector },
    ],
    parent: inject(Injector),
  });
  const environmentInjector = inject(EnvironmentInjector);
  const host = untracked(() =>
    createComponent(HOST, {
      environmentInjector,
      elementInjector,
      directives: [...pieces],
    }),
  );
  inject(DestroyRef).onDestroy(() => {
    host.destroy();
    elementInjector.destroy();
  });
  const bind = (): void => {
    for (const [name, value] of Object.entries(bindings)) {
      const current = isSignal(value) ? value() : value;
      untracked(() => host.setInput(name, current));
    }
  };
  // A required input of the component that makes the collection cannot be read yet.
  untracked(() => attempt(bind));
  // In a component this runs before its template, which hydration needs to find the rows there.
  const update = (): void => (bind(), untracked(() => host.changeDetectorRef.detectChanges()));
  untracked(() => effect(update));
  inject(ApplicationRef).attachView(host.hostView);
  return host.instance.collection as AdkCollection<T>;
}

/** Has the factory of `provideAdkSource` run on the element, where it can inject the pieces. */
function sourceAsHook(provider: Provider): Provider {
  if (Array.isArray(provider)) return provider.map(sourceAsHook);
  const { provide, useFactory, deps } = provider as Partial<FactoryProvider>;
  if (provide !== ADK_SOURCE || !useFactory || deps) return provider;
  return provideAdkHook('source', () => {
    const source = useFactory() as AdkSource<unknown>;
    return () => source;
  });
}
