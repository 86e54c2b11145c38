import type { AdkFields } from '@adk/state';
import { fieldOf, isDay } from '@adk/state/internal';

/** `data` with the day in each `date` field as midnight in UTC, since Prisma has no type for days. */
export function withDaysAsTimes(data: object | undefined, fields?: AdkFields): object | undefined {
  const entries = Object.entries(data ?? {}).map(([name, value]: [string, unknown]) => [
    name,
    isDay(value) && fieldOf(fields, name)?.type === 'date' ? `${value}T00:00:00.000Z` : value,
  ]);
  return data && Object.fromEntries(entries);
}
