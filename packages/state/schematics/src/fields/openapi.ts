import { asObject, chooseEnvelope, isResource, type Description, type Json } from './field';
import { FileError } from './read-file';
import { SchemaFields } from './schema-fields';
import { ExternalRefError, Schemas, type Schema } from './schemas';

/** Which collection of a description is meant. */
export interface Wanted {
  name: string;
  url: string;
  /** The row's name in `components.schemas`. */
  schema?: string;
}

/** Reads a collection's fields and operations from an OpenAPI 3 document. */
export function describeOpenApi(file: unknown, wanted: Wanted): Description {
  const document = checkVersion(asObject(file));
  const schemas = new Schemas(document);
  const paths = asObject(document['paths']);
  const path = findPath(Object.keys(paths), wanted.url);
  if (!path && !wanted.schema) {
    const known = some(Object.keys(paths).filter((each) => !/}\/?$/.test(each)));
    throw new FileError(
      `no path fits ${wanted.url}. It has: ${known}. Correct --url, or name the row with --schema.`,
    );
  }
  const rowPath = path && Object.keys(paths).find((each) => isRowPath(each, path));
  const [many, one] = [path, rowPath].map((each) => schemas.follow(each && paths[each]));

  const { row, envelope } = wanted.schema
    ? { row: namedSchema(document, schemas, wanted.schema), envelope: undefined }
    : findRow(schemas, replyOf(schemas, many['get']), wanted.name);
  if (!row?.properties.size) {
    const what = wanted.schema
      ? `the schema ${wanted.schema} has no properties`
      : `GET ${path} describes no list of rows`;
    throw new FileError(`${what}. Name the row with --schema, or use --sample.`);
  }

  const flatRow = flatten(schemas, row);
  // An operation that does not describe its body is taken to accept the row.
  const [create, update] = [many['post'], one['patch'] ?? one['put']].map((operation) =>
    path && !operation ? schemas.read(undefined) : (bodyOf(schemas, operation, flatRow) ?? flatRow),
  );
  const reader = new SchemaFields(schemas);
  const fields = reader.of(flatRow, create, update);
  const lacks = (method: string): boolean =>
    !!path && fields.some(({ input }) => input) && !one[method];
  return {
    fields,
    envelope,
    idParameter: rowPath?.match(/{([^}]+)}\)?\/?$/)?.[1],
    canCreate: !path || !!many['post'],
    canRemove: !path || !!one['delete'],
    warnings: [
      ...Array.from(
        reader.externalRefs,
        (ref) => `The $ref "${ref}" was not followed, so its field is unknown.`,
      ),
      ...(lacks('get')
        ? [`The form reads a row with GET ${path}/{id}, which the file does not describe.`]
        : []),
      ...(lacks('patch')
        ? [`The form saves with PATCH ${path}/{id}, which the file does not describe.`]
        : []),
    ].map((warning) => warning.replace('//{id}', '/{id}')),
  };
}

function checkVersion(document: Json): Json {
  if (/^3(\.|$)/.test(String(document['openapi']))) return document;
  if (document['swagger'])
    throw new FileError('this is Swagger 2. Convert it to OpenAPI 3, or use --sample.');
  throw new FileError('it has no "openapi: 3.x". For a saved reply, use --sample.');
}

function some(names: string[]): string {
  return names.slice(0, 20).join(', ') + (names.length > 20 ? ', …' : '') || 'none';
}

function segments(path: string): string[] {
  return path.split('/').filter(Boolean);
}

/** The longest path that ends the URL. What comes before it is the server's base or a proxy's. */
function findPath(paths: string[], url: string): string | undefined {
  const wanted = segments(url.replace(/^(https?:)?\/\/[^/]*|[?#].*/gi, '')).reverse();
  const score = (path: string): number => {
    const own = segments(path).reverse();
    const fits = own.every(
      (segment, index) =>
        segment === wanted[index] ||
        (index > 0 && index < wanted.length && segment.startsWith('{')),
    );
    return fits ? own.length + own.filter((segment) => !segment.startsWith('{')).length : 0;
  };
  return paths.filter(score).sort((a, b) => score(b) - score(a))[0];
}

/** Whether `path` is `/orders/{id}`, or OData's `/orders({id})`, for the collection `/orders`. */
function isRowPath(path: string, collection: string): boolean {
  const base = collection.replace(/\/$/, '');
  return path.startsWith(base) && /^(\/{[^}]+}\/?|\({[^}]+}\))$/.test(path.slice(base.length));
}

function namedSchema(document: Json, schemas: Schemas, name: string): Schema {
  const all = asObject(asObject(document['components'])['schemas']);
  if (Object.hasOwn(all, name)) return schemas.read(all[name]);
  throw new FileError(`there is no schema "${name}". It has: ${some(Object.keys(all))}.`);
}

function jsonSchemaOf(schemas: Schemas, message: unknown): Schema {
  const content = asObject(schemas.follow(message)['content']);
  const type = [
    'application/json',
    ...Object.keys(content).filter((each) => /json|\*\/\*/.test(each)),
  ].find((each) => content[each]);
  return schemas.read(type && asObject(content[type])['schema']);
}

function replyOf(schemas: Schemas, operation: unknown): Schema {
  const responses = asObject(asObject(operation)['responses']);
  const status = Object.keys(responses).find((each) => each.startsWith('2')) ?? 'default';
  return jsonSchemaOf(schemas, responses[status]);
}

function bodyOf(schemas: Schemas, operation: unknown, row: Schema): Schema | undefined {
  let body = jsonSchemaOf(schemas, asObject(operation)['requestBody']);
  if (body.properties.has('data') && !row.properties.has('data')) {
    body = flatten(schemas, schemas.read(body.properties.get('data')));
  }
  return body.properties.size > 0 ? body : undefined;
}

function findRow(
  schemas: Schemas,
  reply: Schema,
  collection: string,
  depth = 0,
): { row?: Schema; envelope?: string } {
  if (reply.types.includes('array'))
    return { row: schemas.read(reply.keywords['items']), envelope: '' };
  if (depth > 1) return {};
  const rows = new Map<string, Schema>();
  let external: ExternalRefError | undefined;
  for (const [name, node] of reply.properties) {
    try {
      const { row } = findRow(schemas, schemas.read(node), collection, depth + 1);
      if (row?.properties.size) rows.set(name, row);
    } catch (error) {
      // Paging links that another file describes do not stand in the way.
      if (!(error instanceof ExternalRefError)) throw error;
      external = error;
    }
  }
  const envelope = chooseEnvelope([...rows.keys()], collection);
  if (envelope === undefined && external) throw external;
  return envelope === undefined ? {} : { row: rows.get(envelope), envelope };
}

/** A JSON:API resource becomes the flat row that its dialect makes of it. */
function flatten(schemas: Schemas, row: Schema): Schema {
  const { properties } = row;
  if (!isResource([...properties.keys()])) return row;
  const id = properties.has('id') ? { id: properties.get('id') } : {};
  return schemas.read({ allOf: [{ properties: id }, properties.get('attributes')] });
}
