import type { AdkFieldType, AdkOperator, AdkPath, AdkValue } from '@adk/state';
import { mistake, type FieldTest } from '@adk/state/internal';

/** A field that `AdkFilterBuilder` offers. With a row type, the key must be one of its fields. */
export interface AdkFilterField<T = unknown> {
  /** The field, with dots for a nested one. */
  key: AdkPath<T>;
  /** What the field is called; by default its key. */
  label?: string;
  /** Decides the operators and the input; by default `text`. A `timestamp` is filtered by day. */
  type?: AdkFieldType;
  /** The values to choose from, in place of an input. A plain value is its own label. */
  options?: readonly (AdkValue | { readonly label: string; readonly value: AdkValue })[];
  /** The operators to offer, in order, in place of those of its type. */
  operators?: readonly AdkOperator[];
}

/** A field of any row type. */
export type Field = Readonly<AdkFilterField>;

/** An operator as the user picks it. `notContains` stands for `not` around `contains`. */
export type Operator = AdkOperator | 'notContains';

/** How a group joins its members. `none` is `not` around `or`, and `notAll` around `and`. */
export type Match = 'all' | 'any' | 'none' | 'notAll';

/** What the team lets the user build. */
export interface Offer {
  readonly fields: readonly Field[];
  readonly operators: readonly AdkOperator[] | null | undefined;
  readonly or: boolean;
  readonly not: boolean;
}

const BLANKS = ['empty', 'notEmpty'] as const;
const OF_CHOICE = ['in', 'notIn', 'eq', 'ne', ...BLANKS] as const;
const OF_DAY = ['eq', 'ne', 'lt', 'lte', 'gt', 'gte', 'between'] as const;

function operatorsOfType({ type = 'text', options }: Field): readonly AdkOperator[] {
  if (options) return OF_CHOICE;
  if (type === 'text') return ['contains', 'eq', 'ne', 'startsWith', 'endsWith', ...BLANKS];
  return type === 'boolean' ? ['eq', 'ne', ...BLANKS] : [...OF_DAY, ...BLANKS];
}

export function operatorsOf(field: Field, offer: Offer): Operator[] {
  return (field.operators ?? operatorsOfType(field))
    .filter((op) => offer.operators?.includes(op) ?? true)
    .flatMap((op) => (op === 'contains' && offer.not ? [op, 'notContains' as const] : [op]));
}

/** The fields that have an operator left. */
export function offeredFields(offer: Offer): Field[] {
  return offer.fields.filter((field) => operatorsOf(field, offer).length);
}

export function matchesOf({ or, not }: Offer): Match[] {
  // A negated group can spell an "or" too.
  if (!or) return ['all'];
  return not ? ['all', 'any', 'none', 'notAll'] : ['all', 'any'];
}

/** The listed field. For another key, it makes one up from the `test` that came with it. */
export function fieldFor(fields: readonly Field[], key: string, test?: FieldTest): Field {
  const type = typeof valuesOf(test)[0];
  return (
    fields.find((field) => field.key === key) ?? {
      key,
      type: type === 'number' || type === 'boolean' ? type : 'text',
    }
  );
}

export function valuesOf(test: FieldTest | undefined): AdkValue[] {
  return test?.value === undefined ? [] : [test.value].flat();
}

export function holdsDays({ type }: Field): boolean {
  return type === 'date' || type === 'timestamp';
}

export function checkedFields(fields: readonly Field[] | null | undefined): readonly Field[] {
  const keys = new Set<string>();
  for (const { key, type = 'text' } of fields ?? []) {
    if (typeof key !== 'string' || !key || keys.has(key)) {
      throw mistake('AdkFilterBuilder: a key', key, 'Name each field once.');
    }
    if (!['text', 'number', 'boolean', 'date', 'timestamp'].includes(type)) {
      const remedy = 'Use text, number, boolean, date or timestamp.';
      throw mistake(`AdkFilterBuilder: the type of ${key}`, type, remedy);
    }
    keys.add(key);
  }
  return fields ?? [];
}
