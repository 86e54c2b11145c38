import type { AdkValue, ID } from '@adk/state';
import { encode, withoutParams } from '../url';
import { quote } from './postgrest-filter';

// The server would not take one of these for a filter, and would write to every row.
const NOT_A_COLUMN = /^(select|columns|on_conflict|order|limit|offset|and|or)?$|\W/;

/** The collection's URL without its order and its page. */
export function unpaged(collection: string): string {
  return withoutParams(collection, /^(order|limit|offset)$/);
}

/** Adds an encoded test. The URL's own stay, even on this column: an id may be unique only within them. */
export function withTest(url: string, column: string, test: string): string {
  const name = NOT_A_COLUMN.test(column) ? quote(column) : column;
  return `${url}${url.includes('?') ? '&' : '?'}${encode(name)}=${test}`;
}

/** The encoded test for one value. Quotes would become a part of it. */
export function equalTo(value: AdkValue): string {
  return `eq.${encode(value)}`;
}

/** The encoded test for one of `ids`, kept short so that many fit in a URL. */
export function among(ids: readonly ID[]): string {
  return `in.(${ids.map((id) => (/^[\w-]+$/.test(`${id}`) ? id : encode(quote(id)))).join()})`;
}
