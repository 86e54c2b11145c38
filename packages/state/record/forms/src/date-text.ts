import { isDay, startOfDay } from '@adk/state/internal';

const ISO = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d/;
const ZONE = /(Z|[+-]\d\d(:?\d\d)?)$/;
const MIDNIGHT = /^.{11}00:00(:00(\.0+)?)?($|[Z+-])/;

/** A `Date` or ISO 8601 text as a `date` input shows it. Any other value stays as it is. */
export function dayText(value: unknown): unknown {
  if (!isMoment(value)) return value;
  return (isWrittenDay(value) ? isoOf(value) : localText(value)).slice(0, 10);
}

/** The `day` of a `date` input in the form of `like`. Where that had a time, the day begins. */
export function fromDayText(day: string, like: unknown): unknown {
  if (!isMoment(like) || !isDay(day)) return day;
  if (!isWrittenDay(like)) return inTypeOf(like, startOfDay(day));
  const text = day + isoOf(like).slice(10);
  return like instanceof Date ? new Date(text) : text;
}

/** A `Date` or ISO 8601 text as a `datetime-local` input shows it: on the user's clock. */
export function timeText(value: unknown, withSeconds: boolean): unknown {
  if (isDay(value)) return `${value}T00:00`;
  if (!isMoment(value)) return value;
  const text = hasZone(value) ? localText(value) : isoOf(value).replace(' ', 'T');
  return text.slice(0, withSeconds ? 19 : 16);
}

/** The `text` of a `datetime-local` input in the form of `like`. */
export function fromTimeText(text: string, like: unknown): unknown {
  if (!isMoment(like) || !isMoment(text)) return text;
  if (hasZone(like)) return inTypeOf(like, new Date(text));
  return isoOf(like).length > 16 && text.length === 16 ? `${text}:00` : text;
}

function isMoment(value: unknown): value is Date | string {
  const isCandidate = value instanceof Date || (typeof value === 'string' && ISO.test(value));
  return isCandidate && !Number.isNaN(+new Date(value));
}

/** Midnight in UTC, or in the text's own zone, stands for that day wherever the user is. */
function isWrittenDay(value: Date | string): boolean {
  return !hasZone(value) || MIDNIGHT.test(isoOf(value));
}

function hasZone(value: Date | string): boolean {
  return ZONE.test(isoOf(value));
}

function isoOf(value: Date | string): string {
  return value instanceof Date ? value.toISOString() : value;
}

function localText(value: Date | string): string {
  const date = new Date(value);
  return new Date(+date - date.getTimezoneOffset() * 60_000).toISOString();
}

function inTypeOf(like: Date | string, date: Date): Date | string {
  return like instanceof Date ? date : date.toISOString();
}
