import { AdkError, type AdkSchema } from '@adk/state';
import { advice, isObject, mistake } from './checks';

/** A fault that a Standard Schema found. */
interface Issue {
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[];
}

/** Where a row came from, for its error. */
interface Origin {
  readonly index?: number;
  readonly status?: number;
}

/** An id or a field name that is safe to show. Anything else may be a user's text. */
const PLAIN = /^[\p{L}\p{N}_@$.-]{1,40}$/u;

/** Throws unless `schema` is a Standard Schema. */
export function checkSchema(subject: string, schema: AdkSchema<unknown>): void {
  if (typeof schema?.['~standard']?.validate === 'function') return;
  throw mistake(subject, schema, advice('Use a Standard Schema, as zod and valibot make.'));
}

/** What `schema` makes of `row`. It throws an `invalid-reply` error whose `cause` is the issues. */
export function parseRow<T>(schema: AdkSchema<T>, row: unknown, { index, status }: Origin = {}): T {
  const result = schema['~standard'].validate(row) as { value: T; issues?: readonly Issue[] };
  if ('then' in result) {
    // zod also answers with a promise when a transform throws.
    Promise.resolve(result).catch(() => undefined);
    throw new AdkError(
      'unsupported',
      'The schema is asynchronous or has thrown. It must answer at once.',
    );
  }
  if (!result.issues) return result.value;

  const id = isObject(row) ? row['id'] : undefined;
  const named = /^[ns]/.test(typeof id) && PLAIN.test(`${id}`);
  const which = named ? ` with the id ${id}` : index === undefined ? '' : ` at index ${index}`;
  const path = keysOf(result.issues[0]).map((key) => (PLAIN.test(key) ? key : '…'));
  const field = path.length ? `: check the field ${path.slice(0, 10).join('.')}` : '';
  const message = `The server sent an invalid row${which}${field}.`;
  throw new AdkError('invalid-reply', message, { status, cause: result.issues });
}

/** Whether `parseRow` threw `error` only because `row` leaves fields out. */
export function isPartOfRow(error: unknown, row: unknown): boolean {
  const issues = error instanceof AdkError && error.cause;
  const isAbsent = (issue: Issue): boolean =>
    keysOf(issue).reduce((owner, key) => (owner as Record<string, unknown>)?.[key], row) ===
    undefined;
  return Array.isArray(issues) && issues.every(isAbsent);
}

function keysOf(issue: Issue | undefined): string[] {
  return Array.from(issue?.path ?? [], (step) =>
    String(typeof step === 'object' ? step.key : step),
  );
}
