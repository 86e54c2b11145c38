import {
  booleanAttribute,
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  forwardRef,
  inject,
  Injector,
  input,
  linkedSignal,
  output,
  signal,
  untracked,
  viewChild,
  type AfterContentChecked,
  type ElementRef,
  type InputSignal,
} from '@angular/core';
import { NG_VALUE_ACCESSOR, NgControl, type ControlValueAccessor } from '@angular/forms';
import type { AdkQuery, AdkSource, ID, Identifiable } from '@adk/state';
import { optionalWholeNumber, say } from '@adk/state/internal';
import { adkReferences, type AdkReferences } from '@adk/state/record';
import { ChoiceList } from './choice-list';
import { Choices } from './choices';
import { PICKER_LABELS } from './labels';
import { Scope } from './scope';

/** How many rows each key moves by. */
const STEPS: Partial<Record<string, number>> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 8,
  PageUp: -8,
};

let pickers = 0;

/**
 * Chooses a row of a source by searching it. Its value is the row's id, or `null`.
 *
 * ```html
 * <label for="customer">Customer</label>
 * <adk-reference-picker adkInputId="customer" formControlName="customerId" [adkSource]="customers" [adkFormat]="nameOf" />
 * ```
 */
@Component({
  selector: 'adk-reference-picker',
  exportAs: 'adkReferencePicker',
  imports: [ChoiceList],
  templateUrl: './reference-picker.html',
  providers: [
    { provide: NG_VALUE_ACCESSOR, useExisting: forwardRef(() => AdkReferencePicker), multi: true },
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AdkReferencePicker<T extends object = Identifiable, V extends ID = ID>
  implements ControlValueAccessor, AfterContentChecked
{
  /** Where the rows come from. It must search, and have `getMany` or `getOne`. */
  readonly source = input.required<AdkSource<T>>({ alias: 'adkSource' });
  /** A row's text, in the list and in the field. */
  readonly format = input.required<(row: T) => string>({ alias: 'adkFormat' });
  /** The bound id. Read `value` for the current one. */
  readonly valueInput = input<V | null | undefined>(null, { alias: 'adkValue' });
  /** Reads a row's id. The default reads `id`. */
  readonly idOf = input((row: T): ID => (row as Identifiable).id, { alias: 'adkIdOf' });
  /** Narrows and orders the choices. The chosen row is shown even if it does not match. */
  readonly query: InputSignal<Pick<AdkQuery, 'sort' | 'filters' | 'where' | 'params'> | undefined> =
    input<AdkQuery>(undefined, {
      alias: 'adkQuery',
    });
  /** Rows in each request for choices. The default is 20. */
  readonly limit = input(undefined, {
    alias: 'adkLimit',
    transform: optionalWholeNumber('AdkReferencePicker: adkLimit'),
  });
  /** Where to look up the chosen row, so that many pickers share one request. */
  readonly sharedReferences = input<AdkReferences<T>>(undefined, { alias: 'adkReferences' });
  /** The `id` of the field, for a `<label for>`. */
  readonly inputId = input<string>(undefined, { alias: 'adkInputId' });
  /** Names the field where there is no `<label>`. */
  readonly label = input<string>(undefined, { alias: 'adkLabel' });
  /** The hint in the empty field. */
  readonly placeholder = input<string>(undefined, { alias: 'adkPlaceholder' });
  /** The ids of the elements that describe the field, such as its error message. */
  readonly describedBy = input('', { alias: 'adkDescribedBy' });
  /** Marks the field as invalid. An invalid form control does so too, once it is touched or changed. */
  readonly invalid = input(false, { alias: 'adkInvalid', transform: booleanAttribute });
  /** Disables it. A disabled form control does so too. */
  readonly disabledInput = input(false, { alias: 'adkDisabled', transform: booleanAttribute });
  /** Emits the id when the user chooses another row, and `null` when they clear it. */
  readonly valueChange = output<V | null>({ alias: 'adkValueChange' });

  readonly #value = linkedSignal(() => this.valueInput() ?? null);
  /** The chosen id; `null` if there is none. */
  readonly value = this.#value.asReadonly();

  readonly #injector = inject(Injector);
  readonly #referencesScope = new Scope();
  readonly #choicesScope = new Scope();
  readonly #disabledByForm = signal(false);
  /** The row last picked, which is shown until it has been read by its id. */
  readonly #picked = linkedSignal<unknown, T | null>({
    source: () => [this.source(), this.source().key?.()],
    computation: () => null,
  });
  #onChange?: (id: V | null) => void;
  #onTouched?: () => void;

  /** @internal */
  protected readonly labels = PICKER_LABELS.inject();
  /** @internal */
  protected readonly say = say;
  /** @internal */
  protected readonly listId = `adk-picker-${pickers++}`;
  /** @internal */
  protected readonly box = viewChild.required<ElementRef<HTMLInputElement>>('box');
  /** @internal */
  protected readonly choices = signal<Choices<T> | null>(null);
  /** @internal */
  protected readonly typed = signal<string | null>(null);
  /** @internal */
  protected readonly disabled = computed(() => this.disabledInput() || this.#disabledByForm());
  /** @internal */
  protected readonly invalidInForm = signal(false);
  /** @internal */
  protected readonly filled = computed(() => (this.value() ?? '') !== '');
  /** @internal */
  protected readonly references = computed(() => {
    const [source, idOf] = [this.source(), this.idOf()];
    return (
      this.sharedReferences() ?? this.#referencesScope.start(() => adkReferences(source, { idOf }))
    );
  });
  /** @internal */
  protected readonly status = computed(() => this.references().status(this.value()));
  /** @internal */
  protected readonly chosenText = computed(() => {
    const picked = this.status() === 'missing' ? null : this.#picked();
    const row =
      this.references().get(this.value()) ?? (picked && this.#isChosen(picked) ? picked : null);
    return row ? this.format()(row) : '';
  });
  /**
   * It stands still while the user types, so that nothing is written over their text.
   * @internal
   */
  protected readonly fieldText = linkedSignal<string | null, string>({
    source: () => (this.typed() === null ? this.chosenText() : null),
    computation: (text, previous) => text ?? previous?.value ?? '',
  });
  /** @internal */
  protected readonly problem = computed(() => {
    if (this.status() === 'missing') return say(this.labels.missing, { id: this.value()! });
    const error = this.references().error(this.value());
    return error && !this.chosenText() ? say(this.labels.failed, { error }) : '';
  });
  /** @internal */
  protected readonly note = computed(() => {
    const choices = this.choices();
    if (!choices) return '';
    const error = choices.loader.error();
    if (error) return say(this.labels.failed, { error });
    if (choices.loader.loading()) return say(this.labels.loading);
    const search = choices.filter.search().trim();
    return choices.rows().length ? '' : say(this.labels.empty, { search });
  });

  constructor() {
    // An open list must outlast neither its source nor the right to choose.
    effect(() => {
      this.source().key?.();
      this.disabled();
      untracked(() => this.choices() && this.#close());
    });
  }

  /** @docs-private */
  ngAfterContentChecked(): void {
    // The control injects the picker, so the picker cannot inject it when it is constructed.
    const control = this.#injector.get(NgControl, null, { self: true });
    this.invalidInForm.set(!!(control?.invalid && (control.touched || control.dirty)));
  }

  /** @docs-private */
  writeValue(id: V | null | undefined): void {
    this.#value.set(id ?? null);
  }

  /** @docs-private */
  registerOnChange(onChange: (id: V | null) => void): void {
    this.#onChange = onChange;
  }

  /** @docs-private */
  registerOnTouched(onTouched: () => void): void {
    this.#onTouched = onTouched;
  }

  /** @docs-private */
  setDisabledState(disabled: boolean): void {
    this.#disabledByForm.set(disabled);
  }

  /** @internal */
  protected openByClick(): void {
    if (!this.choices()) this.box().nativeElement.select();
    this.#open();
  }

  /** @internal */
  protected search(text: string): void {
    this.typed.set(text);
    this.#open().filter.setSearch(text);
  }

  /** @internal */
  protected press(event: KeyboardEvent): void {
    const { key } = event;
    const choices = this.choices();
    const steps = STEPS[key];
    // These keys belong to an input method while it composes. Safari tells that only by the code.
    if (event.isComposing || event.keyCode === 229) return;
    if (choices && steps) choices.move(steps);
    else if (key.startsWith('Arrow') && steps) this.#open();
    else if (choices && key === 'Enter') this.#enter(choices);
    else if (choices && key === 'Escape') this.#close();
    // A key that is still held after closing the list must not submit the form or close a dialog.
    else if (!event.repeat || (key !== 'Enter' && key !== 'Escape')) return;
    event.preventDefault();
    event.stopPropagation();
  }

  /** @internal */
  protected leave(): void {
    if (this.typed() === '') this.choose(null);
    else this.#close();
    this.#onTouched?.();
  }

  /** @internal */
  protected choose(row: T | null): void {
    if (row ? !this.#isChosen(row) : this.filled()) {
      const id = row && (this.idOf()(row) as V);
      this.#picked.set(row);
      this.#value.set(id);
      this.#onChange?.(id);
      this.valueChange.emit(id);
    }
    // The list has just shown a row that was missing, or could not be read.
    if (row && this.problem()) this.references().refresh();
    this.#close();
  }

  #enter(choices: Choices<T>): void {
    const choice = choices.rows()[choices.active()];
    if (choice) this.choose(choice.row);
    else if (choices.loader.error()) choices.retry();
    else if (this.typed() === '') this.choose(null);
  }

  #isChosen(row: T): boolean {
    return this.filled() && `${this.idOf()(row)}` === `${this.value()}`;
  }

  /** Each opening has a collection of its own, so a closed picker holds and reads no list. */
  #open(): Choices<T> {
    const { query, limit } = this;
    const start = (): ID | null => (this.typed() === null ? this.value() : null);
    const settings = { source: this.source(), idOf: this.idOf(), query, limit, start };
    const choices = this.choices() ?? this.#choicesScope.start(() => new Choices(settings));
    this.choices.set(choices);
    return choices;
  }

  #close(): void {
    this.#choicesScope.end();
    this.choices.set(null);
    // The binding does not know that the user has changed the text.
    if (this.typed() !== null) this.box().nativeElement.value = this.chosenText();
    this.typed.set(null);
  }
}
