import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  Injector,
  input,
  linkedSignal,
  signal,
  viewChild,
  type ElementRef,
} from '@angular/core';
import type { AdkCollection } from '@adk/state/collection';
import { injectElement, say } from '@adk/state/internal';
import { AdkViews, type AdkSavedView } from '@adk/state/views';
import { injectEndGesture } from '../end-gesture';
import { injectLabels } from '../labels';
import { injectRequiredPiece } from '../required-piece';
import { uniqueId } from '../unique-id';
import { ENGLISH } from './labels';

/** What is open below the bar: the form for a name, or the question whether to delete a view. */
type Panel = { readonly remove: string | null } | null;

/**
 * Lets the user open, save and delete the views of an `AdkViews`.
 *
 * ```html
 * <adk-saved-views />
 * ```
 */
@Component({
  selector: 'adk-saved-views',
  exportAs: 'adkSavedViews',
  templateUrl: './saved-views.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AdkSavedViews {
  /** The collection to use in place of the nearest one. */
  readonly for = input<AdkCollection<object> | null>(undefined, { alias: 'adkFor' });

  readonly #injector = inject(Injector);
  readonly #endGesture = injectEndGesture();
  readonly #element = injectElement();

  /** @internal */
  protected readonly labels = injectLabels(ENGLISH);
  /** @internal */
  protected readonly say = say;
  /** @internal */
  protected readonly noteId = uniqueId();
  /** @internal */
  protected readonly errorId = uniqueId();
  /** @internal */
  protected readonly piece = injectRequiredPiece(
    { part: 'AdkSavedViews', piece: 'AdkViews' },
    AdkViews,
    this.for,
    {
      key: null,
      views: [],
      current: null,
      busy: false,
      error: null,
      save: undefined,
      open: undefined,
      remove: undefined,
      refresh: undefined,
    },
  );
  /**
   * The panel's control that gets the focus.
   * @internal
   */
  protected readonly first = viewChild<ElementRef<HTMLElement>>('first');

  // It closes when the key changes, since the same name is then another view.
  readonly #panel = linkedSignal((): Panel => (this.piece().key(), null));
  /** The panel whose request has no answer yet. */
  readonly #sent = signal<Panel>(null);

  /**
   * The view in the choice. One that did not open stays there, so that it can be deleted.
   * @internal
   */
  protected readonly picked = linkedSignal((): string | null => {
    this.piece().views();
    return this.piece().current()?.name ?? null;
  });
  /** @internal */
  protected readonly naming = computed(() => this.#panel()?.remove === null);
  /** @internal */
  protected readonly removing = computed(() => this.#panel()?.remove ?? null);
  /** @internal */
  protected readonly waiting = computed(() => this.#sent() === this.#panel());
  /** @internal */
  protected readonly typed = linkedSignal(() => (this.naming(), ''));
  /** @internal */
  protected readonly replaced = computed(() => {
    const typed = this.typed().trim().normalize();
    return this.piece()
      .views()
      .find(({ name }) => name === typed);
  });
  /** @internal */
  protected readonly note = computed(() => {
    const view = this.replaced();
    return view ? say(this.labels.viewReplaces, { name: view.name }) : '';
  });
  /** @internal */
  protected readonly error = computed(() => {
    const error = this.piece().error();
    // A complaint about the name goes with the form that it was typed in.
    return error?.kind === 'name' && this.#refused() !== this.#panel() ? null : error;
  });
  /** @internal */
  protected readonly status = signal('');
  /** The last panel whose request failed. */
  readonly #refused = signal<Panel | undefined>(undefined);

  /** @internal */
  protected opens({ error }: AdkSavedView): boolean {
    return !error || error.kind === 'partial';
  }

  /** @internal */
  protected open(name: string): void {
    this.#panel.set(null);
    this.piece().open(name);
    this.picked.set(name);
  }

  /** @internal */
  protected askName(): void {
    this.#show(this.naming() ? this.#panel() : { remove: null });
  }

  /** @internal */
  protected askToRemove(): void {
    if (this.picked() !== null) this.#show({ remove: this.picked() });
  }

  /** @internal */
  protected cancel(event: Event, opener: HTMLElement): void {
    // Escape would also close a dialog around the part.
    event.preventDefault();
    event.stopPropagation();
    this.#endGesture();
    this.#panel.set(null);
    opener.focus();
  }

  /** @internal */
  protected save(name: string, opener: HTMLElement): void {
    const done = say(this.labels.viewSaved, { name: name.trim() });
    void this.#send(() => this.piece().save(name), done, opener);
  }

  /** @internal */
  protected remove(event: MouseEvent, choice: HTMLElement): void {
    // The second click of a double click was not aimed at this button.
    if (event.detail > 1) return;
    const name = this.removing()!;
    const done = say(this.labels.viewRemoved, { name });
    void this.#send(() => this.piece().remove(name), done, choice);
  }

  #show(panel: Panel): void {
    this.#panel.set(panel);
    this.status.set('');
    afterNextRender(() => this.first()?.nativeElement.focus(), { injector: this.#injector });
  }

  /** Sends the panel's request. If it succeeds, the panel closes and `next` gets the focus. */
  async #send(request: () => Promise<boolean>, done: string, next: HTMLElement): Promise<void> {
    if (this.waiting()) return;
    const panel = this.#panel();
    this.#sent.set(panel);
    this.#endGesture();
    const succeeded = await request();
    if (this.#sent() === panel) this.#sent.set(null);
    if (!succeeded) return this.#refused.set(panel);
    this.status.set(done);
    if (this.#panel() !== panel) return;
    // With a slow store, the user may have moved on.
    if (this.#element.matches(':focus-within')) next.focus();
    this.#panel.set(null);
  }
}
