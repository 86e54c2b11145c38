import { AdkError, type AdkManyResult, type ID } from '@adk/state';
import { advice, attempt, isId, mistake } from '@adk/state/internal';
import type { AdkDialect, AdkDialectBulk, AdkDialectReply } from './dialect';
import type { Transport } from './transport';
import { checkExact, distinctIds } from './url';

type WriteMany = NonNullable<AdkDialect['updateMany']>;

/** For each of our bulk methods, the `write` whose work it does. */
const singleWrites = new WeakMap<WriteMany, AdkDialect['write']>();

/** `dialect` with `writeMany` as both of its bulk methods. */
export function withBulk(dialect: AdkDialect, writeMany: WriteMany): AdkDialect {
  singleWrites.set(writeMany, dialect.write);
  return { ...dialect, updateMany: writeMany, removeMany: writeMany };
}

/** Whether the dialect's server has this bulk endpoint. */
export function offersBulk(dialect: AdkDialect, method: 'updateMany' | 'removeMany'): boolean {
  const many = dialect[method];
  // The endpoint would bypass a `write` that a team has replaced, such as one that archives.
  return !!many && (!singleWrites.has(many) || singleWrites.get(many) === dialect.write);
}

/** Updates these rows of the collection at `url` or, without `changes`, removes them. */
export async function writeMany<T>(
  transport: Transport<T>,
  url: string,
  given: readonly ID[],
  changes: Partial<T> | undefined,
  options: { keepAlive?: boolean },
): Promise<AdkManyResult<T>> {
  const { dialect, fields } = transport;
  const method = changes ? 'updateMany' : 'removeMany';
  if (!offersBulk(dialect, method)) {
    throw new AdkError('unsupported', 'This server has no bulk endpoint.');
  }
  for (const id of given) {
    if (!isId(id)) throw mistake('httpSource: id', id, advice('Use a number or text.'));
    checkExact(id);
  }
  const ids = distinctIds(given);
  const idle = changes && Object.values(changes).every((value) => value === undefined);
  if (!ids.length || idle) return { failed: [], rows: [] };

  let reply: AdkDialectReply;
  const send: AdkDialectBulk['send'] = async (request) =>
    (reply = await transport.write(request, options));
  const { failed = [], rows = [] } = await dialect[method]!({
    collection: url,
    ids,
    changes,
    fields,
    send,
  });
  // A row that fails its check was written all the same. The next read reports it.
  return {
    failed,
    rows: rows.flatMap((row) => attempt(() => [transport.parsed(row, reply)]) ?? []),
  };
}
