import { AdkError } from '@adk/state';
import { isObject } from '@adk/state/internal';
import type { AdkDialect, AdkDialectError, AdkDialectReply } from './dialect';

const MAX_LENGTH = 300;
const MAX_FIELDS = 100;
const MAX_MESSAGES = 10;
// A tag, the heading or a frame of a stack trace, or a line of a source file.
const UNSAFE =
  /<[a-z!/?]|traceback|stack ?trace|\n\s+at |\.([cm]?[jt]sx?|py|php|java|kt|cs|rb|go)([:(]|\W+(on )?line )\d/i;

type Complaint = [field: string, messages: unknown];

/** The error for a refused request. It keeps of the server's words only what is safe to show. */
export function refusal(
  reply: AdkDialectReply,
  dialect: AdkDialect,
  cause: unknown,
  page = 1,
): AdkError {
  const { status, headers, body } = reply;
  let said: AdkDialectError | undefined;
  let problem: Record<string, unknown> = {};
  // A server that has broken down talks about its insides.
  if (status < 500) {
    const isProblem = /^application\/problem\+json\s*(;|$)/i.test(
      headers.get('Content-Type') ?? '',
    );
    if (isProblem && isObject(body)) problem = body;
    try {
      said = dialect.readError?.(reply);
    } catch {
      // A proxy's refusal has another shape than the dialect expects, and still has its status.
    }
  }
  const message =
    [problem['detail'], problem['title'], said?.message].flatMap(safe)[0] ??
    `The request failed with status ${status}.`;
  const complaints = complaintsIn(problem['errors']);
  const fieldErrors = byField(complaints.length ? complaints : complaintsIn(said?.fieldErrors));
  const kind = said?.pastEnd && page > 1 ? 'past-end' : 'http';
  return new AdkError(kind, message, { status, fieldErrors, cause });
}

/** Reads `{ field: [messages] }`, or `[{ pointer, detail }]` as in the example of RFC 9457. */
function complaintsIn(errors: unknown): Complaint[] {
  if (!Array.isArray(errors)) return isObject(errors) ? Object.entries(errors) : [];
  return errors.flatMap((error): Complaint[] => {
    if (typeof error?.pointer !== 'string') return [];
    const path = error.pointer.replace(/^#?\/?/, '').replaceAll('/', '.');
    return [[path.replaceAll('~1', '/').replaceAll('~0', '~'), error.detail]];
  });
}

function byField(complaints: readonly Complaint[]): Record<string, string[]> {
  const fields = new Map<string, string[]>();
  for (const [field, messages] of complaints) {
    const all = [fields.get(field), messages].flat().flatMap(safe).slice(0, MAX_MESSAGES);
    if (all.length && safe(field)[0] === field) fields.set(field, all);
  }
  return Object.fromEntries([...fields].slice(0, MAX_FIELDS));
}

/** `text` cut to length if it is plain text, and otherwise nothing. */
function safe(text: unknown): string[] {
  if (typeof text !== 'string' || !text.trim()) return [];
  if (UNSAFE.test(text.slice(0, MAX_LENGTH * 10))) return [];
  return [text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH - 1)}…` : text];
}
