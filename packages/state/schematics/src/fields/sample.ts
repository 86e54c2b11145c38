import { objectType, arrayType, union } from '../templates/code';
import {
  asObject,
  chooseEnvelope,
  isObject,
  isResource,
  loose,
  soundsLong,
  type Description,
  type Field,
  type Json,
  type Kind,
} from './field';
import { FileError } from './read-file';

const SET_BY_SERVER = /^(created|updated|modified|inserted)(at|on)?$/;
const DAY = /^\d{4}-\d\d-\d\d$/;
const TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d(?::\d\d(?:\.\d+)?)?(Z|[+-]\d\d:?\d\d)?$/;

/** Infers the fields from a saved reply: an array of rows, an envelope around them, or one row. */
export function describeSample(reply: unknown, collection: string, idName = 'id'): Description {
  if (isObject(reply) && 'openapi' in reply && 'info' in reply)
    throw new FileError('this is an API description, not a reply. Use --openapi.');
  const { rows, envelope } = findRows(reply, collection, idName);
  if (rows.length === 0) throw new FileError('the reply has no rows. Save one that has some.');
  const odd = rows.findIndex((row) => !isObject(row));
  if (odd >= 0)
    throw new FileError(`row ${odd + 1} is not an object. A sample is a saved JSON reply.`);

  const fields = fieldsOf((rows as Json[]).map(flatten), 0);
  const warnings = fields
    .filter(({ type }) => type === 'unknown')
    .map(
      ({ name }) => `${JSON.stringify(name)} is null in every row, so it has no type and no input.`,
    );
  return { fields, envelope, canCreate: true, canRemove: true, warnings };
}

function findRows(
  reply: unknown,
  collection: string,
  idName: string,
): { rows: unknown[]; envelope?: string } {
  if (Array.isArray(reply)) return { rows: reply, envelope: '' };
  if (!isObject(reply) || Object.keys(reply).some((name) => loose(name) === loose(idName)))
    return { rows: [reply] };

  const arrays = Object.keys(reply).filter((name) => {
    const value = reply[name];
    return Array.isArray(value)
      ? value.length === 0 || value.some(isObject)
      : ['data', '_embedded'].includes(name) && isObject(value);
  });
  const envelope = chooseEnvelope(arrays, collection);
  if (envelope === undefined) return { rows: [reply] };
  const inner = findRows(reply[envelope], collection, idName);
  return { rows: inner.rows, envelope: inner.envelope === undefined ? undefined : envelope };
}

/** A JSON:API resource becomes the flat row that its dialect makes of it. */
function flatten(row: Json): Json {
  return isResource(Object.keys(row)) ? { id: row['id'], ...asObject(row['attributes']) } : row;
}

function fieldsOf(rows: Json[], depth: number): Field[] {
  const names = new Set(rows.flatMap((row) => Object.keys(row)));
  return Array.from(names, (name) => {
    const present = rows.filter((row) => Object.hasOwn(row, name)).map((row) => row[name]);
    const values = present.filter((value) => value != null);
    const kind = kindOf(values);
    const optional = present.length < rows.length;
    const isAlwaysFilled = values.length === rows.length && !values.includes('');
    // That every row has some text does not show that the server insists on it.
    const input = {
      required: isAlwaysFilled && kind !== 'text',
      omitBlank: optional,
      multiline:
        soundsLong(name) ||
        values.some((value) => typeof value === 'string' && value.includes('\n')),
    };
    return {
      name,
      type: typeOf(values, depth),
      kind,
      optional,
      nullable: values.length < present.length,
      input: kind && !SET_BY_SERVER.test(loose(name)) ? input : undefined,
    };
  });
}

function typeOf(values: unknown[], depth: number): string {
  const arrays = values.filter(Array.isArray);
  const objects = values.filter(isObject);
  const types: string[] = values
    .filter((value) => typeof value !== 'object')
    .map((value) => typeof value);
  if (values.includes(null)) types.push('null');
  if (objects.length > 0) types.push(objectType(depth < 2 ? fieldsOf(objects, 2) : []));
  if (arrays.length > 0)
    types.push(arrayType(depth < 3 ? typeOf(arrays.flat(), depth + 1) : 'unknown'));
  return union(types);
}

function kindOf(values: unknown[]): Kind | undefined {
  const kinds = new Set(values.filter((value) => value !== '').map(kindOfValue));
  if (values.length > 0 && values.every((value) => typeof value === 'string')) {
    return kinds.size === 1 ? [...kinds][0] : 'text';
  }
  return kinds.size === 1 && !values.includes('') ? [...kinds][0] : undefined;
}

function kindOfValue(value: unknown): Kind | undefined {
  if (typeof value === 'number') return 'number';
  if (typeof value === 'boolean') return 'boolean';
  if (typeof value !== 'string') return undefined;
  const time = TIME.exec(value);
  if (time) return time[1] ? 'timestamp' : 'localTime';
  return DAY.test(value) ? 'date' : 'text';
}
