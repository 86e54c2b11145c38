import { arrayType, literal, objectType, union } from '../templates/code';
import { asArray, soundsLong, type Field, type Input, type Kind } from './field';
import { ExternalRefError, type Schema, type Schemas } from './schemas';

/** Turns the properties of a row's schema into fields. */
export class SchemaFields {
  /** The references to other files that a field's type needed. */
  readonly externalRefs = new Set<string>();

  constructor(private readonly schemas: Schemas) {}

  /** The fields of `row`. Those in the body of a create or an update get an input. */
  of(row: Schema, create: Schema, update: Schema): Field[] {
    const names = new Set(
      [row, create, update].flatMap(({ properties }) => [...properties.keys()]),
    );
    return Array.from(names, (name) => {
      const written = create.properties.get(name) ?? update.properties.get(name);
      const schema = this.#read(row.properties.get(name) ?? written);
      const writeOnly = !row.properties.has(name) || schema.keywords['writeOnly'] === true;
      const rules = this.#read(written);
      const isWritable =
        written !== undefined && !schema.keywords['readOnly'] && !rules.keywords['readOnly'];
      return {
        name,
        type: this.#typeOf(schema, 0),
        kind: kindOf(schema),
        choices: choicesOf(schema),
        nullable: schema.nullable,
        optional: writeOnly || !row.required.includes(name),
        writeOnly,
        input: isWritable ? inputOf(name, rules, create.required.includes(name)) : undefined,
      };
    });
  }

  #read(node: unknown): Schema {
    try {
      return this.schemas.read(node);
    } catch (error) {
      if (!(error instanceof ExternalRefError)) throw error;
      this.externalRefs.add(error.ref);
      return this.schemas.read(undefined);
    }
  }

  /** Spells out one level of nested objects, which keeps the type short and ends any circle. */
  #typeOf(schema: Schema, depth: number): string {
    const choices = choicesOf(schema);
    if (choices) return union(choices.map(literal));
    return union(
      schema.types.map((type) => {
        if (type === 'object') return objectType(depth < 2 ? this.#members(schema) : []);
        if (type === 'array')
          return arrayType(depth < 3 ? this.#itemType(schema, depth + 1) : 'unknown');
        if (type === 'integer') return 'number';
        return ['string', 'number', 'boolean'].includes(type) ? type : 'unknown';
      }),
    );
  }

  #itemType(array: Schema, depth: number): string {
    const item = this.#read(array.keywords['items']);
    return union([this.#typeOf(item, depth), ...(item.nullable ? ['null'] : [])]);
  }

  #members({ properties, required }: Schema): Field[] {
    return Array.from(properties, ([name, node]) => {
      const schema = this.#read(node);
      return {
        name,
        type: this.#typeOf(schema, 2),
        nullable: schema.nullable,
        optional: !required.includes(name),
      };
    });
  }
}

function kindOf({ types, keywords }: Schema): Kind | undefined {
  const [type, ...others] = new Set(types.map((each) => (each === 'integer' ? 'number' : each)));
  if (others.length > 0) return undefined;
  if (type === 'number' || type === 'boolean') return type;
  if (type !== 'string' || keywords['format'] === 'binary') return undefined;
  if (keywords['format'] === 'date') return 'date';
  return keywords['format'] === 'date-time' ? 'timestamp' : 'text';
}

function choicesOf(schema: Schema): (string | number)[] | undefined {
  const values = asArray(schema.keywords['enum']);
  if (values.length === 0) return undefined;
  // YAML reads an unquoted `1` as a number, also in a list of texts.
  if (kindOf(schema) === 'text') return values.map(String);
  return kindOf(schema) === 'number' && values.every(Number.isFinite)
    ? (values as number[])
    : undefined;
}

function inputOf(name: string, schema: Schema, isRequired: boolean): Input {
  const { keywords } = schema;
  const number = (keyword: string): number | undefined => {
    // Some tools write a limit in quotes.
    const limit = parseFloat(String(keywords[keyword]));
    // Generators write the limits of the database's integers, which are no rule for a user.
    return Math.abs(limit) < 2 ** 31 - 1 ? limit : undefined;
  };
  const initial = keywords['default'];
  return {
    required: isRequired && !schema.nullable,
    omitBlank: !isRequired,
    choices: choicesOf(schema),
    initial: typeof initial === 'object' ? undefined : (initial as Input['initial']),
    format: typeof keywords['format'] === 'string' ? keywords['format'] : undefined,
    multiline: soundsLong(name) || (number('maxLength') ?? 0) > 255,
    integer: schema.types.every((type) => type === 'integer'),
    min: number('minimum'),
    max: number('maximum'),
    maxLength: number('maxLength'),
  };
}
