import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { onTestFinished } from 'vitest';

/** Serves 25 rows, named after the caller, with the total in headers only. */
export async function serveRows() {
  const api = { origin: '', requests: [] as string[], status: 200 };
  const server = createServer(({ url = '', headers }, response) => {
    api.requests.push(url);
    const params = new URL(url, api.origin).searchParams;
    const number = (...names: string[]) => Number(names.map((n) => params.get(n)).find(Boolean));
    const limit = number('_limit', 'limit', 'per_page');
    const start = number('offset') || ((number('_page', 'page') || 1) - 1) * limit;
    const name = headers.authorization ?? 'row';
    const all = Array.from({ length: 25 }, (_, i) => ({ id: i + 1, name: `${name} ${i + 1}` }));
    if (params.get('_order') === 'desc') all.reverse();
    const rows = all.slice(start, start + limit);
    response.writeHead(api.status, {
      'Content-Type': 'application/json',
      'X-Total-Count': all.length,
      'Content-Range': `${start}-${start + rows.length - 1}/${all.length}`,
      ...(start + limit < all.length && {
        Link: `</rows?page=${start / limit + 2}&per_page=${limit}>; rel="next"`,
      }),
    });
    response.end(JSON.stringify(api.status === 200 ? rows : {}));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  api.origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return api;
}
