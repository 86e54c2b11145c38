// Version 1 of the URL format, as docs/router.md describes it. Links outlive releases: whatever is
// written here must stay readable, with the same meaning.
import type { AdkFilterValue, AdkSortKey, AdkValue } from '@adk/state';
import { cleanFilters, type Filters } from '@adk/state/internal';
import { changedFilters, changedParts, type State } from './state';

/** Query parameters of one list, by their names without the prefix. */
export type Parameters = readonly (readonly [name: string, value: string])[];

/** What a URL may ask for. */
export interface Bounds {
  readonly maxLimit: number;
  readonly sortKeys: readonly string[] | null;
  readonly filterKeys: readonly string[] | null;
}

const FILTER = 'filter.';
const QUOTED = /^"(?:[^"\\]|\\.)*"$/s;
/** Stands for the missing upper bound of a range. */
const OPEN = 'max';
const DIRECTION = /^(?:asc|desc)(?:ending)?$/i;
const DIRECTED = /^(.*[^\s:])[\s:]+((?:asc|desc)(?:ending)?)$/is;
// Half of a surrogate pair, which no URL can hold.
const BROKEN = /\p{Surrogate}/u;

/** The part of the state that a parameter belongs to, if any. */
export function partOf(name: string): keyof State | undefined {
  const plain = name.trim().toLowerCase();
  if (plain.startsWith(FILTER)) return 'filters';
  return (['page', 'limit', 'sort', 'search'] as const).find((part) => part === plain);
}

/** The parameters that say how `state` differs from `defaults`. */
export function encode(state: State, defaults: State): Parameters {
  const filters = new Map(Object.entries(state.filters ?? {}));
  return changedParts(state, defaults).flatMap((part): Parameters => {
    if (part === 'sort') return [[part, (state.sort ?? []).map(writeSortKey).join(',')]];
    if (part === 'search') return [[part, writeSearch(state.search ?? '')]];
    if (part !== 'filters') return [[part, String(state[part])]];
    return changedFilters(state.filters, defaults.filters).map((key) => [
      FILTER + quoteIf(/^[\s"]|\s$/.test(key), key),
      writeFilter(filters.get(key)),
    ]);
  });
}

/** `fallback`, overruled by each parameter that can be read. Never throws. */
export function decode(parameters: Parameters, fallback: State, bounds: Bounds): State {
  const of = (part: keyof State): Parameters => parameters.filter(([n]) => partOf(n) === part);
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

function readCount(values: string[]): number | undefined {
  const counts = values.filter((value) => /^\s*\+?\d+(\.0+)?\s*$/.test(value)).map(Number);
  return counts.findLast((count) => count > 0);
}

function writeSearch(text: string): string {
  return quoteIf(readSearch(text) !== text, text);
}

/** Quotes belong to the search, unless they are there to carry an escaped surrogate. */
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
    const key = known(unquote(signed.replace(/^[-+]\s*/, '')), allowed);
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
    const key = known(unquote(name.trim().slice(FILTER.length).trim()), allowed);
    if (key) texts.set(key, (texts.get(key) ?? new Set<string>()).add(value.trim()));
  }
  const filters = new Map(Object.entries(fallback));
  for (const [key, repeats] of texts) {
    const filter = readFilter([...repeats].filter(Boolean));
    if (filter !== undefined) filters.set(key, filter);
  }
  return cleanFilters('AdkUrlSync', Object.fromEntries(filters));
}

/** Empty text clears a filter. `undefined` means that the texts have no plain meaning. */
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
function known(key: string, allowed: readonly string[] | null): string | undefined {
  if (!allowed || allowed.includes(key)) return key;
  return allowed.find((each) => each.toLowerCase() === key.toLowerCase());
}

/** The trimmed stretches of `text` between the separators that stand outside quotes. */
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
