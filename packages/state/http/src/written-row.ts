import { isObject } from '@adk/state/internal';
import type { AdkDialectWrite } from './dialect';

type Fields = Record<string, unknown>;

// Members that report on the request. Those of the second kind are common fields of rows too.
const REPORT = /^(message|msg|detail|success|ok)$/i;
const STATUS = /^(status(_?code)?|code|result|error|created|inserted|affected|count)$/i;

/** The row in the reply to `write`: the body, or what an envelope such as `{ todo }` holds. */
export function rowIn(body: unknown, write: AdkDialectWrite, depth = 2): Fields | undefined {
  if (!isObject(body) || !write.body) return undefined;
  const { id } = write;
  const sent = write.body as Fields;
  const written = Object.keys(sent);
  const same = (row: Fields, name: string): boolean => row[name] === sent[name];
  /** A written field counts for its name, and again for its value. */
  const likeness = (row: Fields): number =>
    written.reduce((sum, name) => sum + +(name in row) + +same(row, name), 0);

  const names = Object.keys(body).filter((name) => !REPORT.test(name) || same(body, name));
  const reports = Object.keys(body).some((name) => REPORT.test(name) && !(name in sent));
  const echoes = names.some((name) => name in sent && (!STATUS.test(name) || same(body, name)));
  // The id may be in any field, so any text or number could be it.
  const mayHoldId = names.some((name) => !STATUS.test(name) && /^[ns]/.test(typeof body[name]));
  const isRow =
    'id' in body
      ? !reports || names.length > 1
      : id === undefined
        ? echoes || (mayHoldId && !reports)
        : holds(body, id) && written.every((name) => name in body);

  const inner = (depth ? Object.values(body) : [])
    .map((member) => rowIn(only(member), write, depth - 1))
    .filter((row) => row !== undefined)
    // A related row has another id than the written one.
    .filter((row) => ('id' in body ? row['id'] === body['id'] : holds(row, id)))
    .filter((row, _, all) =>
      isRow
        ? likeness(row) > likeness(body)
        : likeness(row) || (id === undefined && all.length === 1),
    )
    .sort((a, b) => likeness(b) - likeness(a));
  return inner[0] ?? (isRow ? body : undefined);
}

/** Whether `row` has this id, in whichever field. Every row may have an unknown one. */
export function holds(row: Fields, id: unknown): boolean {
  const values = 'id' in row ? [row['id']] : Object.values(row);
  return id === undefined || values.some((value) => !isObject(value) && `${value}` === `${id}`);
}

function only(member: unknown): unknown {
  return Array.isArray(member) && member.length === 1 ? member[0] : member;
}
