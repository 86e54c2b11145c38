/**
 * Applies the changes from `base` to `mine` to `theirs`, row by row. Where both changed a row,
 * mine wins, and an edit wins over a removal. Their order is kept unless mine was rearranged.
 */
export function mergeRows<T>(
  [base, mine, theirs]: readonly (readonly T[])[],
  keyOf: (row: T) => unknown,
  same: (a: T, b: T) => boolean,
): T[] {
  const [before, my, their] = [base, mine, theirs].map(
    (rows) => new Map(rows.map((row) => [keyOf(row), row])),
  );
  const winner = (key: unknown): T | undefined => {
    const [old, myRow, theirRow] = [before.get(key), my.get(key), their.get(key)];
    const changed = (row: T | undefined): boolean => !!row && !(old && same(old, row));
    if (changed(myRow)) return myRow;
    return myRow || changed(theirRow) ? theirRow : undefined;
  };
  const kept = [...before.keys()].filter((key) => my.has(key));
  const rearranged = [...my.keys()].filter((key) => before.has(key)).some((k, i) => k !== kept[i]);
  const [leading, other] = rearranged ? [my, their] : [their, my];

  // A row that only the other side has goes before the row that it preceded there, or last.
  const ahead = new Map<unknown, unknown[]>();
  let run: unknown[] = [];
  for (const key of other.keys()) {
    if (!leading.has(key)) run.push(key);
    else if (run.length) {
      ahead.set(key, run);
      run = [];
    }
  }
  return [...leading.keys()]
    .flatMap((key) => [...(ahead.get(key) ?? []), key])
    .concat(run)
    .flatMap((key) => winner(key) ?? []);
}
