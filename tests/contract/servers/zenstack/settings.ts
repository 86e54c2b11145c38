import type { AdkFields } from '@adk/state';
import { jsonApiDialect, type AdkDialect } from '@adk/state/http';

const OPPOSITES: Record<string, string> = {
  notLt: 'gte',
  notLte: 'gt',
  notGt: 'lte',
  notGte: 'lt',
};

const LOWEST: Record<string, string | number> = {
  text: '\x01',
  number: -Number.MAX_VALUE,
  date: '0001-01-01',
  timestamp: '0001-01-01',
};

/** ZenStack's REST handler on SQLite. `integers` are the `Int` columns. */
export function zenStackRest(fields: AdkFields, integers: string[]): AdkDialect {
  return jsonApiDialect({
    paging: 'offset',
    searchParam: 'filter[name$contains]',
    testParams(key, op, value) {
      const values = [value].flat();
      const param = (test = '') => `filter[${key.replaceAll('.', '][')}${test && `$${test}`}]`;
      // The server ignores a blank value, and cuts the fraction off one for an integer.
      if (values.includes('') || key.includes('$')) return undefined;
      if (integers.includes(key) && values.some((each) => +each % 1)) return undefined;

      // It has no "not" and no test for null, but a required column has opposites.
      const isRequired = fields[key]?.endsWith('?') === false;
      if (isRequired && op in OPPOSITES) return { [param(OPPOSITES[op])]: value };
      if (fields[key] === 'boolean' && op === 'ne') return { [param()]: `${value}` !== 'true' };
      // Whatever is not empty is at least the lowest value of its type.
      const least = integers.includes(key) ? -(2 ** 31) : LOWEST[fields[key]?.replace('?', '')];
      if (least && op === 'notEmpty') return { [param('gte')]: least };
      if (least && op === 'empty' && isRequired) return { [param('lt')]: least };
      // A boolean has no list. Both values are every row, and a blank is ignored.
      if (fields[key]?.startsWith('boolean') && op === 'in') {
        if (new Set(values.map(String)).size === 1) return { [param()]: values[0] };
        return isRequired ? { [param()]: '' } : undefined;
      }

      // It splits a value at its commas, unless that is a bound.
      const hasComma = values.some((each) => `${each}`.includes(','));
      if (op === 'eq' && hasComma) return { [param('gte')]: value, [param('lte')]: value };
      if (op === 'eq' || op === 'in') return hasComma ? undefined : { [param()]: values.join() };
      // On PostgreSQL, only `icontains` ignores case: send that, and refuse the other two.
      return /^(lte?|gte?|contains|startsWith|endsWith)$/.test(op)
        ? { [param(op)]: value }
        : undefined;
    },
  });
}
