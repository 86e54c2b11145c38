import type { ID, Identifiable } from '@adk/state';
import { HttpResponse } from 'msw';
import { selectV0 } from './select-v0';
import { selectV1 } from './select-v1';

/** What differs between two servers. */
export interface Server {
  /** The query parameters of the real server that are not imitated. */
  readonly unsupported: readonly string[];
  /** Whether a created row keeps the id that the client gave it. */
  readonly keepsClientId: boolean;
  /** The body of a 404. */
  readonly notFound: object;
  spell(id: ID): ID;
  list(rows: readonly Identifiable[], url: URL): Response;
  createdHeaders(url: string): Record<string, string>;
  removedBody(row: Identifiable): object;
}

function positive(url: URL, name: string, fallback: number): number {
  const value = Number.parseInt(url.searchParams.get(name) ?? '', 10);
  return Number.isSafeInteger(value) && value >= 1 ? value : fallback;
}

const version1: Server = {
  unsupported: ['_embed'],
  keepsClientId: false,
  notFound: { error: 'Not Found' },
  spell: String,
  createdHeaders: () => ({}),
  removedBody: (row) => row,
  list(rows, asked) {
    // The server drops everything from a second `?` onwards.
    const url = new URL(asked.href.split('?', 2).join('?'));
    const all = selectV1(rows, url);
    if (!url.searchParams.has('_page')) return HttpResponse.json(all);
    const limit = url.searchParams.get('_per_page') === '0' ? 1 : positive(url, '_per_page', 10);
    const pages = Math.max(1, Math.ceil(all.length / limit));
    const page = Math.min(positive(url, '_page', 1), pages);
    return HttpResponse.json({
      first: 1,
      prev: page > 1 ? page - 1 : null,
      next: page < pages ? page + 1 : null,
      last: pages,
      pages,
      items: all.length,
      data: all.slice((page - 1) * limit, page * limit),
    });
  },
};

function links(url: URL, page: number, last: number): string {
  if (last <= 1 || page > last) return '';
  const targets = {
    first: 1,
    prev: page > 1 && page - 1,
    next: page < last && page + 1,
    last,
  };
  return Object.entries(targets)
    .filter(([, target]) => target)
    .map(([rel, target]) => {
      const link = new URL(url);
      link.searchParams.set('_page', String(target));
      return `<${link.href}>; rel="${rel}"`;
    })
    .join(', ');
}

const version017: Server = {
  unsupported: ['_start', '_end', '_embed', '_expand', '_delay'],
  keepsClientId: true,
  notFound: {},
  spell: (id) => id,
  createdHeaders: (url) => ({ Location: url, 'Access-Control-Expose-Headers': 'Location' }),
  removedBody: () => ({}),
  list(rows, url) {
    const all = selectV0(rows, url);
    const paged = url.searchParams.has('_page');
    if (!paged && !url.searchParams.has('_limit')) return HttpResponse.json(all);
    const page = positive(url, '_page', 1);
    const limit = positive(url, '_limit', 10);
    const headers = {
      'X-Total-Count': String(all.length),
      'Access-Control-Expose-Headers': paged ? 'X-Total-Count, Link' : 'X-Total-Count',
      ...(paged && { Link: links(url, page, Math.ceil(all.length / limit)) }),
    };
    return HttpResponse.json(all.slice((page - 1) * limit, page * limit), { headers });
  },
};

/** The servers by dialect name. */
export const SERVERS = new Map([
  ['json-server-v1', version1],
  ['json-server-v0', version017],
]);
