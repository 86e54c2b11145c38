import { AdkError } from '@adk/state';
import { isObject, show } from '@adk/state/internal';
import type { AdkDialectReply } from './dialect';

/** The error for a part of a query that cannot be sent. */
export function unsupported(part: string, name: string): AdkError {
  return new AdkError('unsupported', `This server does not support the ${part} ${show(name)}.`);
}

/** The error for a row that does not exist. */
export function notFound(cause?: unknown): AdkError {
  return new AdkError('http', 'This row does not exist.', { status: 404, cause });
}

/** Whether the reply is a web page, such as a login form or the app's own `index.html`. */
export function isHtml({ body, headers }: AdkDialectReply): boolean {
  return (
    typeof body === 'string' &&
    (/^\s*</.test(body) || /html/.test(headers.get('Content-Type') ?? ''))
  );
}

/** The error for a reply that is not the `expected` thing. It says what came, but quotes nothing. */
export function invalidReply(
  reply: AdkDialectReply,
  expected: string,
  cause: unknown = reply,
): AdkError {
  return new AdkError('invalid-reply', `The server sent ${describe(reply)}, not ${expected}.`, {
    status: reply.status,
    cause,
  });
}

function describe(reply: AdkDialectReply): string {
  const { body } = reply;
  if (isHtml(reply)) return 'HTML';
  if (typeof body === 'string') return 'text';
  if (isObject(body)) return 'an unknown envelope';
  return body === null ? 'null or nothing' : show(body);
}
