import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
  LOCALE_ID,
  output,
  untracked,
  viewChildren,
  type ElementRef,
} from '@angular/core';
import type { AdkFilterValue, AdkRange } from '@adk/state';
import { Press, say } from '@adk/state/internal';
import { injectLabels } from '../labels';
import { uniqueId } from '../unique-id';
import { dateFormat, numberFormat } from './bounds';
import { ENGLISH } from './labels';
import { factsOf, isRange, sameFilter } from './values';

/** Why what is typed is not in force, and whether each of the two inputs is at fault. */
interface Refusal {
  readonly message: string;
  readonly invalid: readonly boolean[];
}

/** Two inputs for the bounds of a range of numbers or of days. */
@Component({
  selector: 'div[adk-range-field]',
  host: { role: 'group', '[attr.aria-label]': 'label()' },
  template: `
    <span data-label aria-hidden="true">{{ label() }}</span>
    @for (end of ends(); track $index) {
      <input
        #box
        autocomplete="off"
        [attr.type]="dates() ? 'date' : 'text'"
        [attr.inputmode]="dates() ? null : 'decimal'"
        [attr.max]="dates() ? '9999-12-31' : null"
        [attr.placeholder]="dates() ? null : end.hint"
        [attr.value]="texts()?.[$index]"
        [attr.aria-label]="end.name"
        [attr.aria-invalid]="refusal()?.invalid?.[$index] || null"
        [attr.aria-describedby]="refusal() || other() ? noteId : null"
        (change)="applyAfterClick(false)"
        (blur)="applyAfterClick(true)"
        (keydown.enter)="apply(true)"
      />
    }
    @if (refusal(); as refusal) {
      <span role="alert" data-error [id]="noteId">{{ refusal.message }}</span>
    } @else if (other(); as other) {
      <span data-note [id]="noteId">{{ other }}</span>
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class RangeField {
  readonly #labels = injectLabels(ENGLISH);
  readonly #locale = inject(LOCALE_ID);
  readonly #press = new Press();

  readonly label = input.required<string>();
  readonly dates = input.required<boolean>();
  readonly value = input.required<AdkFilterValue | undefined>();
  readonly picked = output<AdkRange | undefined>();

  readonly #format = computed(() =>
    this.dates() ? dateFormat(this.#labels) : numberFormat(this.#locale, this.#labels),
  );

  protected readonly noteId = uniqueId();
  protected readonly boxes = viewChildren<ElementRef<HTMLInputElement>>('box');
  protected readonly ends = computed(() => {
    const [{ filterFrom, filterTo, filterMin, filterMax }, label] = [this.#labels, this.label()];
    return [
      { name: say(filterFrom, { label }), hint: say(filterMin) },
      { name: say(filterTo, { label }), hint: say(filterMax) },
    ];
  });
  /** The filter in force, as the text of each input; `null` if they cannot show it. */
  protected readonly texts = computed(() => {
    const value = this.value() ?? {};
    if (typeof value === 'object' && !isRange(value)) return null;
    const texts = (isRange(value) ? [value.min, value.max] : [value, value]).map((bound) =>
      bound === undefined ? '' : this.#format().write(bound),
    );
    return texts.includes(undefined) ? null : (texts as string[]);
  });
  /** Names a filter that the inputs cannot show, which would otherwise be in force unseen. */
  protected readonly other = computed(() =>
    this.texts() ? null : say(this.#labels.filterOther, factsOf(this.value()!)),
  );
  protected readonly refusal = linkedSignal<unknown, Refusal | null>({
    source: this.texts,
    computation: () => null,
  });

  constructor() {
    afterRenderEffect(() => {
      const texts = this.texts();
      untracked(this.boxes).forEach(({ nativeElement: box }, index) => {
        const text = texts?.[index] ?? '';
        const typed = this.#format().read(box);
        // Writing to an input moves its caret, so one that holds the bound already is left alone.
        if (typed === undefined || (typed === null ? '' : this.#format().write(typed)) !== text) {
          box.value = text;
        }
      });
    });
  }

  /** A message, or other rows, would move what the user is clicking as they leave an input. */
  protected applyAfterClick(done: boolean): void {
    this.#press.after(() => this.apply(done));
  }

  /** Puts what is typed in force. A date changes with each key, so it is refused only when `done`. */
  protected apply(done: boolean): void {
    const bounds = this.boxes().map((box) => this.#format().read(box.nativeElement));
    const [min, max] = bounds.map((bound) => bound ?? undefined);
    const invalid = bounds.map((bound) => bound === undefined);
    let refusal: Refusal | null = null;
    if (invalid.includes(true)) refusal = { message: this.#format().refusal(), invalid };
    else if (min !== undefined && max !== undefined && min > max) {
      refusal = { message: say(this.#labels.filterReversed), invalid: [true, true] };
    }
    if (done || !refusal) this.refusal.set(refusal);
    if (refusal) return;
    const range = min === undefined && max === undefined ? undefined : { min, max };
    if (!this.#isInForce(range)) this.picked.emit(range);
  }

  /** Passing through the inputs must not change a filter, not even one that they cannot show. */
  #isInForce(range: AdkRange | undefined): boolean {
    const value = this.value();
    if (!this.texts()) return !range;
    const single = value !== undefined && !isRange(value) && !Array.isArray(value);
    return sameFilter(range, single ? ({ min: value, max: value } as AdkRange) : value);
  }
}
