import { AdkError, type AdkQuery, type ID } from '@adk/state';

/** One call that a fake source received. */
export interface AdkFakeRequest<T> {
  /** The method that was called. */
  readonly kind:
    'get' | 'getOne' | 'getMany' | 'create' | 'update' | 'remove' | 'updateMany' | 'removeMany';
  /** What a `get` asked for. */
  readonly query?: AdkQuery;
  /** The row that a `getOne`, an `update` or a `remove` named. */
  readonly id?: ID;
  /** The rows that a `getMany`, an `updateMany` or a `removeMany` named. */
  readonly ids?: readonly ID[];
  /** The draft of a `create`, or the changes of an update. */
  readonly changes?: Partial<T>;
  /** Whether the caller aborted it before it was answered. */
  readonly aborted: boolean;
  /** Answers it, and applies it if it is a write. Does nothing once it is settled. */
  release(): void;
  /** Rejects it, by default with an `AdkError` of status 500. Does nothing once it is settled. */
  fail(error?: unknown): void;
}

type Call<T> = Pick<AdkFakeRequest<T>, 'kind' | 'query' | 'id' | 'ids' | 'changes'>;

/** Records calls, and decides when and how each one is settled. */
export class RequestLog<T> {
  requests: readonly AdkFakeRequest<T>[] = [];
  readonly pending = new Set<AdkFakeRequest<T>>();
  /** Errors for the next calls, first in line first. */
  readonly failures: unknown[] = [];

  constructor(
    public holding: boolean,
    private readonly ignoreAbort: boolean,
  ) {}

  /** Records a call. `answer` runs when it is released. */
  send<R>(call: Call<T>, answer: () => R, signal?: AbortSignal): Promise<R> {
    return new Promise<R>((resolve, reject) => {
      const settle = (outcome: () => R): void => {
        if (!this.pending.delete(request)) return;
        signal?.removeEventListener('abort', abort);
        try {
          resolve(outcome());
        } catch (error) {
          reject(error);
        }
      };
      const abort = (): void => {
        request.aborted = true;
        if (!this.ignoreAbort) request.fail(signal?.reason);
      };
      const request = {
        ...call,
        aborted: false,
        release: (): void => settle(answer),
        fail: (error: unknown = serverError()): void =>
          settle(() => {
            throw error;
          }),
      };

      this.requests = [...this.requests, request];
      this.pending.add(request);
      if (signal?.aborted) abort();
      else signal?.addEventListener('abort', abort);

      if (!this.pending.has(request)) return;
      if (this.failures.length) request.fail(this.failures.shift());
      else if (!this.holding) request.release();
    });
  }
}

function serverError(): AdkError {
  return new AdkError('http', 'The server answered 500.', { status: 500 });
}
