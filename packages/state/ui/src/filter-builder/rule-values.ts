import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import type { AdkValue } from '@adk/state';
import { say } from '@adk/state/internal';
import type { Operand, Rule } from './draft';
import { Editing } from './editing';
import { valuesOf, type Field } from './fields';
import { controlOf, fitsDateInput, pickedValues, slotsOf, textOf, type Fault } from './operands';
import { PickBox, type Choice } from './pick';
import { Wording } from './wording';

/** The values of a rule: inputs, a select or checkboxes. */
@Component({
  selector: 'div[adk-rule-values]',
  imports: [PickBox],
  templateUrl: './rule-values.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class RuleValues {
  readonly #editing = inject(Editing);
  readonly #wording = inject(Wording);

  readonly rule = input.required<Rule>();
  readonly field = input.required<Field>();
  readonly fault = input.required<Fault | null>();

  protected readonly control = computed(() => controlOf(this.field(), this.rule().op));
  protected readonly errorId = computed(() => this.fault() && `${this.rule().id}-error`);

  /** The field's options, and after them the values that came with the rule and are not listed. */
  protected readonly options = computed(() => {
    const { key, given } = this.rule();
    const listed = this.#wording.options(this.field());
    const others = new Map(valuesOf(given?.key === key ? given : undefined).map(bySpelling));
    for (const value of pickedValues(this.rule())) others.set(...bySpelling(value));
    for (const { value } of listed) others.delete(String(value));
    return [...listed, ...this.#wording.choices(this.field(), [...others.values()])];
  });
  protected readonly ticked = computed(() => new Set(pickedValues(this.rule()).map(String)));
  protected readonly choices = computed((): Choice<AdkValue | undefined>[] => [
    { label: say(this.#wording.labels.whereChoose), value: undefined },
    ...this.options(),
  ]);
  protected readonly chosen = computed(() => {
    const [{ value }] = slotsOf(this.rule());
    if (value === undefined) return undefined;
    return this.options().find((option) => String(option.value) === String(value))?.value;
  });
  protected readonly inputs = computed(() =>
    slotsOf(this.rule()).map((operand, index, { length }) => {
      const type = this.control() === 'day' && fitsDateInput(operand) ? 'date' : 'text';
      return {
        // An input keeps what was typed in it, so another field needs a new one.
        id: `${index} ${type} ${this.rule().key}`,
        type,
        name: this.name(length === 1 ? 'value' : index ? 'to' : 'from'),
        text: textOf(operand, this.#wording.locale),
      };
    }),
  );

  protected name(control: 'value' | 'values' | 'from' | 'to'): string {
    return say(this.#wording.labels.whereControl, { control });
  }

  protected type(index: number, text: string): void {
    this.#enter(({ operands: [first = {}, second = {}] }) =>
      index ? [first, { ...second, text }] : [{ ...first, text }, second],
    );
  }

  protected choose(value: AdkValue | undefined): void {
    this.#enter(() => [{ value }]);
  }

  protected tick(value: AdkValue, on: boolean): void {
    this.#enter((rule) => {
      const others = pickedValues(rule).filter((each) => String(each) !== String(value));
      return (on ? [...others, value] : others).map((value) => ({ value }));
    });
  }

  #enter(operandsOf: (rule: Rule) => Operand[]): void {
    this.#editing.update(this.rule(), (rule) => ({ operands: operandsOf(rule), edited: true }));
  }
}

/** `5` and `'5'` match the same rows, and a link may give either. */
function bySpelling(value: AdkValue): [string, AdkValue] {
  return [String(value), value];
}
