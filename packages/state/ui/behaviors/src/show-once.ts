import {
  computed,
  Directive,
  inject,
  Injector,
  input,
  runInInjectionContext,
  signal,
  untracked,
  type OnInit,
  type Signal,
} from '@angular/core';
import { persistedSignal, type AdkPersistedSignal, type AdkStorageError } from '@adk/state/storage';
import { injectIsCurrent } from '@adk/state/internal';

/**
 * Hides its host once it is dismissed, also on later visits and in other tabs.
 *
 * ```html
 * <aside adk-show-once adkShowOnceKey="welcome" #tip="adkShowOnce">
 *   Welcome! <button (click)="tip.dismiss()">Got it</button>
 * </aside>
 * ```
 */
@Directive({
  selector: '[adk-show-once]',
  exportAs: 'adkShowOnce',
  // Unlike the `hidden` attribute, this wins over a style sheet's `display`.
  host: { '[style.display]': 'dismissed() ? "none" : null' },
})
export class AdkShowOnce implements OnInit {
  readonly #injector = inject(Injector);
  readonly #isCurrent = injectIsCurrent(this);
  readonly #stored = signal<AdkPersistedSignal<boolean> | null>(null);
  /** What was asked for before the key was bound. */
  readonly #early = signal<boolean | null>(null);

  /** The storage key. With `null`, a dismissal is not remembered. */
  readonly key = input.required<string | null | undefined>({ alias: 'adkShowOnceKey' });
  /** Whether the content has been dismissed. A server does not know, and shows it. */
  readonly dismissed: Signal<boolean> = computed(
    () => this.#stored()?.() ?? this.#early() ?? false,
  );
  /** What keeps a dismissal from being remembered, if anything does. */
  readonly error: Signal<AdkStorageError | null> = computed(() => this.#stored()?.error() ?? null);

  /** @docs-private */
  ngOnInit(): void {
    if (!this.#isCurrent()) return;
    // Made now that the key is known, so that dismissed content is never rendered as shown.
    this.#stored.set(runInInjectionContext(this.#injector, () => persistedSignal(this.key, false)));
    const early = untracked(this.#early);
    if (early !== null) this.#set(early);
  }

  /** Hides the content until `reset`. */
  dismiss(): void {
    this.#set(true);
  }

  /** Forgets the dismissal, and shows the content again. */
  reset(): void {
    this.#set(false);
  }

  #set(dismissed: boolean): void {
    const stored = untracked(this.#stored);
    if (!stored) this.#early.set(dismissed);
    else if (dismissed) stored.set(true);
    else stored.clear();
  }
}
