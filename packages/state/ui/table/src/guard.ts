import { ChangeDetectionStrategy, Component, ErrorHandler, inject, untracked } from '@angular/core';

/** Wraps a team's callback, so that a row for which it throws gets `fallback` instead. */
export type Guard = <T extends object, R>(callback: (row: T) => R, fallback: R) => (row: T) => R;

/** Makes a `Guard` that reports to the `ErrorHandler`. */
export function injectGuard(): Guard {
  const errors = inject(ErrorHandler);
  return (callback, fallback) => {
    // A row is rendered many times, and one report is enough.
    const reported = new WeakSet<object>();
    return (row) => {
      try {
        return callback(row);
      } catch (error) {
        // This runs inside a template, where the handler could not write a signal.
        if (!reported.has(row)) untracked(() => errors.handleError(error));
        reported.add(row);
        return fallback;
      }
    };
  };
}

/** Stands in for a `td` that could not be made, so that the later cells keep their columns. */
@Component({
  selector: 'td[adk-blank-cell]',
  template: '',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class BlankCell {}
