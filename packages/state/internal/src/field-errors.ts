import type { AdkError } from '@adk/state';

/** The error's message, and then what the server said of each field that the message does not. */
export function withFieldErrors({ message, fieldErrors }: AdkError): string {
  const complaints = Object.entries(fieldErrors).flatMap(([field, texts]) =>
    texts.filter((text) => !message.includes(text)).map((text) => `${field}: ${text}`),
  );
  return [message, ...complaints].join(' ');
}
