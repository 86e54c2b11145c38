import type { AdkError } from '@adk/state';

/** Whether the server was not reached, or says that it cannot work for now. */
export function isOutage({ kind, status }: AdkError): boolean {
  return (
    kind === 'network' || kind === 'timeout' || [408, 429, 502, 503, 504].includes(status ?? 0)
  );
}
