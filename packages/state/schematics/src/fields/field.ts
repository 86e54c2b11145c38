/** What an input or a cell can show. A `localTime` is a date and time without a zone. */
export type Kind = 'text' | 'number' | 'boolean' | 'date' | 'timestamp' | 'localTime';

/** One field of a row, whichever file it was read from. */
export interface Field {
  name: string;
  /** Its TypeScript type, without `null`. */
  type: string;
  /** It has none if it holds an object, an array or a mix. */
  kind?: Kind;
  nullable?: boolean;
  /** The only values that it can have. */
  choices?: (string | number)[];
  /** Whether a row may lack it. */
  optional?: boolean;
  /** Whether the server takes it, but never sends it. */
  writeOnly?: boolean;
  /** How it is written. A field that only the server sets has none. */
  input?: Input;
}

/** What the server accepts for a field. */
export interface Input {
  /** Whether a new row needs a value. */
  required?: boolean;
  /** Whether a blank is left out of a new row, and not sent as `null` or `''`. */
  omitBlank?: boolean;
  choices?: (string | number)[];
  initial?: string | number | boolean;
  format?: string;
  multiline?: boolean;
  integer?: boolean;
  min?: number;
  max?: number;
  maxLength?: number;
}

/** What a file says about a collection. */
export interface Description {
  fields: Field[];
  /** The member of a reply that holds the rows, or `''` for a bare array, if the file tells. */
  envelope?: string;
  /** The name of the last parameter in a row's path. */
  idParameter?: string;
  canCreate: boolean;
  canRemove: boolean;
  /** What the user should know about the result. */
  warnings: string[];
}

export type Json = Record<string, unknown>;

export function isObject(value: unknown): value is Json {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The value if it is an object, and else an empty one. */
export function asObject(value: unknown): Json {
  return isObject(value) ? value : {};
}

export function asArray(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

/** A name without case and separators, so that `order_id` matches `orderId`. */
export function loose(name: string): string {
  return name.toLowerCase().replace(/[-_ ]/g, '');
}

const ENVELOPES = ['data', 'results', 'items', 'content', 'value', '_embedded'];

/** Chooses the member that holds the rows, among those of a reply that could. */
export function chooseEnvelope(members: string[], collection: string): string | undefined {
  const wanted = [collection, ...ENVELOPES].map(loose);
  const known = wanted.flatMap((name) => members.filter((member) => loose(member) === name));
  return known[0] ?? (members.length === 1 ? members[0] : undefined);
}

/** Whether an object with these members is a JSON:API resource. */
export function isResource(members: string[]): boolean {
  const isKnown = (name: string): boolean =>
    /^(id|type|attributes|relationships|links|meta)$/.test(name);
  return members.includes('type') && members.includes('attributes') && members.every(isKnown);
}

/** Whether a field's name suggests a text of several lines. */
export function soundsLong(name: string): boolean {
  return /(description|notes?|comments?|body|bio|summary|message)$/i.test(name);
}
