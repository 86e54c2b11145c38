import { isObject } from '@adk/state/internal';
import type { AdkDialectReply } from './dialect';

/** What a server says about one field or, where that is `''`, about the whole request. */
export type Complaint = [field: string, message: unknown];

/** Finds the complaints in a refusal of one of the common shapes, the most telling first. */
export function commonComplaints({ body, status }: AdkDialectReply): Complaint[] {
  // Under another status, bare text is likelier to be a proxy's than the application's.
  if (!isObject(body)) return status === 409 || status === 422 ? complaintsIn(body) : [];
  const { detail, message, title, errors, error } = body;
  // Rails sends the lists of messages by field with nothing around them.
  if (!(errors ?? detail ?? message) && Object.values(body).every(Array.isArray))
    return complaintsByField(body);
  // A list under `detail` is FastAPI's, which holds objects.
  const details = Array.isArray(detail) ? detail.filter(isObject) : detail;
  return [
    ...[details, message, title].flatMap(complaintsIn),
    ...complaintsByField(errors),
    ...complaintsIn(error),
  ];
}

/** Reads `{ field: messages }`, or else a list. */
export function complaintsByField(errors: unknown): Complaint[] {
  if (!isObject(errors)) return complaintsIn(errors);
  return Object.entries(errors).flatMap(([field, messages]) =>
    complaintsIn(messages).map(([, message]): Complaint => [field, message]),
  );
}

/** Reads a message, an object that holds one and may name its field, or a list of those. */
function complaintsIn(errors: unknown): Complaint[] {
  return [errors].flat().map((error) => {
    if (!isObject(error)) return ['', error];
    const { message, detail, msg, defaultMessage, title } = error;
    return [fieldOf(error), message ?? detail ?? msg ?? defaultMessage ?? title];
  });
}

/** The dotted field that a complaint names, by a name, a list of names or a JSON Pointer. */
function fieldOf({ field, path, param, loc, source, ...rest }: Record<string, unknown>): string {
  const { pointer } = isObject(source) ? source : rest;
  // FastAPI's `loc` starts with the part of the request.
  const name = field ?? path ?? param ?? (Array.isArray(loc) ? loc.slice(1) : '');
  if (typeof pointer !== 'string') return [name].flat().join('.');
  return pointer
    .replace(/^#?\/?(data\/attributes\/)?/, '')
    .replaceAll('/', '.')
    .replaceAll('~1', '/')
    .replaceAll('~0', '~');
}
