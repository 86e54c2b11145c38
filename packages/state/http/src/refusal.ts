import { AdkError } from '@adk/state';
import { attempt } from '@adk/state/internal';
import { commonComplaints, complaintsByField, type Complaint } from './common-errors';
import type { AdkDialect, AdkDialectReply } from './dialect';

const MAX_LENGTH = 300;
const MAX_FIELDS = 100;
const MAX_MESSAGES = 10;
// A tag, an exception, the heading or a frame of a stack trace, or a line of a source file.
const UNSAFE =
  /<([!/?]|(?!https?:|mailto:)[a-z][\w:-]*([\s/>]|$))|\wexception\b|sqlstate|traceback|stack ?trace|\n\s+at |\.([cm]?[jt]sx?|py|php|java|kt|cs|rb|go)([:(]|\W+(on )?line )\d/i;

/** The error for a refused request. It keeps of the server's words only what is safe to show. */
export function refusal(
  reply: AdkDialectReply,
  dialect: AdkDialect,
  cause: unknown,
  page = 1,
): AdkError {
  const { status, headers } = reply;
  // A server that has broken down talks about its insides.
  const forUsers = status < 500;
  // A proxy's refusal has another shape than the dialect expects, and still has its status.
  const said = forUsers ? attempt(() => dialect.readError?.(reply)) : undefined;
  const common = (forUsers && attempt(() => commonComplaints(reply))) || [];
  const own: Complaint[] = [['', said?.message], ...complaintsByField(said?.fieldErrors)];
  const isProblem = /^application\/problem\+json/i.test(headers.get('Content-Type') ?? '');
  const readings = isProblem ? [common, own] : said?.final ? [own] : [own, common];

  const fieldErrors = readings.map(byField).find((fields) => Object.keys(fields).length);
  const message =
    readings.flat().flatMap(([field, text]) => (field ? [] : safe(text)))[0] ??
    (fieldErrors ? 'Some values were not accepted.' : `The request failed with status ${status}.`);
  const kind = said?.pastEnd && page > 1 ? 'past-end' : 'http';
  return new AdkError(kind, message, { status, fieldErrors, cause });
}

function byField(complaints: readonly Complaint[]): Record<string, string[]> {
  const fields = new Map<string, string[]>();
  const withheld = new Set<string>();
  for (const [field, messages] of complaints) {
    const all = [fields.get(field), messages].flat().flatMap(safe).slice(0, MAX_MESSAGES);
    if (safe(field)[0] !== field) continue;
    if (all.length) fields.set(field, all);
    else if ([messages].flat().some((text) => typeof text === 'string' && text.trim()))
      withheld.add(field);
  }
  // The words cannot be shown, but the user must still learn which field to mend.
  for (const field of withheld)
    if (!fields.has(field)) fields.set(field, ['This value was not accepted.']);
  return Object.fromEntries([...fields].slice(0, MAX_FIELDS));
}

/** `text` cut to length if it is plain text, and otherwise nothing. */
function safe(text: unknown): string[] {
  if (typeof text !== 'string' || !text.trim()) return [];
  if (UNSAFE.test(text.slice(0, MAX_LENGTH * 10))) return [];
  return [text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH - 1)}…` : text];
}
