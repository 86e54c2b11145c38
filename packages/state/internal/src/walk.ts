import type { AdkResult, Page } from '@adk/state';
import { checkResult } from './results';

/** Which page of a query to read. With `fresh`, no cache may answer. */
export type Paging = Page & { cursor?: string; fresh?: true };

/**
 * Some paging logic, written once for replies that come later and for replies that are there at
 * once: it yields each page that it needs, and is resumed with the reply.
 */
export type Walk<R> = Generator<Paging, R, AdkResult<unknown>>;

/** Runs `walk`, and stops it if `signal` aborts. The first request leaves before this returns. */
export async function runWalk<R>(
  walk: Walk<R>,
  get: (paging: Paging) => Promise<unknown>,
  signal?: AbortSignal,
): Promise<R> {
  let step = walk.next();
  while (!step.done) {
    let result: AdkResult<unknown>;
    try {
      result = checkResult(await get(step.value), true);
    } catch (error) {
      signal?.throwIfAborted();
      step = walk.throw(error);
      continue;
    }
    signal?.throwIfAborted();
    step = walk.next(result);
  }
  return step.value;
}

/** Runs `walk` without waiting. It gives `undefined` as soon as `get` has no reply at hand. */
export function runWalkNow<R>(
  walk: Walk<R>,
  get: (paging: Paging) => AdkResult<unknown> | undefined,
): R | undefined {
  let step = walk.next();
  while (!step.done) {
    const result = get(step.value);
    if (!result) return undefined;
    step = walk.next(checkResult(result, true));
  }
  return step.value;
}
