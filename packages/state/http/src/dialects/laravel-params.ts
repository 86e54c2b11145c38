import { unsupported } from '../errors';
import type { AdkConventionOptions, Conventions } from './conventions';

/** An application's conventions, fitted to the way that PHP and Laravel read parameters. */
export function forPhp(options: AdkConventionOptions): Conventions {
  const { filterParam, testParams, listSeparator } = options;
  function phpName(name: string, key: string, isList: boolean): string {
    // PHP turns these into underscores, so `per.page` would arrive as `per_page`.
    if (/^[^[]*[\s.\0]/.test(name)) throw unsupported('filter', key);
    // Of a repeated parameter without brackets, PHP keeps only the last.
    return isList && !listSeparator ? name.replace(/(\[\])?$/, '[]') : name;
  }
  return {
    ...options,
    // The rule `boolean` refuses the text "true", and a database compares it as text.
    spell: (value) => (typeof value === 'boolean' ? +value : value),
    filterParam(key, test) {
      const name = filterParam?.(key, test);
      return name && phpName(name, key, test === 'in');
    },
    testParams(key, op, value) {
      const entries = Object.entries(testParams?.(key, op, value) ?? {}).map(([name, sent]) => {
        // Laravel's stock middleware trims each parameter, and turns an empty one into `null`.
        if ([sent].flat().some((each) => /^$|^[\s\0]|[\s\0]$/.test(`${each}`))) {
          throw unsupported(`blank or padded text in the condition "${op}" on`, key);
        }
        return [phpName(name, key, Array.isArray(sent)), sent] as const;
      });
      return Object.fromEntries(entries);
    },
  };
}
