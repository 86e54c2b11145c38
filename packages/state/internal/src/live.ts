import { DestroyRef, inject, type Signal } from '@angular/core';
import {
  createWatch,
  producerAccessed,
  SIGNAL,
  type ReactiveNode,
} from '@angular/core/primitives/signals';

/**
 * Has changes pushed to a derived signal, as they are to one that a template reads. Otherwise each
 * read after any write checks every signal upstream. It stays lazy, and must not have been read
 * yet. Needs an injection context.
 */
export function live<S extends Signal<unknown>>(signal: S): S {
  const depend = (): void => producerAccessed(signal[SIGNAL] as ReactiveNode);
  const watch = createWatch(depend, () => undefined, false);
  watch.run();
  inject(DestroyRef).onDestroy(watch.destroy);
  return signal;
}
