import { AdkError } from '@adk/state';
import { isObject } from '@adk/state/internal';
import type { AdkDialect } from '../dialect';
import { unsupported } from '../errors';
import { byField, countIn, withCriteria, type AdkConventionOptions } from './conventions';

/** How a Spring application is set up. */
export interface AdkSpringOptions extends AdkConventionOptions {
  /** Whether the server has `one-indexed-parameters` on. Off unless given. */
  oneBased?: boolean;
}

/** Spring Boot's error body, as far as it is meant for users. */
interface Refusal {
  path?: string;
  message?: string;
  errors?: { field?: string; defaultMessage: string }[];
}

const NO_MESSAGE = 'No message available';

/** Spring Data: `page`, `size` and `sort`, answered by a `Page`, a `PagedModel` or a `Slice`. */
export function springDialect(options: AdkSpringOptions = {}): AdkDialect {
  return {
    supports: { where: true },
    request(query, others) {
      const { page, limit, cursor } = query;
      if (cursor) throw unsupported('cursor', cursor);
      const sort = query.sort?.map(({ key, direction }) => {
        // The server splits at commas, and skips a key that is only dots.
        if (/^[\s.]*$|,/.test(key)) throw unsupported('sort key', key);
        return `${key},${direction}`;
      });
      const own = {
        page: page && (options.oneBased ? page : page - 1),
        size: limit,
        sort: sort?.length ? sort : undefined,
      };
      return { params: withCriteria(own, query, options, others) };
    },
    read({ body, status }, query) {
      if (!isObject(body)) return undefined;
      const paging = isObject(body['page']) ? body['page'] : body;
      const [number, size, total, pages] = ['number', 'size', 'totalElements', 'totalPages'].map(
        (name) => countIn(paging[name]),
      );
      if (number === undefined) return undefined;

      // The reply counts from 0 even where requests count from 1.
      const page = number + 1;
      const last = pages === undefined ? body['last'] : page >= pages;
      const asked = query.page ?? page;
      if (page > asked || (page < asked && !last)) {
        const message = `The server sent page ${page}, not ${asked}. Check the dialect's option oneBased.`;
        throw new AdkError('invalid-reply', message, { status });
      }
      return {
        items: body['content'] as unknown[],
        total: total ?? null,
        page,
        ...(typeof last === 'boolean' && { hasMore: !last }),
        ...(!!size && { limit: size }),
      };
    },
    readError({ body, status }) {
      const { errors, path, message } = body as Refusal;
      if (!errors?.some(({ defaultMessage }) => defaultMessage)) {
        // Under these statuses Boot's own `message` is an exception's, and names classes.
        return { final: !!path && ([400, 404].includes(status) || message === NO_MESSAGE) };
      }
      return {
        final: true,
        message: errors.find(({ field }) => !field)?.defaultMessage,
        fieldErrors: byField(
          errors.flatMap(({ field, defaultMessage }) => (field ? [[field, defaultMessage]] : [])),
        ),
      };
    },
  };
}
