import { linkedSignal, type Signal } from '@angular/core';
import type { Observable } from 'rxjs';
import { injectChanges } from './changes';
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
  const changes = injectChanges(value, bound, sameJson);
  return {
    value: value.asReadonly(),
    changes: changes.events,
    set(next) {
      value.set(next);
      changes.report();
    },
  };
}
