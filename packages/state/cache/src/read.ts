import {
  CancelledError,
  QueryObserver,
  skipToken,
  type Query,
  type QueryClient,
  type QueryKey,
} from '@tanstack/query-core';
import { AdkError, type AdkResult } from '@adk/state';
import type { AdkLoadOptions } from '@adk/state/collection';
import { hasAnswer, hasOldRequest, noteRequest } from './outdated';

/** One list's wish for one answer. */
export interface Read extends AdkLoadOptions {
  readonly queryKey: QueryKey;
  readonly staleTime: number;
  readonly gcTime: number;
  /** Runs `task` where its timers do not keep the app unstable. */
  outside(task: () => void): void;
  /** Asks the list's own source. */
  send(signal: AbortSignal): Promise<AdkResult<unknown>>;
  /** Whether that source is destroyed, or has moved on to another collection. */
  gone(): boolean;
}

/** Overrides an app's defaults. Retries and failures are the source's business. */
export const PLAIN = {
  retry: false,
  networkMode: 'always',
  refetchInterval: false,
  refetchOnMount: false,
  refetchOnReconnect: false,
  refetchOnWindowFocus: false,
  // An observer would otherwise set a timer.
  staleTime: Infinity,
  structuralSharing: true,
  persister: undefined,
} as const;

/** Answers from the client's entry if it is fresh, and otherwise through its shared request. */
export async function read(client: QueryClient, wish: Read): Promise<AdkResult<unknown>> {
  const { queryKey, gcTime, signal } = wish;
  signal?.throwIfAborted();
  // TanStack aborts a request when its last observer leaves.
  const observer = new QueryObserver(client, { ...PLAIN, queryKey, gcTime, enabled: false });
  const unsubscribe = observer.subscribe(() => undefined);
  const leave = (): void => wish.outside(unsubscribe);
  const entry = observer.getCurrentQuery() as Query;
  signal?.addEventListener('abort', leave);
  try {
    if (!wish.refresh && hasAnswer(entry)) {
      const stored = entry.state.data as AdkResult<unknown>;
      if (!entry.isStaleByTime(wish.staleTime)) return stored;
      wish.preview?.(stored);
    }
    return await request(client, entry, wish);
  } finally {
    signal?.removeEventListener('abort', leave);
    leave();
  }
}

/** Joins or sends the entry's request, and does so again whenever that one is given up. */
async function request(client: QueryClient, entry: Query, wish: Read): Promise<AdkResult<unknown>> {
  const queryFn = async ({ signal }: { signal: AbortSignal }): Promise<unknown> => {
    noteRequest(entry);
    try {
      return await wish.send(signal);
    } catch (error) {
      // The failure is the sender's alone, so the other readers ask their own sources.
      if (wish.gone() && !signal.aborted) void entry.cancel({ revert: true });
      throw error;
    }
  };
  const checkWanted = (): void => {
    wish.signal?.throwIfAborted();
    if (client.getQueryCache().get(entry.queryHash) !== entry) {
      throw new AdkError('unknown', 'The cache was cleared while these rows were loading.');
    }
  };

  for (;;) {
    checkWanted();
    if (wish.gone()) throw new AdkError('unknown', 'Another collection was opened meanwhile.');
    if (hasOldRequest(entry)) {
      await entry.cancel({ revert: true });
      continue;
    }
    const answers = entry.state.dataUpdateCount;
    try {
      await entry.fetch({ ...entry.options, queryFn });
    } catch (error) {
      if (!(error instanceof CancelledError)) throw error;
    } finally {
      // The entry outlives the list, and would keep it in memory through this function.
      // Early versions of TanStack Query 5 have no `setOptions` on an entry.
      if (entry.options.queryFn === queryFn)
        entry.options = { ...entry.options, queryFn: skipToken };
    }
    checkWanted();
    // A cancelled fetch may resolve, with the earlier answer.
    if (entry.state.dataUpdateCount > answers) return entry.state.data as AdkResult<unknown>;
  }
}
