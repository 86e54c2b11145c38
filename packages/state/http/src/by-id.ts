import type { AdkReadOptions, ID } from '@adk/state';
import { isObject, readEach } from '@adk/state/internal';
import type { AdkDialectReply } from './dialect';
import { invalidReply } from './errors';
import type { Transport } from './transport';
import { rowUrl } from './url';

/** One row of the collection at `url`, and the reply that brought it. */
export async function readOne<T>(
  transport: Transport<T>,
  url: string,
  id: ID,
  options: AdkReadOptions,
): Promise<{ row: T; reply: AdkDialectReply }> {
  const reply = await transport.get(rowUrl(url, id), undefined, options);
  if (!isObject(reply.body)) throw invalidReply(reply, 'a row');
  return { row: transport.parsed(reply.body, reply), reply };
}

/** Those of these rows of the collection at `url` that exist. */
export function readMany<T>(
  transport: Transport<T>,
  url: string,
  ids: readonly ID[],
  options: AdkReadOptions,
): Promise<T[]> {
  return readEach(ids, async (id) => (await readOne(transport, url, id, options)).row);
}
