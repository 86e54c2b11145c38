import type { AdkDialect } from '../dialect';
import { unsupported } from '../errors';
import { membersOf } from './choices';
import { conditionsOf } from './filters';
import { boundsOf, checkQuery, readArray, TOTAL_HEADER } from './json-server';
import { addWhere, RESERVED, type Params } from './json-server-v0-where';
import { escaped } from './where';

/** What json-server 0.17 cannot work out by itself. */
export interface AdkJsonServerV0Options {
  /**
   * The field that `search` looks in, for every word in any order. Without it, the server looks for
   * the phrase in every value, even in `true` and in ids.
   */
  searchField?: string;
}

// Its query parser ignores whatever follows this many parameters.
const MAX_PARAMS = 1000;

/** json-server 0.17 and earlier: `_page` and `_limit`, answered by an array and `X-Total-Count`. */
export function jsonServerV0Dialect({ searchField }: AdkJsonServerV0Options = {}): AdkDialect {
  return {
    supports: { where: true },
    uncapped: true,
    replyHeaders: [TOTAL_HEADER],
    request(query, others, fields) {
      checkQuery(query);
      const { page, limit, search, sort = [] } = query;
      const params: Params = {
        _page: page,
        _limit: limit,
        _sort: sort.map(({ key }) => key).join() || undefined,
        _order: sort.map(({ direction }) => direction).join() || undefined,
        q: (!searchField && search) || undefined,
      };
      if (search && searchField) {
        const name = `${searchField}_like`;
        // A second parameter of that name would widen the first, not narrow it.
        if (others.has(name)) throw unsupported('combination of a search with', name);
        params[name] = everyWord(search);
      }
      const checkLength = (key: string): void => {
        const sent = Object.values(params).flatMap((value) => value ?? []);
        if (sent.length + [...others].length > MAX_PARAMS) throw unsupported('long filter', key);
      };
      for (const { key, values, ...range } of conditionsOf(query)) {
        const [min, max] = boundsOf(range);
        if (RESERVED.test(key)) throw unsupported('filter', key);
        Object.assign(params, { [key]: values, [`${key}_gte`]: min, [`${key}_lte`]: max });
        checkLength(key);
      }
      for (const member of membersOf(query)) checkLength(addWhere(params, member, others, fields));
      return { params };
    },
    read: readArray,
  };
}

/** A regular expression that finds each word of `text`, taken literally. */
function everyWord(text: string): string {
  const words = escaped(text).split(/\s+/);
  return `^${words.map((word) => `(?=[^]*${word})`).join('')}`;
}
