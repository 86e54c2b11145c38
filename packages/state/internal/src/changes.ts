import {
  effect,
  EnvironmentInjector,
  inject,
  linkedSignal,
  untracked,
  type Signal,
} from '@angular/core';
import { Observable, share, Subject } from 'rxjs';
import { sameJson } from './filters';

/** Feeds a `…Change` output. */
export interface Changes<T> {
  /** For `outputFromObservable`. Nothing is computed until it has a listener. */
  readonly events: Observable<T>;
  /** Reports the current value, or the given one, now. Methods call it after they write. */
  report(value?: T): void;
}

/** The part of a collection's connector that says how far it has come in starting. */
interface Startup {
  started(): boolean;
  restoring(): boolean;
}

/**
 * Reports each value of `current` that the parent does not have already. The parent has the last
 * one reported or the last value of `bound`, whichever came later. Needs an injection context.
 */
export function injectChanges<T>(
  startup: Startup,
  current: () => T,
  bound: () => T,
  equal: (a: T, b: T) => boolean = Object.is,
): Changes<T> {
  const injector = inject(EnvironmentInjector);
  const known = linkedSignal(bound);
  const subject = new Subject<T>();

  const report = (given?: T): void => {
    // State is restored during change detection, when the parent's binding must not be written to.
    if (!subject.observed || startup.restoring()) return;
    untracked(() => {
      const value = given ?? current();
      if (equal(value, known())) return;
      known.set(value);
      subject.next(value);
    });
  };

  const events = new Observable<T>((subscriber) => {
    // A listener that comes late starts from the value of that moment.
    untracked(() => startup.started() && known.set(current()));
    subscriber.add(subject.subscribe(subscriber));
    // Catches derived changes, such as a page reset by a filter. A root effect runs outside change
    // detection, so the listener may write to a plain field of the parent.
    const watch = (): void => {
      if (!startup.started()) return;
      bound();
      report(current());
    };
    const watcher = untracked(() => effect(watch, { injector }));
    return () => watcher.destroy();
  }).pipe(share());

  return { events, report };
}

/** For a directive that is no part of a collection. */
const STARTED: Startup = { started: () => true, restoring: () => false };

/** Plain data that a binding and code can both set. */
export interface Model<T> {
  /** Keeps its identity through writes of equal data. */
  readonly value: Signal<T>;
  readonly changes: Observable<T>;
  set(value: T): void;
}

/** A value that follows `bound` until code sets it, with `injectChanges` for its output. */
export function boundModel<T>(bound: () => T, startup = STARTED): Model<T> {
  const value = linkedSignal(bound, { equal: sameJson });
  const { events, report } = injectChanges(startup, value, bound, sameJson);
  const set = (next: T): void => {
    if (sameJson(next, untracked(value))) return;
    value.set(next);
    report();
  };
  return { value: value.asReadonly(), changes: events, set };
}
