import type { Query } from '@tanstack/query-core';

// By entry, how many of its answers were asked for before the last write. TanStack's own
// `isInvalidated` will not do: it lets a request be joined, and any answer resets it.
const marks = new WeakMap<Query, number>();

/** Rules out the entry's answer and its request under way. The rows stay, for structural sharing. */
export function outdate(entry: Query): void {
  const { dataUpdateCount, fetchStatus } = entry.state;
  marks.set(entry, dataUpdateCount + (fetchStatus === 'idle' ? 0 : 1));
}

/** Notes that the entry's next answer is being asked for now. */
export function noteRequest(entry: Query): void {
  const mark = marks.get(entry);
  if (mark) marks.set(entry, Math.min(mark, entry.state.dataUpdateCount));
}

/** Whether the entry holds an answer that was asked for since the last write. */
export function hasAnswer(entry: Query): boolean {
  return entry.state.data !== undefined && entry.state.dataUpdateCount > (marks.get(entry) ?? -1);
}

/** Whether the entry awaits an answer that was asked for before the last write. */
export function hasOldRequest(entry: Query): boolean {
  const { dataUpdateCount, fetchStatus } = entry.state;
  return fetchStatus !== 'idle' && dataUpdateCount < (marks.get(entry) ?? 0);
}
