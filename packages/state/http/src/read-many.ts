import { AdkError, type AdkQuery, type AdkReadOptions, type AdkResult, type ID } from '@adk/state';
import { attempt, isId, isObject, keyOf, readEach } from '@adk/state/internal';
import { readResult, writeQuery } from './collection';
import type { AdkDialectLookup } from './dialect';
import { unsupported } from './errors';
import { isMisread } from './found-row';
import { getByIds, isBadRequest, readOne } from './read-one';
import type { Transport } from './transport';
import { checkExact, distinctIds, splitIds, splitUrl } from './url';

/** Every server and proxy takes a URL of this length. */
const MAX_URL = 2000;
/** A refused request for more ids than this may have met a limit, so its halves are tried. */
const FEW = 20;

/** The URL at which each source's server was last seen to ignore a filter on ids. */
const ignoredAt = new WeakMap<object, string>();

/** Those of these rows of the collection at `url` that exist. */
export async function readMany<T>(
  transport: Transport<T>,
  url: string,
  ids: readonly ID[],
  options: AdkReadOptions,
): Promise<T[]> {
  ids.forEach(checkExact);
  const { dialect } = transport;
  const { idField = 'id' } = dialect;
  const distinct = distinctIds(ids.filter(isId));
  const spell = (some: readonly ID[]): AdkDialectLookup => lookup(transport, url, some);
  const rows: T[] = [];
  /** The ids that a filter cannot settle. It takes a blank for no value at all. */
  const singles = distinct.filter((id) => !`${id}`.trim());

  /** Reads the rows that one reply holds, and returns the runs of ids that are still to ask for. */
  async function ask(run: ID[]): Promise<ID[][]> {
    // A dialect that can test one value but not a list would send these one after the other.
    const isLone = run.length === 1 && distinct.length > 1;
    if (isLone || ignoredAt.get(transport) === url) return giveUp(run);
    let reply, result;
    try {
      reply = await getByIds(transport, run, spell, options);
      result = readResult(dialect, reply, pageFor(run));
    } catch (error) {
      if (!(error instanceof AdkError)) throw error;
      const refused = isBadRequest(error) || error.status === 414;
      if (!refused && error.kind !== 'unsupported' && error.kind !== 'invalid-reply') throw error;
      const half = run.length >> 1;
      return refused && run.length > FEW ? [run.slice(0, half), run.slice(half)] : giveUp(run);
    }

    const open = new Map(run.map((id) => [keyOf(id), id]));
    const found = result.items.map((row) => (isObject(row) ? row[idField] : undefined));
    const strangers = found.filter((id) => !isId(id) || !open.has(keyOf(id)));
    if (strangers.some((id) => !isId(id) || !run.some((asked) => isMisread(asked, id)))) {
      ignoredAt.set(transport, url);
      return giveUp(run);
    }
    for (const [index, row] of result.items.entries()) {
      if (open.delete(keyOf(found[index] as ID))) rows.push(transport.parsed(row, reply, index));
    }

    const rest = [...open.values()];
    if (!rest.length || strangers.length) return giveUp(rest);
    // The server capped the page. Asking for the rest needs neither a page number nor a stable order.
    if (rest.length < run.length && !isWhole(result)) return [rest];
    // A guessed filter may heed one value only, and the URL's own may hide rows that `getOne` finds.
    const isSure = dialect.requestMany ?? (found.length > 1 && !splitUrl(url)[1]);
    return isSure ? [] : giveUp(rest);
  }

  function giveUp(run: readonly ID[]): [] {
    singles.push(...run);
    return [];
  }

  const runs = splitIds(
    distinct.filter((id) => `${id}`.trim()),
    MAX_URL,
    // A run that cannot be spelled ends before the id at fault.
    (run) => attempt(() => spell(run).url.length) ?? Infinity,
  );
  while (runs.length) runs.push(...(await ask(runs.shift()!)));
  const one = async (id: ID): Promise<T> => (await readOne(transport, url, id, options)).row;
  return [...rows, ...(await readEach(singles, one))];
}

/** Room for one row more, which only a server that ignores the filter fills. */
function pageFor(ids: readonly ID[]): { page: number; limit: number } {
  return { page: 1, limit: ids.length + 1 };
}

function isWhole({ items, total, hasMore }: AdkResult<unknown>): boolean {
  return total === null ? hasMore === false : total <= items.length;
}

/** The dialect's own request for these rows, or else a filter or a condition on their ids. */
function lookup<T>(
  { dialect, fields }: Transport<T>,
  url: string,
  ids: readonly ID[],
): AdkDialectLookup {
  if (dialect.requestMany) return dialect.requestMany(url, ids, fields);
  const { idField: key = 'id' } = dialect;
  for (const test of [{ filters: { [key]: ids } }, { where: { key, op: 'in', value: [...ids] } }]) {
    const query = { ...pageFor(ids), ...test } as AdkQuery;
    const request = attempt(() => writeQuery(dialect, url, query, fields));
    if (request && !request.link) return request;
  }
  throw unsupported('filter', key);
}
