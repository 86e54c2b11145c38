import { computed, inject, Injector, runInInjectionContext, untracked } from '@angular/core';
import { OPTIONS } from './options';

/** Knows who is signed in. Needs an injection context. */
export class Session {
  readonly #injector = inject(Injector);
  readonly #options = inject(OPTIONS);
  #last = '';

  /** The user's id as text; empty if nobody is signed in. */
  readonly signedIn = computed(
    () => `${runInInjectionContext(this.#injector, () => this.#options.user?.()) ?? ''}`,
  );
  /** Whose writes these are. A login that has expired leaves them with the user who had it. */
  readonly user = computed(() => (this.#last = this.signedIn() || this.#last));

  isSignedIn(user: string): boolean {
    return untracked(this.signedIn) === user;
  }
}
