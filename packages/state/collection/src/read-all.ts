import { AdkError, type AdkQuery, type AdkReadOptions, type AdkSource } from '@adk/state';
import {
  AllPages,
  checkExactIds,
  findId,
  runWalk,
  sameJson,
  type Paging,
  type ReadLimits,
} from '@adk/state/internal';
import type { AdkConnector } from './connector';

/** Says which rows match, as of one moment. */
export interface AdkMatch {
  /** The source's key. */
  readonly resource: string;
  /** The sort, search, filters and condition that the user had chosen. */
  readonly criteria: AdkQuery;
  /** What the source was asked. */
  readonly sourceQuery: AdkQuery;
}

const PAGE_SIZE = 100;

/** Every row that matches, page by page. It fails past `maxRows`, unless a view holds them. */
export async function* readMatching<T>(
  connector: AdkConnector,
  source: AdkSource<unknown> | undefined,
  { resource, criteria, sourceQuery }: AdkMatch,
  options: AdkReadOptions,
  { maxRows = Infinity, pageSize = PAGE_SIZE, remedy }: Partial<ReadLimits> = {},
): AsyncGenerator<readonly T[]> {
  options.signal?.throwIfAborted();
  const [view] = connector.hooks('view');
  const [loader] = connector.hooks('loader');
  const list = connector.list();
  const shown = loader?.shown();
  const loaded = !loader || (shown?.resource === resource && sameJson(shown.query, sourceQuery));
  const { sort, search, where, filters = {} } = criteria;
  if (!source && !view && (sort?.length || search || where || Object.keys(filters).length)) {
    throw new AdkError('unsupported', 'This query needs a source or an AdkLocalView to apply it.');
  }
  if (!source || (view && loaded)) {
    yield (view?.select(criteria) ?? list?.items() ?? []) as T[];
    return;
  }

  const pages = new AllPages(view ?? { pageSize, maxRows, remedy }, (row) => findId(list, row));
  const get = (paging: Paging): Promise<unknown> =>
    source.get({ ...sourceQuery, ...paging }, options);
  while (!pages.done) {
    options.signal?.throwIfAborted();
    // A view can put the rows in order only once it has them all.
    const rows = (await runWalk(
      view ? pages.rest() : pages.next(),
      get,
      options.signal,
    )) as object[];
    checkExactIds(rows, list ?? {});
    if (rows.length) yield (view?.select(criteria, rows) ?? rows) as T[];
  }
}
