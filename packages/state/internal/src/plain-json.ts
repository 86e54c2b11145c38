/** As in storage. Much deeper data overflows the stack of `JSON.stringify`. */
const MAX_DEPTH = 500;

/** Why JSON would not give `value` back, as a sentence; `null` if it would. */
export function notPlainJson(value: unknown, depth = 0): string | null {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return null;
  if (Number.isFinite(value)) return null;
  const members = membersOf(value);
  if (!members) return 'It is not plain JSON data.';
  if (depth >= MAX_DEPTH) return `It is nested more than ${MAX_DEPTH} deep.`;
  for (const member of members) {
    const problem = notPlainJson(member, depth + 1);
    if (problem) return problem;
  }
  return null;
}

/** What an array or a plain object holds. A member that is `undefined` counts as absent. */
function membersOf(value: unknown): unknown[] | null {
  if (Array.isArray(value)) return value;
  // Not compared with `Object.prototype`, which differs from frame to frame.
  if (typeof value !== 'object' || Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value)) {
    return null;
  }
  return Object.values(value as object).filter((member) => member !== undefined);
}
