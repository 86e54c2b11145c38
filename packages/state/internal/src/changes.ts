import { effect, EnvironmentInjector, inject, linkedSignal, untracked } from '@angular/core';
import { Observable, share, Subject } from 'rxjs';
import { injectWiring } from './wiring';

/** Feeds a `…Change` output. */
export interface Changes<T> {
  /** For `outputFromObservable`. Nothing is computed until it has a listener. */
  readonly events: Observable<T>;
  /** Reports the current value, or the given one, now. Methods call it after they write. */
  report(value?: T): void;
}

/**
 * Tells whether state is being restored. That happens during change detection, when a parent's
 * two-way binding has been checked and must not be written to. Needs an injection context.
 */
export function injectRestoring(): () => boolean {
  const wiring = injectWiring();
  let begun = false;
  wiring.beforeStart(Number.MIN_SAFE_INTEGER, () => (begun = true));
  return () => begun && !untracked(wiring.started);
}

/**
 * Reports each value of `current` that the parent does not have already. The parent has the last
 * one reported or the last value of `bound`, whichever came later. Needs an injection context.
 */
export function injectChanges<T>(
  current: () => T,
  bound: () => T,
  equal: (a: T, b: T) => boolean = Object.is,
): Changes<T> {
  const injector = inject(EnvironmentInjector);
  const wiring = injectWiring();
  const restoring = injectRestoring();
  const known = linkedSignal(bound);
  const subject = new Subject<T>();

  const report = (given?: T): void => {
    if (!subject.observed || restoring()) return;
    untracked(() => {
      const value = given ?? current();
      if (equal(value, known())) return;
      known.set(value);
      subject.next(value);
    });
  };

  const events = new Observable<T>((subscriber) => {
    // A listener that comes late starts from the value of that moment.
    untracked(() => wiring.started() && known.set(current()));
    subscriber.add(subject.subscribe(subscriber));
    // Catches derived changes, such as a page reset by a filter. A root effect runs outside change
    // detection, so the listener may write to a plain field of the parent.
    const watch = (): void => {
      if (!wiring.started()) return;
      bound();
      report(current());
    };
    const watcher = untracked(() => effect(watch, { injector }));
    return () => watcher.destroy();
  }).pipe(share());

  return { events, report };
}
