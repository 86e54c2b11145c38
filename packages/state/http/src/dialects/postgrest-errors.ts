import type { ID } from '@adk/state';
import type { AdkDialectError, AdkDialectReply } from '../dialect';

/** Explains a refusal without quoting what describes the schema. */
export function errorIn({ body, status }: AdkDialectReply): AdkDialectError {
  // Versions 13.0 to 14.1 cut the body of a 416 short.
  if (status === 416) return { pastEnd: true, final: true };
  const { code, message, details } = body as Record<string, string | undefined>;
  // Only what a function raises is written for users.
  if (/^(P0001|PT\d{3})$/.test(code ?? '')) return { message };
  if (code === '23505') return complaint('This value is already in use.', keyIn(details ?? ''));
  if (code === '23502') {
    return complaint('A value is required.', /column "([^"]+)"/.exec(message ?? '')?.[1]);
  }
  // Without a code of PostgreSQL's or PostgREST's, the refusal is a gateway's.
  return { final: /^([\dA-Z]{5}|PGRST\w+)$/.test(code ?? '') };
}

/** Whether PostgreSQL could not take `id` for a value of its column. Class 22 is about bad data. */
export function refusesId({ body }: AdkDialectReply, id: ID): boolean {
  const { code = '', message = '' } = body as Record<string, string | undefined>;
  return code.startsWith('22') && message.includes(`${id}`);
}

function complaint(text: string, field?: string): AdkDialectError {
  return field ? { fieldErrors: { [field]: [text] }, final: true } : { message: text, final: true };
}

/**
 * The one column in `Key (name)=(…)`, which may be quoted, or folded as in `lower(name::text)`. Under
 * row-level security there are no details.
 */
function keyIn(details: string): string | undefined {
  const [, plain, quoted] =
    /^[^(]*\((?:\w+\(+)*(?:(\w+)|"((?:[^"]|"")+)")(?:\)*::[\w ]+)?\)+=\(/.exec(details) ?? [];
  return plain ?? quoted?.replaceAll('""', '"');
}
