const DAY = 86_400_000;

/** Whether `value` is a day of the calendar, written as `2025-03-31`. */
export function isDay(value: unknown): value is string {
  return (
    typeof value === 'string' &&
    /^\d{4}-\d\d-\d\d$/.test(value) &&
    utcDay(Date.parse(value)) === value
  );
}

/** The day that follows `value`; `undefined` if that is no day, or the last that can be written. */
export function dayAfter(value: unknown): string | undefined {
  const next = isDay(value) && utcDay(Date.parse(value) + DAY);
  return isDay(next) ? next : undefined;
}

/** When `day` begins in the user's time zone. */
export function startOfDay(day: string): Date {
  return new Date(`${day}T00:00`);
}

function utcDay(time: number): string | undefined {
  return new Date(time).toJSON()?.slice(0, 10);
}
