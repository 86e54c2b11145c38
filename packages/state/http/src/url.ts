import type { ID } from '@adk/state';
import { advice, isId, isUnsafeInteger, keyOf, mistake } from '@adk/state/internal';
import type { AdkDialectRequest } from './dialect';

/** Returns `url` if it has any text, and throws otherwise. */
export function checkUrl(subject: string, url: unknown): string {
  if (typeof url === 'string' && url.trim()) return url.trim();
  throw mistake(subject, url, advice('Give the URL of a collection.'));
}

/** The path and the query string of `url`, without its fragment. */
export function splitUrl(url: string): [path: string, search: string] {
  const [path, ...rest] = url.split('#')[0].split('?');
  // json-server 1.x discards everything from a second question mark on.
  return [path, rest.join('%3F')];
}

/** Adds `params` to `url`, in place of any of its own that have the same name. */
export function withParams(url: string, params: AdkDialectRequest['params'] = {}): string {
  const [path, search] = splitUrl(url);
  const given = Object.entries(params).filter(([, value]) => value !== undefined);
  const pairs = [
    ...search
      .split('&')
      .filter((pair) => pair && !given.some(([name]) => new URLSearchParams(pair).has(name))),
    ...given.flatMap(([name, values]) =>
      [values].flat().map((value) => `${encode(name)}=${encode(value)}`),
    ),
  ];
  return pairs.length ? `${path}?${pairs.join('&')}` : path;
}

/** The URL of one row of the collection at `url`. */
export function rowUrl(url: string, id: ID): string {
  // However they are encoded, "", "." and ".." address the collection or its parent.
  if (!isId(id) || /^\.{0,2}$/.test(`${id}`)) {
    throw mistake(
      'httpSource: id',
      id,
      advice('Use a number, or text other than "", "." and "..".'),
    );
  }
  if (isUnsafeInteger(id)) {
    throw mistake('httpSource: id', id, 'A number this large may have been rounded. Use text.');
  }
  const [path, search] = splitUrl(url);
  const row = path.endsWith('/') ? `${encode(id)}/` : `/${encode(id)}`;
  return path + row + (search && `?${search}`);
}

/** The id that a URL spells as `text`: a number if JSON can carry it exactly, and else the text. */
export function idFromText(text: string): ID {
  const id = keyOf(text);
  return isUnsafeInteger(id) ? text : id;
}

/** The last segment of the path of `url`, still encoded. */
export function lastSegment(url: string): string {
  return splitUrl(url)[0].split('/').filter(Boolean).pop() ?? '';
}

/** `url` without the parameters whose names match. */
export function withoutParams(url: string, names: RegExp): string {
  const [path, search] = splitUrl(url);
  const kept = search
    .split('&')
    .filter((pair) => ![...new URLSearchParams(pair).keys()].some((name) => names.test(name)));
  return withParams(`${path}?${kept.join('&')}`);
}

/** `value` as text that is safe in any part of a URL. */
export function encode(value: unknown): string {
  // Truncated text may end in a lone surrogate, which makes `encodeURIComponent` throw.
  return encodeURIComponent(String(value).replace(/\p{Cs}/gu, '\uFFFD'));
}
