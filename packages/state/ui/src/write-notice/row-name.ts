import type { AdkWriteError } from '@adk/state/collection';
import { fieldReader } from '@adk/state/internal';

const USUAL_KEYS = ['name', 'title', 'label'];
const MAX_LENGTH = 80;

/** What to call the row of a failed write: its field `key`, or else its name, title, label or first text. */
export function rowName(
  { id, row, changes }: AdkWriteError<object>,
  key?: string,
): string | undefined {
  const name =
    (key ? [key] : USUAL_KEYS)
      .flatMap((each) => [row, changes].map((fields) => fields && fieldReader(each)(fields)))
      .find((value) => typeof value === 'number' || isText(value)) ?? firstText(row ?? changes, id);
  if (name === undefined) return undefined;
  const letters = [...`${name}`];
  return letters.length > MAX_LENGTH ? `${letters.slice(0, MAX_LENGTH).join('')}…` : `${name}`;
}

function firstText(fields: object, id: unknown): unknown {
  return Object.values(fields).find((value) => value !== id && isText(value));
}

function isText(value: unknown): boolean {
  return typeof value === 'string' && value.trim() !== '';
}
