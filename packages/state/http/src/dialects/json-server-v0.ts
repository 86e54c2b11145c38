import type { AdkValue } from '@adk/state';
import type { AdkDialect } from '../dialect';
import { unsupported } from '../errors';
import { conditionsOf } from './filters';
import { boundsOf, checkQuery, readArray, TOTAL_HEADER } from './json-server';

/** What json-server 0.17 cannot work out by itself. */
export interface AdkJsonServerV0Options {
  /**
   * The field that `search` looks in, for every word in any order. Without it, the server looks for
   * the phrase in every value, even in `true` and in ids.
   */
  searchField?: string;
}

// The server's own parameters, its operators, and the brackets that its query parser unfolds.
const RESERVED =
  /^(q|callback|__proto__|_(page|limit|start|end|sort|order|embed|expand|delay)?)?$|_(ne|like|gte|lte)$|[[\]]/;
// Its query parser ignores whatever follows this many parameters.
const MAX_PARAMS = 1000;

/** json-server 0.17 and earlier: `_page` and `_limit`, answered by an array and `X-Total-Count`. */
export function jsonServerV0Dialect({ searchField }: AdkJsonServerV0Options = {}): AdkDialect {
  return {
    uncapped: true,
    replyHeaders: [TOTAL_HEADER],
    request(query, others) {
      checkQuery(query);
      const { page, limit, search, sort = [] } = query;
      const params: Record<string, AdkValue | readonly AdkValue[] | undefined> = {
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
      for (const { key, values, ...range } of conditionsOf(query)) {
        const [min, max] = boundsOf(range);
        if (RESERVED.test(key)) throw unsupported('filter', key);
        Object.assign(params, { [key]: values, [`${key}_gte`]: min, [`${key}_lte`]: max });
        const sent = Object.values(params).flatMap((value) => value ?? []);
        if (sent.length + [...others].length > MAX_PARAMS) throw unsupported('long filter', key);
      }
      return { params };
    },
    read: readArray,
  };
}

/** A regular expression that finds each word of `text`, taken literally. */
function everyWord(text: string): string {
  const words = text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').split(/\s+/);
  return `^${words.map((word) => `(?=[^]*${word})`).join('')}`;
}
