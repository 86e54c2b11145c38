import type { HttpErrorResponse } from '@angular/common/http';
import { AdkError } from '@adk/state';
import { isObject, show } from '@adk/state/internal';
import type { AdkDialectReply } from './dialect';

/** A successful reply, whose body may be anything. */
export interface Reply extends AdkDialectReply {
  readonly status: number;
}

/** The error for a part of a query that cannot be sent. */
export function unsupported(part: string, name: string): AdkError {
  return new AdkError('unsupported', `This server does not support the ${part} ${show(name)}.`);
}

/** The error for a refusal or a lost connection. The server's text may hold a stack trace. */
export function failure(cause: HttpErrorResponse): AdkError {
  const { status } = cause;
  return status
    ? new AdkError('http', `The request failed with status ${status}.`, { status, cause })
    : new AdkError('network', 'The server could not be reached.', { cause });
}

/** Whether the reply is a web page, such as a login form or the app's own `index.html`. */
export function isHtml({ body, headers }: Reply): boolean {
  return (
    typeof body === 'string' &&
    (/^\s*</.test(body) || /html/.test(headers.get('Content-Type') ?? ''))
  );
}

/** The error for a reply that is not the `expected` thing. It says what came, but quotes nothing. */
export function invalidReply(reply: Reply, expected: string, cause: unknown = reply): AdkError {
  return new AdkError('invalid-reply', `The server sent ${describe(reply)}, not ${expected}.`, {
    status: reply.status,
    cause,
  });
}

function describe(reply: Reply): string {
  const { body } = reply;
  if (isHtml(reply)) return 'HTML';
  if (typeof body === 'string') return 'text';
  if (isObject(body)) return 'an unknown envelope';
  return body === null ? 'null or nothing' : show(body);
}
