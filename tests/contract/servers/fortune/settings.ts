import type { AdkFields } from '@adk/state';
import { jsonApiDialect, type AdkDialect } from '@adk/state/http';

const OPPOSITES: Record<string, string> = {
  notLt: 'gte',
  notLte: 'gt',
  notGt: 'lte',
  notGte: 'lt',
};

/** Fortune's JSON:API serializer. It can test the `fields`, but not the id. */
export function fortuneJsonApi(fields: AdkFields): AdkDialect {
  return jsonApiDialect({
    paging: 'offset',
    totalPath: 'meta.count',
    searchParam: 'filter[name][fuzzy-match]',
    testParams(key, given, value) {
      const values = [value].flat();
      // After a blank value, the server ignores every further parameter.
      if (!Object.hasOwn(fields, key) || values.includes('')) return undefined;
      const [type, isRequired] = [fields[key].replace('?', ''), !fields[key].endsWith('?')];
      const op = (isRequired && OPPOSITES[given]) || given;
      const param = `filter[${key}]`;

      // It splits a value at its commas, unless the parameter repeats.
      if (op === 'eq' || op === 'in')
        return { [param]: op === 'eq' ? [values[0], values[0]] : value };
      // A blank in a list is null.
      if (op === 'ne' && type === 'boolean') return { [param]: `${`${value}` !== 'true'},` };
      if (op === 'empty' || op === 'notEmpty') {
        // `exists` is false for 0 and false too.
        if (type !== 'number' && type !== 'boolean')
          return { [`${param}[exists]`]: op !== 'empty' };
        if (op === 'empty') return { [param]: ',' };
        return type === 'number' ? { [`${param}[min]`]: '-Infinity' } : { [param]: [true, false] };
      }
      // `fuzzy-match` finds "ul" in a null.
      if (op === 'contains')
        return { [`${param}[fuzzy-match]`]: value, [`${param}[exists]`]: true };

      if (op === 'gte' || op === 'lte')
        return { [`${param}[${op === 'gte' ? 'min' : 'max'}]`]: value };
      if ((op !== 'gt' && op !== 'lt') || type === 'text' || type === 'boolean') return undefined;
      // Its bounds are inclusive, so these send the very next number or millisecond.
      const [bound, sign] = op === 'gt' ? ['min', 1] : ['max', -1];
      const next =
        type === 'number'
          ? +value + sign * (Math.abs(+value) * Number.EPSILON * 0.6 || Number.MIN_VALUE)
          : new Date(Date.parse(`${value}`) + sign).toJSON();
      return { [`${param}[${bound}]`]: next };
    },
  });
}
