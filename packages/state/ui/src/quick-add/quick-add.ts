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
        [attr.placeholder]="placeholder() ?? label()"
        [attr.aria-invalid]="blank() || null"
        [attr.aria-describedby]="blank() ? errorId : null"
        (input)="blank.set(false)"
      />
      <button (click)="ignoreSecondClick($event)">{{ say(labels.add) }}</button>
      @if (blank()) {
        <span role="alert" data-error [id]="errorId">{{
          say(labels.addBlank, { label: label() })
        }}</span>
      }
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
  /** Emits the text just before its row is made: the time to turn to where that row will be. */
  readonly adding = output<string>({ alias: 'adkAdding' });

  /** @internal */
  protected readonly labels = injectLabels(ENGLISH);
  /** @internal */
  protected readonly say = say;
  /** @internal */
  protected readonly errorId = uniqueId();
  /** @internal */
  protected readonly blank = signal(false);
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
    this.blank.set(!text);
    if (!text) return box.focus();
    this.adding.emit(text);
    const draft = { ...this.values(), [this.key()]: text };
    // A test's mock may return nothing.
    const created: Promise<AdkWriteResult<object>> | undefined = this.#mutations().create(draft, {
      index: 0,
    });
    box.value = this.#dismissed.shift() ?? '';
    const result = await created;
    if (result?.ok === false) this.#failed.update((all) => new Map(all).set(result.id, text));
  }

  /**
   * The first click of a double click has emptied the input, which is no mistake of the user's.
   * @internal
   */
  protected ignoreSecondClick(event: MouseEvent): void {
    if (event.detail > 1) event.preventDefault();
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
    this.blank.set(false);
  }
}
