import { PlatformLocation } from '@angular/common';
import type { Injector } from '@angular/core';
import { AdkError } from '@adk/state';
import { show } from '@adk/state/internal';
import { splitUrl } from './url';

const HAS_HOST = /^([a-z][\w+.-]*:|[/\\]{2})/i;

/** A link that yields its URL only once it is checked against the collection's. */
export type AdkNextLink = (
  collection: string,
  injector: Injector,
  allowedOrigins?: readonly string[],
) => string;

/**
 * Lets a dialect follow a link that the server sent, which may be relative to the collection's URL.
 * One to another origin is refused, unless `allowedOrigins` lists it.
 */
export function nextLink(url: string): AdkNextLink {
  return (collection, injector, allowedOrigins) =>
    checkLink(url, collection, injector.get(PlatformLocation), allowedOrigins);
}

/**
 * The URL to request for a next link of the collection at `base`. Interceptors attach credentials
 * to whatever is requested, so a link that leaves the collection's origin must be `allowed`.
 */
function checkLink(
  link: string,
  base: string,
  location: PlatformLocation,
  allowed: readonly string[] = [],
): string {
  let home: URL, target: URL;
  try {
    // A page that is rendered on a server may have no address, and then no origin matches its own.
    const page = /^[\w+.-]+:\/\/[^/]/.test(location.href) ? location.href : 'http://page.invalid';
    home = new URL(base, new URL(location.getBaseHrefFromDOM() || '', page));
    target = new URL(link, home);
  } catch (cause) {
    throw new AdkError('invalid-reply', 'The next link is not a URL.', { cause });
  }
  const login = ({ username, password }: URL): string => `${username}:${password}`;
  if (login(target) !== ':' && login(target) !== login(home)) {
    throw new AdkError('unsupported', 'The next link holds credentials.');
  }
  const origin = originOf(target);
  if (origin !== originOf(home)) {
    if (allowed.some((each) => each.replace(/\/$/, '') === origin)) return target.href;
    const message = `The next link leads to ${show(origin)}, which allowedOrigins does not list.`;
    throw new AdkError('unsupported', message);
  }
  // What was relative stays so, for interceptors that add a host and for the transfer cache.
  if (link[0] === '?') return splitUrl(base)[0] + target.search;
  const path = target.pathname + target.search;
  return [link, base, path].some((url) => HAS_HOST.test(url)) ? target.href : path;
}

/** `URL.origin` is `null` for every scheme of an app's own, and sees through `blob:`. */
function originOf({ protocol, host }: URL): string {
  return `${protocol}//${host}`;
}

/** Restates a link that is relative to the request `url`, which need not be the collection's. */
export function rebaseLink(link: string, url: string): string {
  if (HAS_HOST.test(link)) return link;
  if (/^https?:/i.test(url)) return new URL(link, url).href;
  if (url[0] !== '/' || /^[/\\]/.test(link)) return link;
  const [path] = splitUrl(url);
  return (link[0] === '?' ? path : path.slice(0, path.lastIndexOf('/') + 1)) + link;
}
