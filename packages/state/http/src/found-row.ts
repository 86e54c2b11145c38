import type { ID } from '@adk/state';
import { attempt, isId, isObject } from '@adk/state/internal';
import type { AdkDialect, AdkDialectReply } from './dialect';
import { invalidReply, isHtml, notFound } from './errors';

type Fields = Record<string, unknown>;

const WRAPPERS = ['data', 'result', 'item'];
const REPORT = /^(message|msg|detail|error|success|ok)$/i;
const STATUS = /^(status(_?code)?|code|count|total)$/i;
const FOREIGN_KEY = /.(Id|ID|_id)$/;
const GUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

/** The row with this id in a successful reply. It throws a 404 if the reply says that there is none. */
export function foundRow(dialect: AdkDialect, reply: AdkDialectReply, id: ID): Fields {
  if (isHtml(reply)) throw invalidReply(reply, 'a row');
  const { idField = 'id' } = dialect;
  const read = attempt(() => dialect.readOne?.(reply));
  const body = only(read === undefined ? reply.body : read);
  // An empty text may be a body that was lost for not being JSON, so it proves nothing.
  if (body === null) throw notFound(reply);
  if (!isObject(body)) throw invalidReply(reply, 'a row');

  const isBare = idField in body;
  const wrapper = isBare ? undefined : WRAPPERS.find((name) => name in body);
  const wrapped = wrapper && only(body[wrapper]);
  const members = isBare ? [] : Object.values(body).map(only);
  const candidates = [
    ...(isObject(wrapped) && idField in wrapped ? [wrapped] : [body]),
    ...members,
  ];
  const row = candidates.filter(isObject).find((each) => hasId(each, id, idField));
  if (row) return row;

  const isEmpty = wrapped === null || (!isBare && members.every((member) => member === null));
  const other = candidates.filter(isObject).find((each) => idField in each)?.[idField];
  if (isEmpty || (isId(other) && isMisread(id, other))) throw notFound(reply);
  throw invalidReply(reply, 'the row that was asked for');
}

/** Whether a lenient server takes `asked` for the id `found`, as it may take `03` or `3abc` for 3. */
export function isMisread(asked: ID, found: ID): boolean {
  return isSameText(`${asked}`.trim(), found) || parseFloat(`${asked}`) === +found;
}

/** Whether `row` is the one with this id. A URL may name a row by another field, such as a slug. */
function hasId(row: Fields, id: ID, idField: string): boolean {
  const is = (value: unknown): boolean =>
    isId(value) && (`${value}` === `${id}` || (GUID.test(`${id}`) && isSameText(value, id)));
  const names = Object.keys(row).filter((name) => is(row[name]));
  if (idField in row) {
    const mayBeKey = (name: string): boolean =>
      name === 'number' || (typeof row[name] === 'string' && !FOREIGN_KEY.test(name));
    return names.some((name) => name === idField || mayBeKey(name));
  }
  const reports = Object.keys(row).some((name) => REPORT.test(name));
  return names.some((name) => !REPORT.test(name) && !(reports && STATUS.test(name)));
}

function isSameText(a: ID, b: ID): boolean {
  return `${a}`.toLowerCase() === `${b}`.toLowerCase();
}

/** The one member of a list, and `null` for an empty one. Anything else stays as it is. */
function only(value: unknown): unknown {
  return Array.isArray(value) && value.length < 2 ? (value[0] ?? null) : value;
}
