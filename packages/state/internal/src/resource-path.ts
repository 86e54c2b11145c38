/** A source's key without its query string. Keys with one path select rows from one table. */
export function resourcePath(key: string): string {
  return key.split('?')[0];
}
