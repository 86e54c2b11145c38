/**
 * Reads the field at a dotted `key`. Class getters count as fields; methods, and whatever every
 * object inherits, do not.
 */
export function fieldReader(key: string): (row: unknown) => unknown {
  return key
    .split('.')
    .map(memberReader)
    .reduce((outer, inner) => (row) => inner(outer(row)));
}

function memberReader(name: string): (owner: unknown) => unknown {
  const mustBeOwn = name in Object.prototype;
  return (owner) => {
    if (typeof owner !== 'object' || owner === null) return undefined;
    if (mustBeOwn && !Object.hasOwn(owner, name)) return undefined;
    const value = (owner as Record<string, unknown>)[name];
    return typeof value === 'function' ? undefined : value;
  };
}

/** Whether `value` is `null`, `undefined`, `''`, `NaN` or an invalid date. */
export function isEmpty(value: unknown): boolean {
  if (typeof value === 'string') return value === '';
  if (value === null || value === undefined) return true;
  return Number.isNaN(value instanceof Date ? value.getTime() : value);
}

/** The member of `record` that is really its own, so that `constructor` is an ordinary key. */
export function own<V>(
  record: Readonly<Record<string, V>> | undefined,
  key: string,
): V | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}
