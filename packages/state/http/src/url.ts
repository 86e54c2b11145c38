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

/** Whether `id` can end a path. However encoded, "", "." and ".." address the collection or its parent. */
export function fitsPath(id: ID): boolean {
  return isId(id) && !/^\.{0,2}$/.test(`${id}`);
}

/** Throws if `id` is a number that may have been rounded, and so may name another row. */
export function checkExact(id: ID): void {
  if (isUnsafeInteger(id)) {
    throw mistake('httpSource: id', id, 'A number this large may have been rounded. Use text.');
  }
}

/** The URL of one row of the collection at `url`. */
export function rowUrl(url: string, id: ID): string {
  if (!fitsPath(id)) {
    throw mistake(
      'httpSource: id',
      id,
      advice('Use a number, or text other than "", "." and "..".'),
    );
  }
  checkExact(id);
  const [path, search] = splitUrl(url);
  const row = path.endsWith('/') ? `${encode(id)}/` : `/${encode(id)}`;
  return path + row + (search && `?${search}`);
}

/** The id that a URL spells as `text`: a number if JSON can carry it exactly, and else the text. */
export function idFromText(text: string): ID {
  const id = keyOf(text);
  return isUnsafeInteger(id) ? text : id;
}

/** The parameters of `url`, decoded. */
export function paramsOf(url: string): URLSearchParams {
  return new URLSearchParams(splitUrl(url)[1]);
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

/** Each id once, counting `1` and `'1'` as the same. */
export function distinctIds(ids: readonly ID[]): ID[] {
  return [...new Map(ids.map((id) => [keyOf(id), id])).values()];
}

/** `ids` in as few runs as keep the `size` of each within `max`. An id that is too long goes alone. */
export function splitIds(
  ids: readonly ID[],
  max: number,
  size: (ids: readonly ID[]) => number,
): ID[][] {
  const runs: ID[][] = [];
  for (let start = 0; start < ids.length;) {
    // Every id takes a character at least.
    let [fits, most] = [1, Math.min(ids.length - start, max)];
    while (fits < most) {
      const count = Math.ceil((fits + most) / 2);
      if (size(ids.slice(start, start + count)) <= max) fits = count;
      else most = count - 1;
    }
    runs.push(ids.slice(start, (start += fits)));
  }
  return runs;
}
