import { HttpErrorResponse, type HttpResponse } from '@angular/common/http';
import { last, type Observable } from 'rxjs';
import { AdkError } from '@adk/state';
import { toAdkError } from '@adk/state/internal';
import type { AdkDialect, AdkDialectReply } from './dialect';
import { refusal } from './refusal';

/** One attempt at a request. */
export interface Attempt {
  readonly url: string;
  readonly dialect: AdkDialect;
  /** In milliseconds; 0 for none. */
  readonly timeout: number;
  readonly signals?: readonly AbortSignal[];
  /** The page that a read asks for. */
  readonly page?: number;
  /** Hears of a successful reply as it comes, which a promise cannot tell. */
  readonly onReply?: (reply: AdkDialectReply) => void;
}

/** A timer set for longer than this fires at once. */
export const MAX_TIMER = 0x7fffffff;

/**
 * Sends `request` at once. The first of `signals` to abort cancels it and rejects with its reason;
 * every other failure is an `AdkError`.
 */
export function send(
  request: Observable<HttpResponse<unknown>>,
  { url, dialect, timeout, signals = [], page, onReply }: Attempt,
): Promise<AdkDialectReply> {
  return new Promise((resolve, reject) => {
    const aborted = (): AbortSignal | undefined => signals.find((signal) => signal.aborted);
    if (aborted()) return reject(aborted()?.reason);

    // An interceptor may emit a stored reply before the fresh one, or complete without any.
    const subscription = request.pipe(last()).subscribe({
      next: (response) => {
        const reply = { ...response, url };
        resolve(reply);
        onReply?.(reply);
      },
      error: (cause: unknown) => {
        if (!(cause instanceof HttpErrorResponse)) return reject(toAdkError(cause));
        const { status, headers, error: body } = cause;
        const reply = { status, headers, url, body };
        if (!status) reject(new AdkError('network', 'The server could not be reached.', { cause }));
        else if (status < 200 || status > 299) reject(refusal(reply, dialect, cause, page));
        // Angular reports a success whose body is not JSON as an error. The fetch back end loses
        // the text.
        else resolve({ ...reply, body: body?.text ?? '' });
      },
    });
    const cancel = (reason: unknown): void => {
      reject(reason);
      subscription.unsubscribe();
    };
    if (timeout) {
      const timer = setTimeout(
        () => cancel(new AdkError('timeout', `The server did not answer within ${timeout} ms.`)),
        Math.min(timeout, MAX_TIMER),
      );
      subscription.add(() => clearTimeout(timer));
    }
    const abort = (): void => cancel(aborted()?.reason);
    for (const signal of signals) {
      signal.addEventListener('abort', abort);
      subscription.add(() => signal.removeEventListener('abort', abort));
    }
    // An interceptor may have aborted while it ran.
    if (aborted()) abort();
  });
}
