import { fieldReader } from './field-reader';

const USUAL_KEYS = ['name', 'title', 'label'];
const MAX_LENGTH = 80;

/** What to call the row of a write: its field `key`, or else its name, title, label or first text. */
export function rowName(
  { id, row, changes = {} }: { id?: unknown; row?: object; changes?: object },
  key?: string,
): string | undefined {
  const name =
    (key ? [key] : USUAL_KEYS)
      .flatMap((each) => [row, changes].map((fields) => fields && fieldReader(each)(fields)))
      .find((value) => typeof value === 'number' || isText(value)) ?? firstText(row ?? changes, id);
  return name === undefined ? undefined : shortened(`${name}`);
}

/** `text`, cut to a length that fits in a notice. */
export function shortened(text: string): string {
  const letters = [...text];
  return letters.length > MAX_LENGTH ? `${letters.slice(0, MAX_LENGTH).join('')}…` : text;
}

function firstText(fields: object, id: unknown): unknown {
  return Object.entries(fields).find(
    ([key, value]) => key !== 'id' && value !== id && isText(value),
  )?.[1];
}

function isText(value: unknown): boolean {
  return typeof value === 'string' && value.trim() !== '';
}
