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
