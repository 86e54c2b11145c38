import {
  DestroyRef,
  EnvironmentInjector,
  inject,
  Injector,
  runInInjectionContext,
  untracked,
} from '@angular/core';

/** Holds one thing at a time that needs an injection context of its own. Needs one itself. */
export class Scope {
  // Not the element's injector, whose defaults are meant for the list that the picker sits in.
  readonly #parent = inject(EnvironmentInjector);
  #injector?: Injector & { destroy(): void };

  constructor() {
    inject(DestroyRef).onDestroy(() => this.end());
  }

  /** Ends what was made before, and runs `make` in a new context. */
  start<R>(make: () => R): R {
    return untracked(() => {
      this.end();
      this.#injector = Injector.create({ providers: [], parent: this.#parent });
      return runInInjectionContext(this.#injector, make);
    });
  }

  end(): void {
    this.#injector?.destroy();
    this.#injector = undefined;
  }
}
