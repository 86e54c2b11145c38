import { AdkError } from '@adk/state';
import type { AdkDialectReply, AdkDialectWrite, AdkDialectWritten } from '../dialect';
import { encode, splitUrl, withoutParams, withParams } from '../url';
import { quote } from './postgrest-filter';

// The server would not take one of these for a filter, and would write to every row.
const NOT_A_COLUMN = /^(select|columns|on_conflict|order|limit|offset|and|or)?$|\W/;
const LOGIC = /^(not\.)?(and|or)$/;
const INNER = /!inner(?=[!(\s])/g;

/** Spells a write so that its reply is empty only if nothing was written. */
export function writeRequest(
  { collection, id, body = {} }: AdkDialectWrite,
  idField: string,
): Pick<AdkDialectWrite, 'url' | 'headers'> {
  const params = new URLSearchParams(splitUrl(collection)[1]);
  // An inner join does not limit what is written, but would drop a written row from the reply.
  const select = params.get('select')?.replace(INNER, '');
  const base = withParams(
    withoutParams(collection, /^(order|limit|offset)$/),
    select === params.get('select') ? {} : { select },
  );
  const headers = { Prefer: 'return=representation' };
  // Before 14.4, `and` and `or` filter the reply too, by the row's new values.
  if (id === undefined) return { url: withoutParams(base, LOGIC), headers };
  const mayLeave = [...params].some(
    ([name, tree]) => LOGIC.test(name) && Object.keys(body).some((key) => tree.includes(key)),
  );
  // The URL's own filters stay, even on this column: the id may be unique only within them.
  const name = NOT_A_COLUMN.test(idField) ? quote(idField) : idField;
  return {
    url: `${base}${base.includes('?') ? '&' : '?'}${encode(name)}=eq.${encode(id)}`,
    headers: mayLeave ? { Prefer: 'return=minimal' } : headers,
  };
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
  throw new AdkError('http', 'The row does not exist, or may not be changed.', { status: 404 });
}
