import type { AdkSortKey } from '@adk/state';
import type { AdkConnector } from '@adk/state/collection';
import { AdkFilter } from '@adk/state/filter';
import {
  advice,
  checkedSortKeys,
  cleanFilters,
  customStates,
  exceededLimit,
  injectLater,
  mistake,
  pick,
  wholeNumber,
  type Filters,
} from '@adk/state/internal';
import { AdkPagination } from '@adk/state/pagination';
import { AdkSort } from '@adk/state/sort';

/** One value of a view. */
export interface Part<T = unknown> {
  readonly part: string;
  /** The current value. It reads signals. */
  read(): T;
  /** The value to use for a saved one. Throws if there is none, and calls `partial` if some is lost. */
  parse(saved: unknown, partial: () => void): T;
  write(value: T): void;
}

/** Finds the parts that this element's pieces offer. A test's replacement may lack what one needs. */
export function injectParts(connector: AdkConnector): () => Part[] {
  const findPagination = injectLater(AdkPagination);
  const findSort = injectLater(AdkSort);
  const findFilter = injectLater(AdkFilter);

  return () => {
    const keys = connector.hooks('keys').at(-1) ?? {};
    const [pagination, sort, filter] = [findPagination(), findSort(), findFilter()];
    return [
      ...(sort?.keys ? [sortPart(sort, keys.sort)] : []),
      ...(filter?.setAll ? filterParts(filter, keys.filter) : []),
      ...connector.hooks('where').map((hook): Part => ({
        part: 'where',
        read: () => hook.where(),
        parse: (saved) => hook.check(saved, keys.where ?? keys.filter),
        write: (where: never) => hook.set(where),
      })),
      ...customStates(connector.hooks('state')),
      // Last, because each of the others moves the page.
      ...(pagination?.limit ? [limitPart(pagination)] : []),
    ];
  };
}

function limitPart(pagination: AdkPagination): Part<number> {
  return {
    part: 'limit',
    read: pagination.limit,
    parse: (saved) => withinLimits('limit', wholeNumber('limit', saved)),
    write(limit) {
      pagination.limit.set(limit);
      pagination.goTo(1);
    },
  };
}

function sortPart(sort: AdkSort, allowed?: readonly string[]): Part<readonly AdkSortKey[]> {
  const initial = sort.keys();
  const known = allowed?.concat(initial.map(({ key }) => key));
  return {
    part: 'sort',
    read: sort.keys,
    parse(saved, partial) {
      const keys = checkedSortKeys(saved as AdkSortKey[]);
      const kept = withinLimits('sort', keys).filter(({ key }) => known?.includes(key) ?? true);
      if (kept.length === keys.length) return kept;
      partial();
      return kept.length ? kept : initial;
    },
    write: (keys) => sort.set(keys),
  };
}

function filterParts(
  filter: AdkFilter,
  allowed?: readonly string[],
): [Part<string>, Part<Filters>] {
  // A filter on an unlisted field is the app's own. No view holds it or removes it.
  const isOwn = (key: string): boolean => !!allowed && !allowed.includes(key);
  return [
    {
      part: 'search',
      read: filter.search,
      parse(saved) {
        if (typeof saved === 'string') return withinLimits('search', saved);
        throw mistake('search', saved, advice('Use a string.'));
      },
      write: (text) => filter.setSearch(text),
    },
    {
      part: 'filters',
      read: () => pick(filter.filters(), (key) => !isOwn(key)) as Filters,
      parse(saved) {
        const filters = withinLimits('filters', cleanFilters('AdkFilter', saved));
        const dropped = Object.keys(filters).find(isOwn);
        if (dropped)
          throw mistake('A filtered field', dropped, advice('provideAdkKeys does not list it.'));
        return filters;
      },
      write: (filters) => filter.setAll({ ...pick(filter.filters(), isOwn), ...filters }),
    },
  ];
}

function withinLimits<T>(part: string, value: T): T {
  const problem = exceededLimit({ [part]: value });
  if (problem) throw new Error(problem);
  return value;
}
