import type { AdkError, AdkReadOptions, AdkSource, ID } from '@adk/state';

/** How many rows are asked for at the same time, where each takes a request. */
const AT_ONCE = 6;

/** Whether `error` says that the row does not exist. */
export function isGone(error: unknown): boolean {
  return [404, 410].includes((error as AdkError | undefined)?.status ?? 0);
}

/** Reads rows one by one, a few at a time, and leaves out those that do not exist. */
export async function readEach<T>(
  ids: readonly ID[],
  readOne: (id: ID) => Promise<T>,
): Promise<T[]> {
  const rows: T[] = [];
  let next = 0;
  const work = async (): Promise<void> => {
    while (next < ids.length) {
      try {
        rows.push(await readOne(ids[next++]));
      } catch (error) {
        if (isGone(error)) continue;
        next = ids.length;
        throw error;
      }
    }
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  return rows;
}

/** Those of these rows that exist, in any order. The source must have `getMany` or `getOne`. */
export function readByIds<T>(
  source: AdkSource<T>,
  ids: readonly ID[],
  options?: AdkReadOptions,
): Promise<T[]> {
  return source.getMany?.(ids, options) ?? readEach(ids, (id) => source.getOne!(id, options));
}
