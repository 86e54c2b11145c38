import { DefaultValueAccessor, type NgControl } from '@angular/forms';
import { dayText, fromDayText, fromTimeText, timeText } from './date-text';

const adapted = /* @__PURE__ */ new WeakSet<DefaultValueAccessor>();

/**
 * Lets a native `date` or `datetime-local` input show a `Date` or ISO text, and give back the same
 * type. Angular passes only text to and from it. An input with an accessor of its own is left alone.
 */
export function adaptDateInput(directive: NgControl, input: HTMLInputElement): void {
  const accessor = directive.valueAccessor;
  if (!(accessor instanceof DefaultValueAccessor) || adapted.has(accessor)) return;
  const isDateInput = (): boolean => input.type === 'date' || input.type === 'datetime-local';
  if (!isDateInput()) return;
  adapted.add(accessor);

  /** The last value that the control was given, other than an empty one. */
  let given: unknown;
  const toText = (value: unknown): unknown => {
    if (!isDateInput()) return value;
    if (input.type === 'date') return dayText(value);
    return timeText(value, input.step === 'any' || Number(input.step) % 60 > 0);
  };
  const fromText = (text: string): unknown => {
    if (!given || !isDateInput()) return text;
    if (!text) return null;
    // The value may be more exact than the input, and typing it again must be no change.
    if (text === toText(given)) return given;
    return input.type === 'date' ? fromDayText(text, given) : fromTimeText(text, given);
  };

  const write = accessor.writeValue.bind(accessor);
  const register = accessor.registerOnChange.bind(accessor);
  accessor.writeValue = (value: unknown) => {
    given = value || given;
    write(toText(value));
  };
  accessor.registerOnChange = (onChange) => register((text: string) => onChange(fromText(text)));
  accessor.registerOnChange(accessor.onChange as Parameters<typeof register>[0]);
  accessor.writeValue(directive.value);
}
