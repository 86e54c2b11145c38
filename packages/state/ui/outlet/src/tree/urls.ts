import { isScriptUrl, SCRIPT_URL_REMEDY, takesUrl } from '../guards';
import { refused } from './error';

/**
 * Throws if `value` holds a script URL, at any depth, under a name that takes a URL. An array's items
 * go by the array's name. A view model may be deep or hold itself, so this does not recurse.
 */
export function checkUrls(name: string, value: unknown, place: string): void {
  const queue: [unknown, boolean, string][] = [[value, takesUrl(name), place]];
  // One array can stand under both kinds of name.
  const [seenAsUrl, seenAsOther] = [new Set<object>(), new Set<object>()];
  for (const [item, isUrl, path] of queue) {
    if (typeof item === 'string' || item instanceof URL) {
      if (isUrl && isScriptUrl(String(item))) throw refused(path, String(item), SCRIPT_URL_REMEDY);
      continue;
    }
    const seen = isUrl ? seenAsUrl : seenAsOther;
    if (!isData(item) || seen.has(item)) continue;
    seen.add(item);
    const isList = Array.isArray(item);
    for (const [key, child] of Object.entries(item)) {
      const childIsUrl = isList ? isUrl : takesUrl(key);
      if (!childIsUrl && typeof child !== 'object') continue;
      queue.push([child, childIsUrl, isList ? `${path}[${key}]` : `${path}.${key}`]);
    }
  }
}

// An instance of a class, such as a service or a template, can lead to the whole app.
function isData(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: object | null = Object.getPrototypeOf(value);
  return Array.isArray(value) || !prototype || !Object.getPrototypeOf(prototype);
}
