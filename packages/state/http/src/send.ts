import { HttpErrorResponse, type HttpResponse } from '@angular/common/http';
import { last, type Observable } from 'rxjs';
import { toAdkError } from '@adk/state/internal';
import { failure, type Reply } from './errors';

/**
 * Sends `request` at once. The first of `signals` to abort cancels it and rejects with its reason;
 * every other failure is an `AdkError`.
 */
export function send(
  request: Observable<HttpResponse<unknown>>,
  signals: readonly (AbortSignal | undefined)[] = [],
): Promise<Reply> {
  return new Promise((resolve, reject) => {
    const aborted = (): AbortSignal | undefined => signals.find((signal) => signal?.aborted);
    if (aborted()) return reject(aborted()?.reason);

    // An interceptor may emit a stored reply before the fresh one, or complete without any.
    const subscription = request.pipe(last()).subscribe({
      next: resolve,
      error: (error: unknown) => {
        if (!(error instanceof HttpErrorResponse)) return reject(toAdkError(error));
        if (error.status < 200 || error.status > 299) return reject(failure(error));
        // Angular reports a success whose body is not JSON as an error. The fetch back end loses
        // the text.
        resolve({ ...error, body: error.error?.text ?? '' });
      },
    });
    const abort = (): void => {
      reject(aborted()?.reason);
      subscription.unsubscribe();
    };
    for (const signal of signals) {
      signal?.addEventListener('abort', abort);
      subscription.add(() => signal?.removeEventListener('abort', abort));
    }
    // An interceptor may have aborted while it ran.
    if (aborted()) abort();
  });
}
