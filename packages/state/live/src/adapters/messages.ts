import { AdkError, type AdkFields, type AdkSchema } from '@adk/state';
import { parseRow, withPlainDays } from '@adk/state/internal';
import type { AdkLiveEvent } from '../events';

/** How the messages of a stream become changes. Each is JSON: a change, or an array of them. */
export interface AdkMessageOptions<T> {
  /** Turns a message of another form, already read as JSON, into changes. `null` skips it. */
  parse?(message: unknown): AdkLiveEvent<T> | readonly AdkLiveEvent<T>[] | null | undefined;
  /** The source's `fields`, so that a `date` sent as midnight in UTC is a day here too. */
  fields?: AdkFields;
  /** Checks and converts each row. Give it the source's schema, so that the rows have one form. */
  schema?: AdkSchema<T>;
}

/** The events in one message. One that cannot be read asks for a reload, and says why. */
export function readMessage<T>(
  text: string,
  { parse, fields, schema }: AdkMessageOptions<T>,
): AdkLiveEvent<T>[] {
  if (!text) return [];
  try {
    const message: unknown = JSON.parse(text);
    const events = [(parse ? parse(message) : message) ?? []].flat() as AdkLiveEvent<T>[];
    return events.map((event) => {
      if (event.type !== 'put') return event;
      const row = withPlainDays(event.row, fields);
      return { ...event, row: schema ? parseRow(schema, row) : (row as T) };
    });
  } catch (cause) {
    const error = new AdkError('invalid-reply', 'A message could not be read.', { cause });
    return [{ type: 'refresh', error }];
  }
}
