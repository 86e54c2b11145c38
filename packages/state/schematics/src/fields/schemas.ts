import { asArray, asObject, isObject, type Json } from './field';
import { FileError } from './read-file';

/** A `$ref` to another file or to a URL, which is never opened. */
export class ExternalRefError extends FileError {
  constructor(readonly ref: string) {
    super(
      `the $ref "${ref}" leads outside the file, and is not followed. Bundle the description into one file.`,
    );
  }
}

/** A schema with its `$ref`, `allOf`, `anyOf` and `oneOf` worked in. */
export interface Schema {
  /** The JSON types that it allows, other than `null`. */
  types: string[];
  nullable: boolean;
  /** Each is still as the file has it, so a circle of references is never walked. */
  properties: Map<string, unknown>;
  required: string[];
  /** The other keywords, such as `format`, `enum` and `items`. */
  keywords: Json;
}

const ANYTHING: Schema = {
  types: [],
  nullable: false,
  properties: new Map(),
  required: [],
  keywords: {},
};

/** Reads the schemas of one OpenAPI document. */
export class Schemas {
  readonly #read = new Map<Json, Schema>();

  constructor(private readonly document: Json) {}

  /** Follows the `$ref` of a path, a response or a request body. */
  follow(node: unknown): Json {
    const seen = new Set<unknown>();
    while (isObject(node) && typeof node['$ref'] === 'string') {
      if (seen.has(node)) throw new FileError(`the $ref "${node['$ref']}" leads only to itself.`);
      seen.add(node);
      node = this.#target(node['$ref']);
    }
    return asObject(node);
  }

  read(node: unknown): Schema {
    if (!isObject(node)) return ANYTHING;
    if (!this.#read.has(node)) {
      // A schema that includes itself adds nothing the second time.
      this.#read.set(node, ANYTHING);
      try {
        this.#read.set(node, this.#combine(node));
      } catch (error) {
        this.#read.delete(node);
        throw error;
      }
    }
    return this.#read.get(node)!;
  }

  #combine(node: Json): Schema {
    const { $ref, allOf, anyOf, oneOf } = node;
    const bases = [...(typeof $ref === 'string' ? [this.#target($ref)] : []), ...asArray(allOf)];
    const choices = asArray(anyOf ?? oneOf).map((each) => this.read(each));
    const parts = bases.map((each) => this.read(each));
    return [...parts, ...(choices.length > 0 ? [either(choices)] : []), own(node)].reduce(both);
  }

  #target(ref: string): unknown {
    if (!ref.startsWith('#')) throw new ExternalRefError(ref);
    let node: unknown = ref.startsWith('#/') ? this.document : undefined;
    for (const step of ref.split('/').slice(1)) {
      const name = unescapeStep(step);
      node = node && Object.hasOwn(node, name) ? (node as Json)[name] : undefined;
    }
    if (node == null) throw new FileError(`the $ref "${ref}" leads to nothing.`);
    return node;
  }
}

function unescapeStep(step: string): string {
  let text = step;
  try {
    text = decodeURIComponent(step);
  } catch {
    // Many tools leave a `%` in a name as it is.
  }
  return text.replaceAll('~1', '/').replaceAll('~0', '~');
}

function own(node: Json): Schema {
  const values = 'const' in node ? [node['const']] : asArray(node['enum']);
  // YAML reads an unquoted `type: null` as no text.
  const declared = node['type'] === undefined ? [] : [node['type']].flat().map(String);
  const implied = node['properties']
    ? ['object']
    : node['items']
      ? ['array']
      : values.map((value) => (value === null ? 'null' : typeof value));
  const types = [...new Set(declared.length > 0 ? declared : implied)];
  return {
    types: types.filter((type) => type !== 'null'),
    nullable: node['nullable'] === true || types.includes('null'),
    properties: new Map(Object.entries(asObject(node['properties']))),
    required: asArray(node['required']).map(String),
    keywords:
      values.length > 0 ? { ...node, enum: values.filter((value) => value !== null) } : node,
  };
}

/** A value meets both schemas. Where they differ, the later one is taken as the more exact. */
function both(a: Schema, b: Schema): Schema {
  const properties = new Map(a.properties);
  for (const [name, node] of b.properties) {
    properties.set(name, properties.has(name) ? { allOf: [properties.get(name), node] } : node);
  }
  return {
    types: b.types.length > 0 ? b.types : a.types,
    nullable: a.nullable || b.nullable,
    properties,
    required: [...new Set([...a.required, ...b.required])],
    keywords: { ...a.keywords, ...b.keywords },
  };
}

/** A value meets one of the schemas, so only what they all require is required. */
function either(all: Schema[]): Schema {
  const nullable = all.some((each) => each.nullable);
  const choices = all.filter((each) => each.types.length > 0 || !each.nullable);
  if (choices.length <= 1) return { ...(choices[0] ?? ANYTHING), nullable };

  const names = new Set(choices.flatMap(({ properties }) => [...properties.keys()]));
  const nodesOf = (name: string): unknown[] =>
    choices.flatMap(({ properties }) => properties.get(name) ?? []);
  const enums = choices.map(({ keywords }) => keywords['enum']);
  return {
    types: [...new Set(choices.flatMap(({ types }) => types))],
    nullable,
    properties: new Map(Array.from(names, (name) => [name, { anyOf: nodesOf(name) }])),
    required: choices[0].required.filter((name) =>
      choices.every(({ required }) => required.includes(name)),
    ),
    keywords: enums.every(Array.isArray) ? { enum: [...new Set(enums.flat())] } : {},
  };
}
