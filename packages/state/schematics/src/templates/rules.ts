import type { Input } from '../fields/field';
import type { Edited } from '../plan';

/** The rules that apply to a field's kind of input. A checkbox and a select have no limits. */
function rulesOf({ kind, input }: Edited): Input {
  const { required, choices, integer, min, max, format, maxLength } = input;
  if (kind === 'boolean') return {};
  if (choices) return { required };
  if (kind === 'number') return { required, integer, min, max };
  return kind === 'text' ? { required, format, maxLength } : { required };
}

/** The attributes that switch on the validators of Angular's forms. */
export function validatorsOf(field: Edited): string[] {
  const { required, integer, min, max, format, maxLength } = rulesOf(field);
  return [
    // A stored row does not bring a field such as a password along.
    required && (field.writeOnly ? '[required]="!record.id()"' : 'required'),
    format === 'email' && 'email',
    maxLength !== undefined && `maxlength="${maxLength}"`,
    integer && 'pattern="-?[0-9]+"',
    min !== undefined && `min="${min}"`,
    max !== undefined && `max="${max}"`,
  ].filter((each) => typeof each === 'string');
}

/** What the form says when one of the field's rules is broken, if it has any. */
export function adviceFor(field: Edited): string | undefined {
  if (validatorsOf(field).length === 0) return undefined;
  const { integer, min, max, format, maxLength } = rulesOf(field);
  if (field.input.choices) return 'Choose one.';
  if (field.kind === 'number') return `Enter a ${integer ? 'whole ' : ''}number${range(min, max)}.`;
  if (field.kind !== 'text') return `Enter a date${field.kind === 'date' ? '' : ' and time'}.`;
  const length = maxLength === undefined ? '' : ` of at most ${maxLength} characters`;
  return `Enter ${format === 'email' ? 'an email address' : 'a value'}${length}.`;
}

function range(min?: number, max?: number): string {
  if (min === undefined) return max === undefined ? '' : `, ${max} or less`;
  return max === undefined ? `, ${min} or more` : ` from ${min} to ${max}`;
}
