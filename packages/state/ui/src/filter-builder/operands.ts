import type { AdkValue } from '@adk/state';
import { formatLocaleNumber, isDay, parseLocaleNumber, type FieldTest } from '@adk/state/internal';
import { isWholeDay } from '../field-filter/bounds';
import type { Operand, Rule } from './draft';
import { holdsDays, type Field, type Operator } from './fields';

/** How the values of a rule are entered. */
export type Control = 'none' | 'choice' | 'choices' | 'text' | 'number' | 'day';

/** Why a rule cannot be applied, and which of its values is at fault. */
export interface Fault {
  readonly fault: 'blank' | 'unchosen' | 'number' | 'day' | 'dayAsText' | 'reversed';
  readonly index: number;
}

export function controlOf(field: Field, op: Operator): Control {
  if (op === 'empty' || op === 'notEmpty') return 'none';
  if (op === 'in' || op === 'notIn') return 'choices';
  if (['contains', 'notContains', 'startsWith', 'endsWith'].includes(op)) return 'text';
  if ((op === 'eq' || op === 'ne') && (field.options || field.type === 'boolean')) return 'choice';
  return holdsDays(field) ? 'day' : field.type === 'number' ? 'number' : 'text';
}

/** The one or two operands of a rule that is typed or has a single choice. */
export function slotsOf({ op, operands: [first = {}, second = {}] }: Rule): Operand[] {
  return op === 'between' ? [first, second] : [first];
}

export function pickedValues({ operands }: Rule): AdkValue[] {
  return operands.flatMap(({ value }) => value ?? []);
}

export function textOf({ value = '', text }: Operand, locale: string): string {
  const hasFraction = typeof value === 'number' && !Number.isInteger(value);
  return text ?? (hasFraction ? formatLocaleNumber(value, locale) : String(value));
}

/** Whether a date input can show it. A link may give a moment, or anything else, for a day. */
export function fitsDateInput({ value }: Operand): boolean {
  return value === undefined || isWholeDay(value);
}

/** The test that `rule` spells, without the `not` of `notContains`. */
export function readRule(rule: Rule, field: Field, locale: string): FieldTest | Fault {
  if (rule.given && !rule.edited) return rule.given;
  const head = { key: rule.key, op: rule.op === 'notContains' ? 'contains' : rule.op } as const;
  const control = controlOf(field, rule.op);
  if (control === 'none') return head;
  if (control === 'choices') {
    const value = pickedValues(rule);
    return value.length ? { ...head, value } : { fault: 'unchosen', index: 0 };
  }
  const values: AdkValue[] = [];
  for (const [index, operand] of slotsOf(rule).entries()) {
    const read = readOperand(operand, control, locale);
    if (typeof read === 'object') return { ...read, index };
    values.push(read);
  }
  if (rule.op !== 'between') return { ...head, value: values[0] };
  const ordered = values.every((value) => typeof value === 'number') || values.every(isDay);
  if (ordered && values[0] > values[1]) return { fault: 'reversed', index: 1 };
  return { ...head, value: values };
}

function readOperand(
  operand: Operand,
  control: Control,
  locale: string,
): AdkValue | Pick<Fault, 'fault'> {
  if (control === 'choice') return operand.value ?? { fault: 'unchosen' };
  const text = textOf(operand, locale);
  if (control === 'text') return text.trim() ? text : { fault: 'blank' };
  if (operand.text === undefined && operand.value !== undefined) return operand.value;
  if (control === 'day') {
    return isWholeDay(text) ? text : { fault: fitsDateInput(operand) ? 'day' : 'dayAsText' };
  }
  const number = parseLocaleNumber(text, locale) ?? NaN;
  return Number.isNaN(number) ? { fault: 'number' } : number;
}
