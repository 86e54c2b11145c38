import { AdkError, type AdkManyResult, type ID } from '@adk/state';
import { attempt } from '@adk/state/internal';
import type { AdkDialectBulk, AdkDialectReply } from '../dialect';
import { paramsOf, splitIds, withParams } from '../url';
import { failing, idsIn, missing, writeRuns } from './bulk-runs';
import { countIn } from './conventions';
import { column } from './postgrest-filter';
import { among, withTest } from './postgrest-url';
import { mayLeave, writeUrl } from './postgrest-writes';

/** Within the 8 KB that nginx and Apache allow for a request's first line. */
const MAX_URL = 8000;

/** Writes many rows with `id=in.(…)` beside the URL's own filters. */
export function postgrestBulk(
  { collection, ids, changes, send }: AdkDialectBulk,
  idField: string,
): Promise<AdkManyResult<unknown>> {
  const own = writeUrl(collection);
  const select = paramsOf(own).get('select') ?? '*';
  // The reply has to name its rows. What is in brackets belongs to an embedded table.
  const hasId = outermost(select).some((name) => name === '*' || name === idField);
  const base = hasId ? own : withParams(own, { select: `${select},${column(idField, {})}` });
  const urlOf = (run: readonly ID[]): string => withTest(base, idField, among(run));
  const method = changes ? 'PATCH' : 'DELETE';

  async function write(run: readonly ID[]): Promise<AdkManyResult<unknown>> {
    const headers = { Prefer: 'return=representation' };
    const reply = await send({ method, url: urlOf(run), body: changes, headers });
    const failed = missing(run, idsIn(reply.body, idField, reply));
    return { failed, rows: changes && hasId ? (reply.body as unknown[]) : [] };
  }

  /** Where the reply may lack a written row, a read names the rows, and the write counts them. */
  async function writeCounted(run: readonly ID[]): Promise<AdkManyResult<unknown>> {
    const url = urlOf(run);
    const before = await send({ method: 'GET', url, headers: { Prefer: 'count=exact' } });
    const found = idsIn(before.body, idField, before);
    if (found.length && found.length < (countOf(before) ?? 0)) {
      // `db-max-rows` has cut the reply.
      return writeRuns(
        splitIds(run, found.length, ({ length }) => length),
        writeCounted,
        blamesRow,
      );
    }
    const failed = missing(run, found);
    if (!found.length) return { failed };
    const headers = { Prefer: 'return=minimal,count=exact' };
    const reply = await send({ method, url: urlOf(found), body: changes, headers });
    const count = countOf(reply);
    if (count === found.length) return { failed };
    const message = `The server changed ${count ?? 'some'} of ${found.length} rows, and did not say which.`;
    return { failed: [...failed, ...failing(found, new AdkError('invalid-reply', message))] };
  }

  const runs = splitIds(ids, MAX_URL, (run) => attempt(() => urlOf(run).length) ?? Infinity);
  return writeRuns(runs, mayLeave(collection, changes) ? writeCounted : write, blamesRow);
}

/** Whether a constraint, a policy or a trigger refused. One row can cause that, and nothing is written. */
function blamesRow({ cause }: AdkError): boolean {
  const code = (cause as { error?: { code?: string } } | undefined)?.error?.code;
  return /^(23|P0001|PT4|42501)/.test(code ?? '');
}

function countOf({ headers }: AdkDialectReply): number | undefined {
  return countIn(headers.get('Content-Range')?.split('/')[1]);
}

function outermost(select: string): string[] {
  const flatter = select.replace(/\([^()]*\)/g, '!');
  return flatter === select ? select.split(',').map((name) => name.trim()) : outermost(flatter);
}
