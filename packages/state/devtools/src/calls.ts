import { untracked } from '@angular/core';
import type { AdkReadOptions, AdkResult, AdkSource } from '@adk/state';
import { toText } from './text';

/** How many arguments of each method come before its options. */
const ARGUMENTS = {
  get: 1,
  getOne: 1,
  getMany: 1,
  create: 1,
  update: 2,
  remove: 1,
  updateMany: 2,
  removeMany: 1,
};

type Method = keyof typeof ARGUMENTS;

/** One call to a source. */
export interface Call {
  readonly resource: string;
  readonly method: Method;
  /** Its arguments, without the options. */
  readonly args: readonly unknown[];
  /** The method and those arguments. */
  readonly text: string;
  /** The same for a call that is repeated. */
  readonly key: string;
}

/** How a call ended. */
export type Outcome =
  | { readonly state: 'done' | 'aborted'; readonly text: string }
  | { readonly state: 'failed'; readonly text: string; readonly error: unknown };

/** `source`, with each call told to `hear`. The function that this returns gets the outcome. */
export function watchCalls(
  source: AdkSource<unknown>,
  hear: (call: Call) => (outcome: Outcome) => void,
): AdkSource<unknown> {
  const resource = source.key?.() ?? '';
  const watched: Record<string, unknown> = { ...source };
  for (const method of Object.keys(ARGUMENTS) as Method[]) {
    const send = source[method] as ((...given: unknown[]) => Promise<unknown>) | undefined;
    if (!send) continue;
    watched[method] = (...given: unknown[]): Promise<unknown> => {
      const args = given.slice(0, ARGUMENTS[method]);
      const { signal } = (given[ARGUMENTS[method]] ?? {}) as AdkReadOptions;
      const text = `${method} ${args.map(toText).join(', ')}`;
      const end = untracked(() => hear({ resource, method, args, text, key: resource + text }));
      const finish = (outcome: Outcome): void =>
        untracked(() => end(signal?.aborted ? { state: 'aborted', text: 'Aborted' } : outcome));
      const fail = (error: unknown): void =>
        finish({ state: 'failed', text: `Failed: ${toText(error)}`, error });
      try {
        const reply = send(...given);
        Promise.resolve(reply).then(
          (value) => finish({ state: 'done', text: summary(value) }),
          fail,
        );
        // The source's own promise, so that nothing happens later than without the panel.
        return reply;
      } catch (error) {
        fail(error);
        throw error;
      }
    };
  }
  return watched as unknown as AdkSource<unknown>;
}

/** A reply in a few words. */
function summary(reply: unknown): string {
  const { items, total } = (reply ?? {}) as Partial<AdkResult<unknown>>;
  if (!Array.isArray(items) || total === undefined) return 'Done';
  return total === null ? `Rows: ${items.length}` : `Rows: ${items.length} of ${total}`;
}
