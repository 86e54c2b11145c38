import type { AdkValue } from './contracts';

/**
 * How a field is tested. `in` and `notIn` take an array, `between` takes its two inclusive bounds,
 * and `empty` and `notEmpty` take nothing. The three text operators ignore case and know no wildcards.
 */
export type AdkOperator =
  | 'eq'
  | 'ne'
  | 'lt'
  | 'lte'
  | 'gt'
  | 'gte'
  | 'in'
  | 'notIn'
  | 'between'
  | 'contains'
  | 'startsWith'
  | 'endsWith'
  | 'empty'
  | 'notEmpty';

/**
 * A test that is true or false for each row, never unknown. `null`, a missing field and `''` are
 * `empty`. A `null` or missing field meets `ne`, `notIn` and `empty` only, and `not` is the exact complement.
 */
export type AdkCondition<Key extends string = string> =
  | { readonly and: readonly AdkCondition<Key>[] }
  | { readonly or: readonly AdkCondition<Key>[] }
  | { readonly not: AdkCondition<Key> }
  | {
      readonly key: Key;
      readonly op: AdkOperator;
      readonly value?: AdkValue | readonly AdkValue[];
    };

/** What a field holds. A `date` is a day such as `2025-03-31`, and a `timestamp` is a moment with a zone. */
export type AdkFieldType = 'text' | 'number' | 'boolean' | 'date' | 'timestamp';

/** The type of each field, with a `?` after one that may be `null`: `{ name: 'text', due: 'date?' }`. */
export type AdkFields = Readonly<Record<string, AdkFieldType | `${AdkFieldType}?`>>;
