import type { AdkDialectWrite } from '../dialect';

/** The body of `write`, with the next version if that is a number. The server moves any other kind. */
export function withNextVersion({ body, version }: AdkDialectWrite): object | undefined {
  return body && typeof version?.value === 'number'
    ? { ...body, [version.field]: version.value + 1 }
    : body;
}
