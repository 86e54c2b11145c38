// A condition as a link spells it, which docs/reference/router.md describes. Users save links, so
// every later release must read what is written here, with the same meaning.
import type { AdkCondition, AdkValue } from '@adk/state';
import { MAX_WHERE_DEPTH } from '@adk/state/internal';

const GROUP = /\s*(and|or|not)\s*\(/iy;
const QUOTED = /\s*("[^"\\]*(?:\\.[^"\\]*)*")/y;
const NAME = /([^,():"]+)/y;
/** It may hold colons, as a time does. */
const VALUE = /([^,()"]+)/y;
/** Mail programs cut dots off the end of a link, and no URL can hold half of a surrogate pair. */
const NEEDS_QUOTES = /^$|^\s|[\s.]$|[,()"\p{Surrogate}]/u;
/** These operators take only text, so `7` needs no quotes. */
const TAKES_TEXT = /^(contains|startsWith|endsWith)$/;

/** `condition` in the form `and(status:eq:open,region:in:(EU,US))`. */
export function toText(condition: AdkCondition): string {
  if ('not' in condition) return `not(${toText(condition.not)})`;
  if ('and' in condition) return `and(${condition.and.map(toText).join()})`;
  if ('or' in condition) return `or(${condition.or.map(toText).join()})`;
  const { key, op, value } = condition;
  const write = (each: AdkValue): string =>
    typeof each === 'string' ? quoteIf(typed(each, op) !== each, each) : String(each);
  const head = `${quoteIf(key.includes(':'), key)}:${op}`;
  if (value === undefined) return head;
  return `${head}:${typeof value === 'object' ? `(${value.map(write).join()})` : write(value)}`;
}

/** The tree that `text` spells, not yet checked. Throws a sentence unless all of it can be read. */
export function fromText(text: string): unknown {
  let at = 0;

  function take(pattern: RegExp): string | undefined {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) at = pattern.lastIndex;
    return match?.[1];
  }

  function fail(): never {
    throw new Error(
      at < text.length ? `It cannot be read from character ${at + 1}.` : 'It ends too early.',
    );
  }

  function word(plain: RegExp, read: (text: string) => AdkValue = String): AdkValue {
    const quoted = take(QUOTED);
    try {
      return quoted ? JSON.parse(quoted) : read(take(plain)?.trim() || fail());
    } catch {
      return fail();
    }
  }

  /** The items up to the closing bracket. */
  function list(item: () => unknown): unknown[] {
    const items: unknown[] = [];
    while (!take(/\s*(\))/y)) {
      if (items.length && !take(/\s*(,)/y)) fail();
      items.push(item());
    }
    return items;
  }

  function node(depth: number): unknown {
    if (depth > MAX_WHERE_DEPTH) throw new Error(`It is nested more than ${MAX_WHERE_DEPTH} deep.`);
    const group = take(GROUP)?.toLowerCase();
    if (group) {
      const members = list(() => node(depth + 1));
      return { [group]: group === 'not' && members.length === 1 ? members[0] : members };
    }
    const key = word(NAME);
    const op = take(/\s*:\s*(\w+)/y) ?? fail();
    if (!take(/\s*(:)/y)) return { key, op };
    const value = (): AdkValue => word(VALUE, (plain) => typed(plain, op));
    return { key, op, value: take(/\s*(\()/y) ? list(value) : value() };
  }

  const tree = node(1);
  return text.slice(at).trim() ? fail() : tree;
}

/** What text without quotes stands for. Digits that a number would not give back, as in 007, stay text. */
function typed(text: string, op: string): AdkValue {
  if (TAKES_TEXT.test(op)) return text;
  if (/^(true|false)$/i.test(text)) return /^t/i.test(text);
  const numeric = String(+text) === text || /^-?(0|[1-9]\d*)\.\d+$/.test(text);
  return numeric && Number.isFinite(+text) ? +text : text;
}

function quoteIf(special: boolean, text: string): string {
  return special || NEEDS_QUOTES.test(text) ? JSON.stringify(text) : text;
}
