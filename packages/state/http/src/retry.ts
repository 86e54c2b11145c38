import { HttpErrorResponse, type HttpHeaders } from '@angular/common/http';
import { AdkError } from '@adk/state';
import { wholeNumber } from '@adk/state/internal';
import { MAX_TIMER } from './send';

/** Runs `attempt` at once, and again as it sees fit until one of `signals` aborts. */
export type AdkRetry = <R>(
  attempt: () => Promise<R>,
  signals: readonly AbortSignal[],
) => Promise<R>;

/** How often and how patiently `withBackoff` tries again. */
export interface AdkBackoffOptions {
  /** Attempts after the first; 3 unless given. */
  retries?: number;
  /** Milliseconds before the first retry, doubled for each further one; 500 unless given. */
  delay?: number;
  /** The longest wait; 30,000 ms unless given. If the server asks for more, the read fails. */
  maxDelay?: number;
}

/**
 * Repeats a read after a lost connection, a time-out, a rate limit, or the status 408, 502, 503 or
 * 504. It never retries sooner than `Retry-After` allows.
 *
 * @example
 * provideAdkHttp({ retry: withBackoff({ retries: 2 }) })
 */
export function withBackoff(options: AdkBackoffOptions = {}): AdkRetry {
  const { retries = 3, delay = 500, maxDelay = 30_000 } = options;
  for (const [name, value] of Object.entries({ retries, delay, maxDelay })) {
    wholeNumber(`withBackoff: ${name}`, value, 0);
  }
  const longest = Math.min(maxDelay, MAX_TIMER);
  return async (attempt, signals) => {
    for (let left = retries, backoff = delay; ; left--, backoff *= 2) {
      try {
        return await attempt();
      } catch (error) {
        const required = requiredWait(error);
        if (!left || required > longest) throw error;
        await wait(Math.max(required, Math.min(backoff, longest)), signals);
      }
    }
  };
}

/** Milliseconds until another attempt may succeed: `Infinity` if waiting will not help. */
function requiredWait(error: unknown): number {
  if (!(error instanceof AdkError)) return Infinity;
  if (error.kind === 'network' || error.kind === 'timeout') return 0;
  if (!(error.cause instanceof HttpErrorResponse)) return Infinity;

  const { status, headers } = error.cause;
  const exhausted = headers.get('X-RateLimit-Remaining') === '0';
  // GitHub answers 403 both to a lack of access and to too many requests.
  const limited = status === 403 && (exhausted || headers.has('Retry-After'));
  if (!limited && ![408, 429, 502, 503, 504].includes(status)) return Infinity;

  const after = headers.get('Retry-After')?.trim() ?? '';
  if (/^\d+$/.test(after)) return +after * 1000;
  const reset = exhausted ? Number(headers.get('X-RateLimit-Reset')) * 1000 : NaN;
  return Math.max(0, (timeOf(after) || reset) - now(headers)) || 0;
}

/** The server's clock if it can be read, since the device's may be wrong. */
function now(headers: HttpHeaders): number {
  return timeOf(headers.get('Date') ?? '') || Date.now();
}

/** Parses an HTTP date, the oldest form of which is in GMT without saying so. */
function timeOf(date: string): number {
  return /^[a-z]{3}/i.test(date) ? Date.parse(date.replace(/( \d{4})$/, '$1 GMT')) : NaN;
}

function wait(ms: number, signals: readonly AbortSignal[]): Promise<void> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(end, ms);
    function end(): void {
      clearTimeout(timer);
      for (const signal of signals) signal.removeEventListener('abort', end);
      const aborted = signals.find((signal) => signal.aborted);
      if (aborted) reject(aborted.reason);
      else resolve();
    }
    for (const signal of signals) signal.addEventListener('abort', end);
    if (signals.some((signal) => signal.aborted)) end();
  });
}
