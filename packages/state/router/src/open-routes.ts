import { EnvironmentInjector, inject } from '@angular/core';
import { ChildrenOutletContexts, Router, type ActivatedRoute } from '@angular/router';

/** Where a list lives. */
export interface Home {
  /** The route of its element; the root one for a collection in a service. */
  readonly route: ActivatedRoute | null;
  readonly injector: EnvironmentInjector;
}

/**
 * Tells which lists belong to the page that is open. Others live on: on a route that a reuse
 * strategy has detached, or in a service of a route's `providers`, which Angular keeps.
 */
export class OpenRoutes {
  readonly #router = inject(Router);
  readonly #outlets = inject(ChildrenOutletContexts);
  readonly #appInjector = inject(EnvironmentInjector);
  /** The injectors that a route has been seen to use. Any other is tied to no route. */
  readonly #ofRoutes = new WeakSet<EnvironmentInjector>();

  filter<T extends Home>(lists: readonly T[]): T[] {
    const routes = new Set<ActivatedRoute>();
    const injectors = new Set<EnvironmentInjector>();
    const visit = (parent: ActivatedRoute, outlets: ChildrenOutletContexts | undefined): void => {
      for (const route of parent.children) {
        routes.add(route);
        // A route without a component has no outlet, and its children use its parent's.
        const context = route.component ? outlets?.getContext(route.outlet) : undefined;
        for (const injector of withParents(context?.injector)) injectors.add(injector);
        visit(route, context?.children ?? outlets);
      }
    };
    visit(this.#router.routerState.root, this.#outlets);
    for (const injector of injectors) this.#ofRoutes.add(injector);
    for (const injector of withParents(this.#appInjector)) injectors.add(injector);

    return lists.filter(({ route, injector }) =>
      route?.parent ? routes.has(route) : injectors.has(injector) || !this.#ofRoutes.has(injector),
    );
  }
}

function* withParents(first: EnvironmentInjector | undefined): Generator<EnvironmentInjector> {
  let injector = first ?? null;
  while (injector) {
    yield injector;
    injector = injector.get(EnvironmentInjector, null, { skipSelf: true });
  }
}
