import type { Identifiable } from '@adk/state';
import { isId, isObject, keyOf, mistake, show } from '@adk/state/internal';
import { fakeSource } from '@adk/state/testing';
import { http, HttpResponse, type HttpHandler, type HttpResponseResolver } from 'msw';
import { SERVERS } from './json-server';

/** Which server the handlers imitate. */
export interface AdkCollectionOptions {
  /** By default `json-server-v1`, like the HTTP piece. */
  dialect?: 'json-server-v1' | 'json-server-v0';
}

type Respond<T> = (value: T, request: Request) => Response | Promise<Response>;

/**
 * Handlers that serve a private copy of `rows` as json-server would: GET and POST at `url`, and
 * GET, PATCH and DELETE at `url/:id`.
 *
 * ```ts
 * server.use(...collectionHandlers('/api/todos', [{ id: 1, title: 'Buy milk' }]));
 * ```
 */
export function collectionHandlers<T extends Identifiable>(
  url: string,
  rows: readonly T[],
  { dialect = 'json-server-v1' }: AdkCollectionOptions = {},
): HttpHandler[] {
  const server = SERVERS.get(dialect);
  if (!server) {
    throw mistake(
      'collectionHandlers: dialect',
      dialect,
      `Use ${[...SERVERS.keys()].join(' or ')}.`,
    );
  }
  if (typeof url !== 'string' || !url.trim()) {
    throw mistake('collectionHandlers: url', url, 'Pass the URL of the collection.');
  }
  const base = url.replace(/\/$/, '');
  const source = fakeSource<Identifiable>(
    fakeSource(rows).rows.map((row) => ({ ...row, id: server.spell(row.id) })),
    { withId: (draft, id) => ({ ...draft, id: server.spell(id) }) },
  );

  const find = (id: unknown): Identifiable | undefined =>
    isId(id) ? source.rows.find((row) => keyOf(row.id) === keyOf(id)) : undefined;
  const withRow =
    (respond: Respond<Identifiable>): HttpResponseResolver =>
    ({ params, request }) => {
      const row = find(params['id']);
      return row ? respond(row, request) : HttpResponse.json(server.notFound, { status: 404 });
    };

  return [
    http.get(base, ({ request }) => {
      const asked = new URL(request.url);
      const other = server.unsupported.find((name) => asked.searchParams.has(name));
      if (other !== undefined) {
        return refuse(
          501,
          `the query has ${show(other)}, which is not imitated. Add a handler of your own for it.`,
        );
      }
      try {
        return server.list(source.rows, asked);
      } catch (error) {
        // As on the real server, when a `_like` pattern is broken.
        return refuse(500, String(error));
      }
    }),
    http.post(base, ({ request }) =>
      withBody(request, async ({ id, ...draft }) => {
        const kept = server.keepsClientId && isId(id);
        if (kept && find(id)) return refuse(500, `the id ${show(id)} is taken.`);
        const row = await source.create(kept ? { ...draft, id } : draft);
        const location = `${request.url.replace(/\/?(\?.*)?$/, '')}/${encodeURIComponent(row.id)}`;
        return HttpResponse.json(row, { status: 201, headers: server.createdHeaders(location) });
      }),
    ),
    http.get(
      `${base}/:id`,
      withRow((row) => HttpResponse.json(row)),
    ),
    http.patch(
      `${base}/:id`,
      withRow(({ id }, request) =>
        withBody(request, async (body) =>
          HttpResponse.json(await source.update(id, { ...body, id })),
        ),
      ),
    ),
    http.delete(
      `${base}/:id`,
      withRow(async (row) => {
        await source.remove(row.id);
        return HttpResponse.json(server.removedBody(row));
      }),
    ),
  ];
}

async function withBody(
  request: Request,
  respond: (body: Record<string, unknown>) => Promise<Response>,
): Promise<Response> {
  const body: unknown = await request.json().catch(() => undefined);
  return isObject(body) ? respond(body) : refuse(400, 'the body is not a JSON object.');
}

function refuse(status: number, reason: string): Response {
  return HttpResponse.json({ error: `collectionHandlers: ${reason}` }, { status });
}
