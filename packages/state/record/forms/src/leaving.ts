import {
  DestroyRef,
  DOCUMENT,
  effect,
  inject,
  InjectionToken,
  Injector,
  runInInjectionContext,
  type Provider,
  type Type,
} from '@angular/core';
import { defineDefaults, provideDefaults } from '@adk/state/internal';

/** Defaults for `AdkRecordForm`. */
export interface AdkRecordFormOptions {
  /** Asks whether to leave unsaved changes behind. It may inject. Built in: the browser's `confirm`. */
  confirmLeave?: () => boolean | Promise<boolean>;
}

const DEFAULTS = /* @__PURE__ */ defineDefaults<Required<AdkRecordFormOptions>>('AdkRecordForm', {
  confirmLeave: () =>
    inject(DOCUMENT).defaultView?.confirm('Leave without saving your changes?') ?? true,
});

/** Sets defaults for every `AdkRecordForm` below, over those of enclosing injectors. */
export function provideAdkRecordForm(options: AdkRecordFormOptions): Provider {
  return provideDefaults(DEFAULTS, options);
}

const OPEN_FORMS = /* @__PURE__ */ new InjectionToken<Set<Leaving>>('open record forms', {
  factory: () => new Set(),
});

/** Asks before one form is left, in the app or by closing the page. Needs an injection context. */
export class Leaving {
  readonly #injector = inject(Injector);
  readonly #confirm = DEFAULTS.inject().confirmLeave;
  #answer?: Promise<boolean>;

  constructor(
    /** Whether leaving the form would lose something. A save that is under way goes on. */
    readonly losesTyping: () => boolean,
    unsaved: () => boolean,
  ) {
    const forms = inject(OPEN_FORMS).add(this);
    inject(DestroyRef).onDestroy(() => forms.delete(this));
    const window = inject(DOCUMENT).defaultView;
    effect((onCleanup) => {
      if (!unsaved()) return;
      const warn = (event: Event): void => event.preventDefault();
      window?.addEventListener('beforeunload', warn);
      onCleanup(() => window?.removeEventListener('beforeunload', warn));
    });
  }

  /** Whether the form is in `component` or below it. */
  isIn(component: object): boolean {
    return this.#injector.get(component.constructor as Type<unknown>, null) === component;
  }

  /** A second try to leave shares the question that is open. */
  async ask(): Promise<boolean> {
    if (!this.losesTyping()) return true;
    return (this.#answer ??= Promise.resolve(
      runInInjectionContext(this.#injector, this.#confirm),
    ).finally(() => (this.#answer = undefined)));
  }
}

/**
 * A `canDeactivate` guard that asks once if any form in the route's component has unsaved changes.
 * On a route without a component, every form counts.
 *
 * ```ts
 * { path: 'orders/:id', component: OrderPage, canDeactivate: [adkLeaveGuard] }
 * ```
 */
export function adkLeaveGuard(component: object | null): boolean | Promise<boolean> {
  const forms = [...inject(OPEN_FORMS)].filter((form) => !component || form.isIn(component));
  return forms.find((form) => form.losesTyping())?.ask() ?? true;
}
