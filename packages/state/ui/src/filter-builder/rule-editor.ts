import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { say } from '@adk/state/internal';
import type { Rule } from './draft';
import { Editing } from './editing';
import { fieldFor, offeredFields, operatorsOf, type Field, type Offer } from './fields';
import { isSecondClick } from './focus';
import { PickBox } from './pick';
import { RuleValues } from './rule-values';
import { Wording } from './wording';

/** One condition: a field, an operator and its values. */
@Component({
  selector: 'div[adk-rule-editor]',
  imports: [PickBox, RuleValues],
  host: {
    role: 'group',
    'data-condition': '',
    '[id]': 'rule().id',
    '[attr.aria-label]': 'say(labels.whereCondition, { place: place() })',
  },
  template: `
    <select
      adk-pick
      data-field
      [choices]="fields()"
      [chosen]="rule().key"
      [attr.aria-label]="say(labels.whereControl, { control: 'field' })"
      (picked)="pickField($event)"
    ></select>
    <select
      adk-pick
      data-operator
      [choices]="operators()"
      [chosen]="rule().op"
      [attr.aria-label]="say(labels.whereControl, { control: 'operator' })"
      (picked)="edit({ op: $event })"
    ></select>
    <div adk-rule-values data-values [rule]="rule()" [field]="field()" [fault]="fault()"></div>
    <button
      type="button"
      data-remove
      [attr.aria-label]="say(labels.whereRemoveCondition, { place: place() })"
      (click)="remove($event)"
    >
      <span aria-hidden="true">×</span>
    </button>
    @if (fault(); as fault) {
      <span role="alert" data-error [id]="rule().id + '-error'">{{ wording.fault(fault) }}</span>
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class RuleEditor {
  readonly #editing = inject(Editing);

  readonly rule = input.required<Rule>();
  readonly place = input.required<string>();
  readonly offer = input.required<Offer>();

  protected readonly wording = inject(Wording);
  protected readonly labels = this.wording.labels;
  protected readonly say = say;

  protected readonly field = computed(() => this.#fieldFor(this.rule().key));
  // Both lists also hold what the rule came with, even if that is not on offer.
  protected readonly fields = computed(() => {
    const { key, given } = this.rule();
    const offered = offeredFields(this.offer()).map((field) => field.key);
    return [...new Set([...offered, given?.key ?? key, key])].map((value) => ({
      value,
      label: this.#fieldFor(value).label ?? value,
    }));
  });
  protected readonly operators = computed(() => {
    const { key, op, given } = this.rule();
    const offered = operatorsOf(this.field(), this.offer());
    return [...new Set([...offered, given?.key === key ? given.op : op, op])].map((value) => ({
      value,
      label: this.wording.operator(value, this.field()),
    }));
  });
  protected readonly fault = computed(() => {
    if (!this.#editing.checked().has(this.rule().id)) return null;
    const read = this.#editing.read(this.rule(), this.offer());
    return 'fault' in read ? read : null;
  });

  protected pickField(key: string): void {
    const [op = this.rule().op] = operatorsOf(this.#fieldFor(key), this.offer());
    this.edit({ key, op, operands: [] });
  }

  protected edit(changes: Partial<Rule>): void {
    this.#editing.update(this.rule(), () => ({ ...changes, edited: true }));
  }

  protected remove(event: MouseEvent): void {
    if (!isSecondClick(event)) this.#editing.remove(this.rule());
  }

  #fieldFor(key: string): Field {
    return fieldFor(this.offer().fields, key, this.rule().given);
  }
}
