import { inject, LOCALE_ID } from '@angular/core';
import { mistake, numberFormatFor, parseLocaleNumber, say } from '@adk/state/internal';
import type { AdkColumn } from './column';
import { EDITING_LABELS, TABLE_LABELS, type EditingLabels } from './labels';

/** The language in which numbers are read and values are refused. */
export interface Language {
  readonly locale: string;
  readonly labels: EditingLabels;
}

/** A value for the row, or why there is none. */
export type Verdict = { value: unknown; error?: undefined } | { error: string };

/** What a validator reads of a form control. Angular's `AbstractControl` fits. */
interface Control {
  readonly value: unknown;
  readonly parent?: { readonly root: { getRawValue(): object } } | null;
}

export function injectLanguage(): Language {
  return { locale: inject(LOCALE_ID), labels: { ...EDITING_LABELS, ...TABLE_LABELS.inject() } };
}

/**
 * Gives a reactive form's control the rules of the column with this key. The error is
 * `{ adkColumn: message }`, in the cell's words. As its row, `validate` gets the form's values laid
 * over `row()`. Needs an injection context.
 *
 * ```ts
 * readonly price = new FormControl(0, injectAdkValidator(columns, 'price'));
 * ```
 */
export function injectAdkValidator<T>(
  columns: readonly AdkColumn<T>[],
  key: AdkColumn<T>['key'],
  row?: () => T,
): (control: Control) => { adkColumn: string } | null {
  const column = columns.find((each) => each.key === key);
  if (!column) throw mistake('injectAdkValidator: the key', key, 'Use that of a column.');
  const language = injectLanguage();
  return ({ value, parent }) => {
    const values = { ...row?.(), ...parent?.root.getRawValue() } as T;
    // A form's empty control holds `null` where a cell's holds empty text.
    const held = value ?? (column.editor === 'text' || column.editor === 'textarea' ? '' : null);
    const { error } = judge(column, values, held, typeof held === 'string', language);
    return error === undefined ? null : { adkColumn: error };
  };
}

/** Holds what the user entered against the column's rules. With `asText`, it is parsed first. */
export function judge<T>(
  column: AdkColumn<T>,
  row: T,
  held: unknown,
  asText: boolean,
  language: Language,
): Verdict {
  const { required, header: label = column.key } = column;
  const missing = (value: unknown): string | undefined => {
    if (!required || !isBlank(value)) return undefined;
    return required === true ? say(language.labels.required, { label }) : required;
  };
  try {
    // A `parse` could turn a blank into zero.
    const blank = missing(held);
    if (blank) return { error: blank };
    const value = asText ? parse(column, row, held, language.locale) : held;
    const error =
      missing(value) || checkNumber(column, value, held, language) || column.validate?.(value, row);
    return error ? { error } : { value };
  } catch (error) {
    return { error: error instanceof Error ? error.message : String(error) };
  }
}

function parse<T>(column: AdkColumn<T>, row: T, held: unknown, locale: string): unknown {
  if (column.editor === 'select') return held;
  if (column.parse) return column.parse(String(held ?? ''), row);
  return column.editor === 'number' ? parseLocaleNumber(String(held ?? ''), locale) : held;
}

function checkNumber<T>(
  { min, max, decimals }: AdkColumn<T>,
  value: unknown,
  held: unknown,
  { locale, labels }: Language,
): string | undefined {
  if (typeof value !== 'number' && typeof value !== 'bigint') return undefined;
  const write = (number: number): string =>
    numberFormatFor(locale, { maximumFractionDigits: 20 }).format(number);
  // JSON would send these as null, and so erase the field.
  if (typeof value === 'number' && !Number.isFinite(value)) {
    const text = String(held);
    // To whoever typed only digits and marks it is a number already, so they need a hint.
    return /^[-+\d\s.,'’]+$/.test(text) && /\d/.test(text)
      ? say(labels.unclearNumber, { text, example: write(1234.5) })
      : say(labels.notANumber);
  }
  if (value < (min ?? -Infinity)) return say(labels.tooSmall, { min: write(min!) });
  if (value > (max ?? Infinity)) return say(labels.tooLarge, { max: write(max!) });
  if (decimals === undefined || typeof value === 'bigint') return undefined;
  return +value.toFixed(decimals) === value ? undefined : say(labels.tooPrecise, { decimals });
}

function isBlank(value: unknown): boolean {
  if (typeof value === 'string') return !value.trim();
  return value == null || (Array.isArray(value) && !value.length);
}
