import type { AdkSource, ID } from '@adk/state';
import { fieldReader, isGone, sameJson } from '@adk/state/internal';
import type { Row } from './options';

/** How many rows are read together. Some sources take a request for each. */
const MANY = 20;

/** Throws unless `getOne` and `getMany` give `rows` as a list does, and nothing for an unused id. */
export async function checkReadsById(
  source: AdkSource<unknown>,
  rows: readonly Row[],
  idKey = 'id',
): Promise<void> {
  const idOf = fieldReader(idKey) as (row: unknown) => ID;
  const compare = (call: string, got: readonly unknown[], wanted: readonly Row[]): void => {
    const found = got.map((row) => ({ ...(row as object), id: idOf(row) }));
    // A single row may come with more fields than it has in a list.
    const holds = (row: Row): boolean =>
      found.some((each: Row) => Object.keys(row).every((key) => sameJson(each[key], row[key])));
    if (found.length === wanted.length && wanted.every(holds)) return;
    const [is, should] = [found, wanted].map((each) => JSON.stringify(each));
    throw new Error(`checkConformance: ${call} gave ${is}. It should be ${should}.`);
  };
  const some = rows.slice(-MANY);
  const unused = unusedId(rows);

  if (source.getOne) {
    for (const row of some.slice(-2)) {
      compare(`getOne(${JSON.stringify(row.id)})`, [await source.getOne(row.id)], [row]);
    }
    const none = await source.getOne(unused).then(
      (row) => [row],
      (error) => (isGone(error) ? [] : Promise.reject(error)),
    );
    compare(`getOne(${JSON.stringify(unused)})`, none, []);
  }
  if (source.getMany) {
    const ids = [unused, ...some.map(({ id }) => id)];
    compare(`getMany(${JSON.stringify(ids)})`, await source.getMany(ids), some);
  }
}

/** An id that none of `rows` has, in the form of theirs. */
function unusedId(rows: readonly Row[]): ID {
  const ids = rows.map(({ id }) => id);
  if (ids.every((id) => typeof id === 'number')) return Math.max(...ids) + 1000;
  const taken = new Set(ids.map(String));
  for (let count = 9000; ; count++) {
    const id = `${ids[0]}`.slice(0, -4) + count;
    if (!taken.has(id)) return id;
  }
}
