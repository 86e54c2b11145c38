import type { AdkCondition, AdkFields, AdkFieldType } from '@adk/state';

/** A condition on one field. */
export type FieldTest = Extract<AdkCondition, { key: string }>;

/** The tests of fields in `condition`, in order. */
export function testsOf(condition: AdkCondition | undefined): FieldTest[] {
  if (!condition) return [];
  if ('key' in condition) return [condition];
  if ('not' in condition) return testsOf(condition.not);
  return ('and' in condition ? condition.and : condition.or).flatMap(testsOf);
}

/** What `fields` says of one field; `undefined` if it says nothing. */
export function fieldOf(
  fields: AdkFields | undefined,
  key: string,
): { type: AdkFieldType; nullable: boolean } | undefined {
  if (!fields || !Object.hasOwn(fields, key)) return undefined;
  return {
    type: fields[key].replace('?', '') as AdkFieldType,
    nullable: fields[key].endsWith('?'),
  };
}
