import { isObject } from '@adk/state/internal';
import type { AdkDialectError, AdkDialectReply } from '../dialect';

// The serializer's and the form's names for complaints about a whole object.
const WHOLE_OBJECT = ['non_field_errors', '__all__'];

/** Reads `{ detail }`, or what a `ValidationError` holds: messages, nested as the fields are. */
export function readDrfError({ status, body }: AdkDialectReply): AdkDialectError | undefined {
  // Neither a crash report nor a page of text was written for users.
  if (status >= 500 || typeof body !== 'object') return undefined;
  // A field named `detail` has an array.
  if (isObject(body) && typeof body['detail'] === 'string') return { message: body['detail'] };
  if (status !== 400 && status !== 422) return undefined;
  // An exception handler's own envelope, which the source reads.
  const { errors, message: said } = body as Record<string, unknown>;
  if ([errors].flat().some(isObject)) return undefined;

  const byField = new Map<string, string[]>();
  for (const [field, text] of complaints(body, [])) {
    byField.set(field, [...(byField.get(field) ?? []), text]);
  }
  const message = byField.get('')?.join(' ') ?? (typeof said === 'string' ? said : undefined);
  byField.delete('');
  return { message, fieldErrors: Object.fromEntries(byField), final: true };
}

/** Every message in `value`, each with the dotted path of its field. */
function complaints(value: unknown, path: readonly string[]): [field: string, text: string][] {
  if (typeof value === 'string') return [[path.join('.'), value]];
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, inner]) => {
    const sameField = Array.isArray(value) ? typeof inner === 'string' : WHOLE_OBJECT.includes(key);
    return complaints(inner, sameField ? path : [...path, key]);
  });
}
