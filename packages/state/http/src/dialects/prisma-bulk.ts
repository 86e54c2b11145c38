import { AdkError, type AdkManyResult, type ID } from '@adk/state';
import { isObject } from '@adk/state/internal';
import type { AdkDialectBulk, AdkDialectReply } from '../dialect';
import { invalidReply } from '../errors';
import { lastSegment, splitIds, splitUrl } from '../url';
import { failing, idsIn, missing, writeRuns } from './bulk-runs';
import { withDaysAsTimes } from './prisma-days';
import { argsFor, operationUrl } from './prisma-url';

/** The characters of ids in one request. A remove names them twice, and Express reads 100 KB. */
const MAX_IDS_LENGTH = 40_000;

/** Writes many rows that also meet the URL's own `where`. `among` spells the test for some ids. */
export function prismaBulk(
  { collection, ids, changes, fields, send }: AdkDialectBulk,
  idField: string,
  among: (ids: readonly ID[]) => object,
): Promise<AdkManyResult<unknown>> {
  const onlyId = { [idField]: true };

  async function update(run: readonly ID[]): Promise<AdkManyResult<unknown>> {
    const { where, select, include, omit } = argsFor(collection, among(run));
    // This operation cannot return relations, and a row without them is not the list's row.
    const whole = !select && !include;
    const body = {
      where,
      data: withDaysAsTimes(changes, fields),
      ...(whole ? { omit } : { select: onlyId }),
    };
    const url = operationUrl(collection, 'updateManyAndReturn');
    const reply = await send({ method: 'PATCH', url, body });
    const rows = dataIn(reply);
    return { failed: missing(run, idsIn(rows, idField, reply)), rows: whole ? rows : [] };
  }

  /** `deleteMany` takes its ids in the URL and answers with a count. A transaction does better. */
  async function remove(run: readonly ID[]): Promise<AdkManyResult<unknown>> {
    const { where } = argsFor(collection, among(run));
    const find = { op: 'findMany', args: { where, select: onlyId } };
    const reply = await transaction(find, { op: 'deleteMany', args: { where } });
    const [before, deleted] = dataIn(reply);
    const found = idsIn(before, idField, reply);
    const failed = missing(run, found);
    if (isObject(deleted) && deleted['count'] === found.length) return { failed };

    // An access policy has kept some.
    const after = await transaction(find);
    const kept = idsIn(dataIn(after)[0], idField, after);
    const error = new AdkError('http', 'The row may not be removed.', { status: 403 });
    return { failed: [...failed, ...failing(kept, error)] };
  }

  function transaction(...operations: object[]): Promise<AdkDialectReply> {
    const model = decodeURIComponent(lastSegment(collection));
    const [path, search] = splitUrl(collection);
    const url = operationUrl(
      `${path.replace(/[^/]+\/?$/, '$$transaction')}?${search}`,
      'sequential',
    );
    return send({ method: 'POST', url, body: operations.map((each) => ({ model, ...each })) });
  }

  const runs = splitIds(ids, MAX_IDS_LENGTH, (run) => JSON.stringify(run).length);
  return writeRuns(runs, changes ? update : remove, blamesRow);
}

function dataIn(reply: AdkDialectReply): unknown[] {
  const data = isObject(reply.body) && reply.body['data'];
  if (!Array.isArray(data)) throw invalidReply(reply, 'a confirmation');
  return data;
}

/** Whether the database refused. One row can cause that, and nothing is written. */
function blamesRow({ cause }: AdkError): boolean {
  const body = (cause as { error?: { error?: { reason?: string } } } | undefined)?.error;
  return body?.error?.reason === 'db-query-error';
}
