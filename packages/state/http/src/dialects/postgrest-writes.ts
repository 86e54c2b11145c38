import type { AdkDialectReply, AdkDialectWrite, AdkDialectWritten } from '../dialect';
import { paramsOf, withoutParams, withParams } from '../url';
import { noSuchRow } from './bulk-runs';
import { equalTo, unpaged, withTest } from './postgrest-url';
import { withNextVersion } from './versions';

const LOGIC = /^(not\.)?(and|or)$/;
const INNER = /!inner(?=[!(\s])/g;

/** Spells a write so that its reply is empty only if nothing was written. */
export function writeRequest(
  write: AdkDialectWrite,
  idField: string,
): Pick<AdkDialectWrite, 'url' | 'headers' | 'body'> {
  const { collection, id, version } = write;
  const base = writeUrl(collection);
  const headers = { Prefer: 'return=representation' };
  if (id === undefined) return { url: withoutParams(base, LOGIC), headers };
  const url = withTest(base, idField, equalTo(id));
  const body = withNextVersion(write);
  return {
    url: version ? withTest(url, version.field, equalTo(version.value)) : url,
    headers: mayLeave(collection, body) ? { Prefer: 'return=minimal' } : headers,
    ...(version && { body }),
  };
}

/** The collection's URL with only what a write can use. */
export function writeUrl(collection: string): string {
  const own = paramsOf(collection).get('select');
  // An inner join does not limit what is written, but would drop a written row from the reply.
  const select = own?.replace(INNER, '');
  return withParams(unpaged(collection), select === own ? {} : { select });
}

/** Whether the reply may lack a written row: before 14.4, `and` and `or` filter it by the new values. */
export function mayLeave(collection: string, changes: object = {}): boolean {
  return [...paramsOf(collection)].some(
    ([name, tree]) => LOGIC.test(name) && Object.keys(changes).some((key) => tree.includes(key)),
  );
}

/** The written row, if the reply holds it. Throws if the write found no row. */
export function writtenIn(
  { body, headers }: AdkDialectReply,
  write: AdkDialectWrite,
): AdkDialectWritten | undefined {
  const rows = Array.isArray(body) ? body : undefined;
  // Without a body, only the range of an update tells whether it found a row.
  const none = rows ? !rows.length : !!write.body && /^\*/.test(headers.get('Content-Range') ?? '');
  // An update of no columns changes no row, even if there is one.
  const idle = write.body && Object.values(write.body).every((value) => value === undefined);
  if (!none || write.id === undefined || idle) return rows && { row: rows[0] };
  throw noSuchRow();
}
