import type { AdkValue } from '@adk/state';
import type { AdkDialect } from '../dialect';
import { unsupported } from '../errors';
import { conditionsOf } from './filters';
import { checkQuery, readArray, TOTAL_HEADER } from './json-server';

// The server's own parameters, its operators, and the brackets that its query parser unfolds.
const RESERVED =
  /^(q|callback|__proto__|_(page|limit|start|end|sort|order|embed|expand|delay)?)?$|_(ne|like|gte|lte)$|[[\]]/;
// Its query parser ignores whatever follows this many parameters.
const MAX_PARAMS = 1000;

/** json-server 0.17 and earlier: `_page` and `_limit`, answered by an array and `X-Total-Count`. */
export function jsonServerV0Dialect(): AdkDialect {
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
        q: search || undefined,
      };
      for (const { key, values, min, max } of conditionsOf(query)) {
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
