import type { AdkValue } from '@adk/state';
import { formatLocaleNumber, isDay, parseLocaleNumber, say } from '@adk/state/internal';
import type { FieldFilterLabels } from './labels';

/** How one kind of bound goes in and out of its input. */
export interface BoundFormat {
  /** The input's text for a bound; `undefined` if the input cannot show it. */
  write(bound: AdkValue): string | undefined;
  /** The bound in an input: `null` if it is blank, `undefined` if it cannot be read. */
  read(box: HTMLInputElement): number | string | null | undefined;
  /** What to say when it cannot be read. */
  refusal(): string;
}

export function numberFormat(locale: string, labels: Required<FieldFilterLabels>): BoundFormat {
  return {
    write: (bound) =>
      typeof bound !== 'boolean' && Number.isFinite(+bound)
        ? formatLocaleNumber(+bound, locale)
        : undefined,
    read({ value }) {
      const number = parseLocaleNumber(value, locale);
      return Number.isNaN(number) ? undefined : number;
    },
    refusal: () => say(labels.filterNotANumber, { example: formatLocaleNumber(1234.5, locale) }),
  };
}

// A browser reports the years 0002, 0020 and 0202 while the user is typing 2025.
export function isWholeDay(value: unknown): value is string {
  return isDay(value) && !value.startsWith('0');
}

export function dateFormat(labels: Required<FieldFilterLabels>): BoundFormat {
  return {
    write: (bound) => (isWholeDay(bound) ? bound : undefined),
    read({ value, validity }) {
      if (!value && !validity.badInput) return null;
      return isWholeDay(value) ? value : undefined;
    },
    refusal: () => say(labels.filterNotADate),
  };
}
