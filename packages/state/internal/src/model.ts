import {
  effect,
  EnvironmentInjector,
  inject,
  linkedSignal,
  untracked,
  type EffectRef,
  type Signal,
} from '@angular/core';
import { Subject, type Observable } from 'rxjs';
import { injectRestoring } from './changes';
import { sameJson } from './filters';

/** Plain data that a binding and code can both set. */
export interface Model<T> {
  /** Keeps its identity through writes of equal data. */
  readonly value: Signal<T>;
  /** What `set` changed the value to, for `outputFromObservable`. */
  readonly changes: Observable<T>;
  set(value: T): void;
}

/**
 * A value that follows `bound` until code sets it, and again when `bound` changes. Needs an
 * injection context.
 */
export function boundModel<T>(bound: () => T): Model<T> {
  const value = linkedSignal(bound, { equal: sameJson });
  const changes = new Subject<T>();
  const injector = inject(EnvironmentInjector);
  const restoring = injectRestoring();
  let postponed: EffectRef | undefined;
  const emit = (): void => {
    postponed?.destroy();
    untracked(() => changes.next(value()));
  };
  return {
    value: value.asReadonly(),
    changes,
    set(next) {
      if (sameJson(next, untracked(value))) return;
      value.set(next);
      // A root effect runs outside change detection.
      if (restoring()) postponed ??= untracked(() => effect(emit, { injector }));
      else emit();
    },
  };
}
