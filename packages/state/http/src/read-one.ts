import { HttpErrorResponse } from '@angular/common/http';
import { AdkError, type AdkReadOptions, type ID } from '@adk/state';
import { attempt, isGone, isId } from '@adk/state/internal';
import type { AdkDialectLookup, AdkDialectReply } from './dialect';
import { notFound } from './errors';
import { foundRow } from './found-row';
import type { Transport } from './transport';
import { checkExact, fitsPath, idFromText, rowUrl } from './url';

const WRITE_HEADER = /^(content-|if-|prefer$|idempotency-|x-http-method)/i;

/** One row of the collection at `url`, and the reply that brought it. */
export async function readOne<T>(
  transport: Transport<T>,
  url: string,
  id: ID,
  options: AdkReadOptions,
): Promise<{ row: T; reply: AdkDialectReply }> {
  checkExact(id);
  const spell = ([each]: readonly ID[]): AdkDialectLookup | null => lookup(transport, url, each);
  if (!isId(id) || !spell([id])) throw notFound();
  let reply: AdkDialectReply;
  try {
    reply = await getByIds(transport, [id], spell, options);
  } catch (error) {
    const missing = isGone(error) || (await isWrongType(transport, url, id, error, options));
    throw missing ? notFound((error as AdkError).cause) : error;
  }
  return { row: transport.parsed(foundRow(transport.dialect, reply, id), reply), reply };
}

/**
 * Sends what `spell` makes of `ids`. An id from the address bar is text whatever the key's type, so
 * after a refusal it sends them as numbers, and then as text, if that makes another request.
 */
export async function getByIds<T>(
  transport: Transport<T>,
  ids: readonly ID[],
  spell: (ids: readonly ID[]) => AdkDialectLookup | null,
  options: AdkReadOptions,
): Promise<AdkDialectReply> {
  const sent = new Set<string>();
  let refusal: unknown;
  for (const spelling of [ids, ids.map((id) => idFromText(`${id}`)), ids.map(String)]) {
    const request = spell(spelling);
    if (!request || sent.has(request.url)) continue;
    sent.add(request.url);
    try {
      return await transport.get(request.url, request.headers, options);
    } catch (error) {
      if (!isBadRequest(error)) throw error;
      refusal ??= error;
    }
  }
  throw refusal;
}

/** Whether the server found fault with what a request holds. */
export function isBadRequest(error: unknown): boolean {
  return error instanceof AdkError && (error.status === 400 || error.status === 422);
}

function lookup<T>(
  { dialect, fields }: Transport<T>,
  collection: string,
  id: ID,
): AdkDialectLookup | null {
  if (dialect.requestOne) return dialect.requestOne(collection, id, fields);
  if (!fitsPath(id)) return null;
  const plain = { collection, id, method: 'PATCH', url: rowUrl(collection, id), body: {} };
  const { method, url, headers = {} } = { ...plain, ...attempt(() => dialect.write?.(plain)) };
  const kept = Object.entries(headers).filter(([name]) => !WRITE_HEADER.test(name));
  // With another method, the URL may name an action, which a read must not set off.
  return {
    url: /^(PATCH|PUT)$/i.test(method) ? url : plain.url,
    headers: Object.fromEntries(kept),
  };
}

/** Whether the server refused `id` for not suiting the key, as `abc` does not suit an integer. */
async function isWrongType<T>(
  transport: Transport<T>,
  url: string,
  id: ID,
  error: unknown,
  options: AdkReadOptions,
): Promise<boolean> {
  const { cause } = error as AdkError;
  if (!isBadRequest(error) || !(cause instanceof HttpErrorResponse)) return false;
  const { dialect } = transport;
  const { status, headers, error: body } = cause;
  if (dialect.refusesId) {
    return !!attempt(() => dialect.refusesId?.({ status, headers, body, url }, id));
  }
  // The id is at fault if the server takes the same request with a small integer.
  const probe = !/^\d{1,9}$/.test(`${id}`) && lookup(transport, url, 0);
  return !!probe && transport.get(probe.url, probe.headers, options).then(() => true, isGone);
}
