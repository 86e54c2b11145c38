import type { AdkSource, ID, Identifiable } from '@adk/state';
import { HttpResponse } from 'msw';

/** What differs between two servers. */
export interface Server {
  /** The query parameters that it understands. */
  readonly parameters: readonly string[];
  /** Whether a created row keeps the id that the client gave it. */
  readonly keepsClientId: boolean;
  /** The body of a 404. */
  readonly notFound: object;
  spell(id: ID): ID;
  list(source: AdkSource<Identifiable>, url: URL): Promise<Response>;
  createdHeaders(url: string): Record<string, string>;
  removedBody(row: Identifiable): object;
}

function positive(url: URL, name: string, fallback: number): number {
  const value = Number.parseInt(url.searchParams.get(name) ?? '', 10);
  return Number.isSafeInteger(value) && value >= 1 ? value : fallback;
}

const version1: Server = {
  parameters: ['_page', '_per_page'],
  keepsClientId: false,
  notFound: { error: 'Not Found' },
  spell: String,
  createdHeaders: () => ({}),
  removedBody: (row) => row,
  async list(source, url) {
    const { items: all } = await source.get({});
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
      data: (await source.get({ page, limit })).items,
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
  parameters: ['_page', '_limit', '_per_page'],
  keepsClientId: true,
  notFound: {},
  spell: (id) => id,
  createdHeaders: (url) => ({ Location: url, 'Access-Control-Expose-Headers': 'Location' }),
  removedBody: () => ({}),
  async list(source, url) {
    const paged = url.searchParams.has('_page');
    if (!paged && !url.searchParams.has('_limit')) {
      return HttpResponse.json((await source.get({})).items);
    }
    const page = positive(url, '_page', 1);
    const limit = positive(url, '_limit', 10);
    const { items, total } = await source.get({ page, limit });
    const headers = {
      'X-Total-Count': String(total),
      'Access-Control-Expose-Headers': paged ? 'X-Total-Count, Link' : 'X-Total-Count',
      ...(paged && { Link: links(url, page, Math.ceil(Number(total) / limit)) }),
    };
    return HttpResponse.json(items, { headers });
  },
};

/** The servers by dialect name. */
export const SERVERS = new Map([
  ['json-server-1', version1],
  ['json-server-0.17', version017],
]);
