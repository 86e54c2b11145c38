import {
  ChangeDetectionStrategy,
  Component,
  effect,
  inject,
  input,
  output,
  signal,
  untracked,
  viewChild,
  type ElementRef,
} from '@angular/core';
import type { ID } from '@adk/state';
import { ADK_WRITES, type AdkCollection, type AdkWriteResult } from '@adk/state/collection';
import { say } from '@adk/state/internal';
import { AdkMutations } from '@adk/state/mutations';
import { injectLabels } from '../labels';
import { injectRequiredPiece } from '../required-piece';
import { uniqueId } from '../unique-id';
import { ENGLISH } from './labels';

/**
 * Adds a row from one line of text, at the top of the list. If that fails and the user dismisses
 * the failure, the text comes back.
 *
 * ```html
 * <adk-quick-add adkKey="title" adkLabel="New todo" [adkValues]="{ completed: false }" />
 * ```
 */
@Component({
  selector: 'adk-quick-add',
  exportAs: 'adkQuickAdd',
  template: `
    <form (submit)="$event.preventDefault(); add()">
      <input
        #box
        autocomplete="off"
        [attr.aria-label]="label()"
        [attr.placeholder]="added() || (placeholder() ?? label())"
        [attr.aria-invalid]="refusal() ? true : null"
        [attr.aria-describedby]="refusal() ? errorId : null"
        (input)="refusal.set(''); added.set('')"
        (keydown.enter)="ignoreRepeat($event)"
      />
      <button (click)="ignoreRepeat($event)">{{ say(labels.add) }}</button>
      @if (refusal()) {
        <span role="alert" data-error [id]="errorId">{{ refusal() }}</span>
      }
      <!-- The new row may be on another page. The hint says the same to those who see it. -->
      <span role="status" [style]="hidden">{{ added() }}</span>
    </form>
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AdkQuickAdd {
  /** The collection to add to in place of the nearest one. */
  readonly for = input<AdkCollection<object> | null>(undefined, { alias: 'adkFor' });
  /** The field that gets the text, without its outer spaces. */
  readonly key = input.required<string>({ alias: 'adkKey' });
  /** Names the input. */
  readonly label = input.required<string>({ alias: 'adkLabel' });
  /** The hint in the empty input; by default its name. */
  readonly placeholder = input<string>(undefined, { alias: 'adkPlaceholder' });
  /** The new row's other fields. */
  readonly values = input<object>({}, { alias: 'adkValues' });
  /** A column's rules for the text, from `injectAdkValidator`. */
  readonly validator = input<(control: { value: unknown }) => { adkColumn: string } | null>(
    undefined,
    { alias: 'adkValidator' },
  );
  /** Emits the text just before its row is made: the time to turn to where that row will be. */
  readonly adding = output<string>({ alias: 'adkAdding' });

  /** @internal */
  protected readonly labels = injectLabels(ENGLISH);
  /** @internal */
  protected readonly say = say;
  /** @internal */
  protected readonly errorId = uniqueId();
  /** @internal */
  protected readonly refusal = signal('');
  /** @internal */
  protected readonly added = signal('');
  /** @internal */
  protected readonly hidden = {
    position: 'absolute',
    width: '1px',
    height: '1px',
    overflow: 'hidden',
    'clip-path': 'inset(50%)',
  };
  /** @internal */
  protected readonly box = viewChild.required<ElementRef<HTMLInputElement>>('box');

  readonly #writes = inject(ADK_WRITES);
  readonly #mutations = injectRequiredPiece(
    { part: 'AdkQuickAdd', piece: 'AdkMutations' },
    AdkMutations<object>,
    this.for,
    { create: undefined, currentId: undefined },
  );
  /** The text of each add that has failed and is neither dismissed nor made, by its temporary id. */
  readonly #failed = signal<ReadonlyMap<ID, string>>(new Map());
  /** Texts that come back as soon as the input is free. */
  readonly #dismissed: string[] = [];

  constructor() {
    effect(() => {
      this.#mutations();
      if (!this.#failed().size) return;
      const open = new Set(
        [...this.#writes.failed(), ...this.#writes.pending()].map(({ id }) => id),
      );
      untracked(() => this.#takeBack(open));
    });
  }

  /** @internal */
  protected async add(): Promise<void> {
    const box = this.box().nativeElement;
    const text = box.value.trim();
    const blank = text ? '' : say(this.labels.addBlank, { label: this.label() });
    this.refusal.set(blank || (this.validator()?.({ value: text })?.adkColumn ?? ''));
    if (this.refusal()) return box.focus();
    this.adding.emit(text);
    const draft = { ...this.values(), [this.key()]: text };
    // A test's mock may return nothing.
    const created: Promise<AdkWriteResult<object>> | undefined = this.#mutations().create(draft, {
      index: 0,
    });
    box.value = this.#dismissed.shift() ?? '';
    const result = await created;
    if (result?.ok && !box.value) this.added.set(say(this.labels.added, { text }));
    if (result?.ok === false) this.#failed.update((all) => new Map(all).set(result.id, text));
  }

  /**
   * The first of a double click or of a held Enter has emptied the input, which is no mistake.
   * @internal
   */
  protected ignoreRepeat(event: Event): void {
    if ((event as MouseEvent).detail > 1 || (event as KeyboardEvent).repeat) event.preventDefault();
  }

  /** Puts back the text of each failed add that is no longer `open`, unless a retry made its row. */
  #takeBack(open: ReadonlySet<ID>): void {
    const failed = [...this.#failed()];
    const closed = failed.filter(([id]) => !open.has(id));
    if (!closed.length) return;
    this.#failed.set(new Map(failed.filter(([id]) => open.has(id))));
    for (const [id, text] of closed) {
      if (this.#mutations().currentId(id) === id) this.#dismissed.push(text);
    }
    const box = this.box().nativeElement;
    if (box.value.trim() || !this.#dismissed.length) return;
    box.value = this.#dismissed.shift()!;
    this.refusal.set('');
  }
}
