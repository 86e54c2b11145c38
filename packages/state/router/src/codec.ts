// The URL format, as docs/reference/router.md describes it. Users save links, so
// every later release must read what is written here, with the same meaning.
import type { AdkFilterValue, AdkSortKey, AdkValue } from '@adk/state';
import {
  cleanFilters,
  isStatePart,
  notPlainJson,
  type Filters,
  type StatePart,
} from '@adk/state/internal';
import { changedFilters, changedParts, type State } from './state';

/** Query parameters of one list, by their names without the prefix. */
export type Parameters = readonly (readonly [name: string, value: string])[];

/** What a URL may ask for. */
export interface Bounds {
  readonly maxLimit: number;
  readonly sortKeys: readonly string[] | null;
  readonly filterKeys: readonly string[] | null;
}

/** Ends a link of version 2, in which an absent part means the default and not what is stored. */
export const COMPLETE = ['adk', '2'] as const;

const FILTER = 'filter.';
const QUOTED = /^"(?:[^"\\]|\\.)*"$/s;
/** Stands for the missing upper bound of a range. */
const OPEN = 'max';
const DIRECTION = /^(?:asc|desc)(?:ending)?$/i;
const DIRECTED = /^(.*[^\s:])[\s:]+((?:asc|desc)(?:ending)?)$/is;
// Half of a surrogate pair, which no URL can hold.
const BROKEN = /\p{Surrogate}/u;

/** The part of `state` that a parameter belongs to, if any. */
export function partOf(name: string, state: State): keyof State | undefined {
  const plain = name.trim().toLowerCase();
  const parts = Object.keys(state) as (keyof State)[];
  return parts.find((part) =>
    part === 'filters' ? plain.startsWith(FILTER) : part.toLowerCase() === plain,
  );
}

/** Whether the parameters say that they are the whole state. */
export function isComplete(parameters: Parameters): boolean {
  return parameters.some(([name, value]) => name === COMPLETE[0] && value === COMPLETE[1]);
}

/** The parameters that say how `state` differs from `defaults`. `where` is its condition as text. */
export function encode(state: State, defaults: State, where = ''): Parameters {
  const filters = new Map(Object.entries(state.filters ?? {}));
  return changedParts(state, defaults).flatMap((part): Parameters => {
    if (isStatePart(part)) return notPlainJson(state[part]) ? [] : [[part, writeJson(state[part])]];
    if (part === 'sort') return [[part, (state.sort ?? []).map(writeSortKey).join(',')]];
    if (part === 'search') return [[part, writeSearch(state.search ?? '')]];
    if (part === 'where') return [[part, where]];
    if (part !== 'filters') return [[part, String(state[part])]];
    return changedFilters(state.filters, defaults.filters).map((key) => [
      FILTER + quoteIf(/^[\s"]|\s$/.test(key), key),
      writeFilter(filters.get(key)),
    ]);
  });
}

/**
 * `fallback`, with each part that the parameters give in readable form. It never throws. The
 * `provideAdkState` values are left to `readState`, and the condition to `WhereParameter`.
 */
export function decode(parameters: Parameters, fallback: State, bounds: Bounds): State {
  const of = (part: keyof State): Parameters =>
    parameters.filter(([n]) => partOf(n, fallback) === part);
  const values = (part: keyof State): string[] => of(part).map(([, value]) => value);
  const limit = readCount(values('limit'));
  const page = readCount(values('page'));
  const read: State = {
    page: Number.isSafeInteger(page) ? page : undefined,
    limit: limit && Math.min(limit, bounds.maxLimit),
    sort: readSort(values('sort'), bounds.sortKeys),
    search: values('search').map(readSearch).at(-1),
    filters: readFilters(of('filters'), fallback.filters ?? {}, bounds.filterKeys),
  };
  const parts = Object.keys(fallback) as (keyof State)[];
  return Object.fromEntries(parts.map((part) => [part, read[part] ?? fallback[part]]));
}

/** The values that the parameters give for one `provideAdkState` part, not yet checked. */
export function readState(parameters: Parameters, part: StatePart): unknown[] {
  return parameters
    .filter(([name]) => partOf(name, { [part]: null }))
    .map(([, text]) => readJson(text.trim()));
}

/** JSON, except that text goes without quotes where it reads back as the same text. */
function writeJson(value: unknown): string {
  if (typeof value !== 'string') return JSON.stringify(value);
  return quoteIf(/^[\s"[{]|[\s.]$/.test(value) || readJson(value) !== value, value);
}

function readJson(text: string): unknown {
  if (text === 'null') return null;
  try {
    return /^[[{]/.test(text) ? JSON.parse(text) : readValue(text);
  } catch {
    // Typed text such as `[draft]`.
    return text;
  }
}

function readCount(values: string[]): number | undefined {
  const counts = values.filter((value) => /^\s*\+?\d+(\.0+)?\s*$/.test(value)).map(Number);
  return counts.findLast((count) => count > 0);
}

function writeSearch(text: string): string {
  return quoteIf(readSearch(text) !== text, text);
}

/** Quotes are part of the search text, unless they enclose an escaped surrogate. */
function readSearch(text: string): string {
  return text.includes('\\ud') && QUOTED.test(text) ? unquote(text) : text;
}

function writeSortKey({ key, direction }: AdkSortKey): string {
  const special = /^[-+]|[\s,:"]/.test(key) || DIRECTION.test(key);
  return (direction === 'desc' ? '-' : '') + quoteIf(special, key);
}

function readSort(values: string[], allowed: Bounds['sortKeys']): AdkSortKey[] | undefined {
  const items = values.flatMap((value) => split(value, ',')).filter(Boolean);
  if (!items.length) return values.length ? [] : undefined;
  const keys = new Map<string, AdkSortKey>();
  items.forEach((item, index) => {
    if (DIRECTION.test(item)) return;
    const next = items[index + 1] ?? '';
    const [, signed = item, word = DIRECTION.test(next) ? next : ''] = DIRECTED.exec(item) ?? [];
    const key = allowedKey(unquote(signed.replace(/^[-+]\s*/, '')), allowed);
    const descending = word ? /^d/i.test(word) : signed.startsWith('-');
    if (key && !keys.has(key)) keys.set(key, { key, direction: descending ? 'desc' : 'asc' });
  });
  return keys.size ? [...keys.values()] : undefined;
}

function writeFilter(filter: AdkFilterValue | undefined): string {
  if (typeof filter !== 'object') return writeValue(filter);
  if ('length' in filter) return filter.map(writeValue).join(',') + (filter.length > 1 ? '' : ',');
  // Mail and chat programs cut dots off the end of a link, which would turn `5..` into `5`.
  const max = filter.max === undefined ? OPEN : writeValue(filter.max);
  return `${writeValue(filter.min)}..${filter.max === OPEN ? JSON.stringify(OPEN) : max}`;
}

function readFilters(given: Parameters, fallback: Filters, allowed: Bounds['filterKeys']): Filters {
  const texts = new Map<string, Set<string>>();
  for (const [name, value] of given) {
    const key = allowedKey(unquote(name.trim().slice(FILTER.length).trim()), allowed);
    if (key) texts.set(key, (texts.get(key) ?? new Set<string>()).add(value.trim()));
  }
  const filters = new Map(Object.entries(fallback));
  for (const [key, repeats] of texts) {
    const filter = readFilter([...repeats].filter(Boolean));
    if (filter !== undefined) filters.set(key, filter);
  }
  return cleanFilters('AdkUrlSync', Object.fromEntries(filters));
}

/** Empty text clears a filter. `undefined` means that the texts cannot be read. */
function readFilter(texts: string[]): AdkFilterValue | undefined {
  const items = texts.flatMap((text) => split(text, ',')).map((item) => split(item, '..'));
  if (items.length > 1) {
    return items.some((ends) => ends.length > 1) ? undefined : items.flat().map(readValue);
  }
  const [min = '', max, ...excess] = items[0] ?? [];
  if (max === undefined) return readValue(min);
  return excess.length
    ? undefined
    : { min: readValue(min), max: max === OPEN ? '' : readValue(max) };
}

function writeValue(value: AdkValue | undefined): string {
  if (typeof value !== 'string') return String(value ?? '');
  return quoteIf(/^[\s.]|[\s.]$|[,"]|\.\./.test(value) || readValue(value) !== value, value);
}

function readValue(text: string): AdkValue {
  if (/^(true|false)$/i.test(text)) return text.toLowerCase() === 'true';
  // Digits that a number would not give back, as in 007 or a long id, stay text.
  const numeric = String(+text) === text || /^-?(0|[1-9]\d*)\.\d+$/.test(text);
  return numeric && Number.isFinite(+text) ? +text : unquote(text);
}

/** The allowed key that `key` stands for, whatever its case. */
function allowedKey(key: string, allowed: readonly string[] | null): string | undefined {
  if (!allowed || allowed.includes(key)) return key;
  return allowed.find((each) => each.toLowerCase() === key.toLowerCase());
}

/** Splits `text` at the separators outside quotes, and trims each item. */
function split(text: string, separator: ',' | '..'): string[] {
  const items: string[] = [];
  let start = 0;
  // If one quote is never closed, no later one is. Searching again would take quadratic time.
  let mayClose = true;
  for (let at = 0; at < text.length; at++) {
    if (mayClose && text[at] === '"') {
      const end = closingQuote(text, at);
      mayClose = end > 0;
      if (mayClose) at = end;
    } else if (text.startsWith(separator, at)) {
      items.push(text.slice(start, at));
      start = at + separator.length;
      at = start - 1;
    }
  }
  return [...items, text.slice(start)].map((item) => item.trim());
}

/** The index of the quote that closes the one at `start`, or -1. */
function closingQuote(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at += text[at] === '\\' ? 2 : 1) {
    if (text[at] === '"') return at;
  }
  return -1;
}

function quoteIf(special: boolean, text: string): string {
  return special || BROKEN.test(text) ? JSON.stringify(text) : text;
}

function unquote(text: string): string {
  if (!QUOTED.test(text)) return text;
  try {
    return JSON.parse(text) as string;
  } catch {
    // Typed by hand, with a backslash that escapes nothing.
    return text.slice(1, -1);
  }
}
