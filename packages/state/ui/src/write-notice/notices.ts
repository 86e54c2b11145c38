import {
  computed,
  DestroyRef,
  inject,
  Injectable,
  signal,
  untracked,
  type Signal,
} from '@angular/core';
import { ADK_WRITES, type AdkWriteError } from '@adk/state/collection';

/** Gives the failures of a notice's own collection; `null` for a notice that is outside any. */
export type OwnFailures = () => readonly AdkWriteError<object>[] | null;

/** Shares out the app's writes among its notices, so that each is shown once and none is missed. */
@Injectable({ providedIn: 'root' })
export class Notices {
  readonly #writes = inject(ADK_WRITES);
  readonly #all = signal<readonly OwnFailures[]>([]);

  /** The notice that shows what belongs to no other: one outside any collection, else the first. */
  readonly lead: Signal<OwnFailures | undefined> = computed(
    () => this.#all().find((own) => !own()) ?? this.#all()[0],
  );
  readonly #owners = computed(() => {
    const owners = new Map<AdkWriteError<object>, OwnFailures>();
    for (const own of this.#all()) {
      for (const failure of own() ?? []) if (!owners.has(failure)) owners.set(failure, own);
    }
    return owners;
  });

  /** Counts a notice in until it is destroyed. Needs its injection context. */
  add(own: OwnFailures): void {
    untracked(() => this.#all.update((all) => [...all, own]));
    inject(DestroyRef).onDestroy(() =>
      untracked(() => this.#all.update((all) => all.filter((each) => each !== own))),
    );
  }

  /** The failures that this notice is to show. */
  failuresOf(own: OwnFailures): AdkWriteError<object>[] {
    const owners = this.#owners();
    const mine = (own() ?? []).filter((failure) => owners.get(failure) === own);
    if (this.lead() !== own) return mine;
    return [...mine, ...this.#writes.failed().filter((failure) => !owners.has(failure))];
  }
}
