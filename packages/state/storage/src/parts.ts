import { computed } from '@angular/core';
import type { AdkCondition, AdkSortKey, ID } from '@adk/state';
import {
  adkPieceClass,
  injectAdkConnector,
  type AdkKeys,
  type AdkWhereHook,
} from '@adk/state/collection';
import { AdkFilter } from '@adk/state/filter';
import {
  attempt,
  changeFilters,
  cleanFilters,
  customStates,
  exceededLimit,
  injectLater,
  isId,
  isObject,
  isTempId,
  keyOf,
  mistake,
  pick,
  wholeNumber,
  type CustomState,
  type Filters,
} from '@adk/state/internal';
import { AdkList } from '@adk/state/list';
import type { AdkPagination } from '@adk/state/pagination';
import type { AdkSelection } from '@adk/state/selection';
import { AdkSort } from '@adk/state/sort';
import { mergeRows } from './merge';
import { fingerprint, type Part } from './tracker';

/** Finds the parts that this element's pieces offer. A test's replacement may lack what one needs. */
export function injectParts(): () => Part[] {
  const connector = injectAdkConnector();
  const pagination = injectLater(adkPieceClass<AdkPagination>('AdkPagination'));
  const sort = injectLater(AdkSort);
  const filter = injectLater(AdkFilter);
  const list = injectLater<AdkList<object>>(AdkList);
  const selection = injectLater(adkPieceClass<AdkSelection>('AdkSelection'));
  const asRestore = (part: Part): Part => ({
    ...part,
    linked: () => connector.hooks('linked').some((linked) => linked(part.name)),
    show: (value, keepUnsaved) => connector.restore('storage', () => part.show(value, keepUnsaved)),
  });
  const offer = <P>(piece: P | null, needs: (keyof P)[], part: (piece: P) => Part): Part[] =>
    piece && needs.every((member) => piece[member]) ? [asRestore(part(piece))] : [];
  const allowed = (): AdkKeys => connector.hooks('keys').at(-1) ?? {};

  // The selection is last: `adkSelectable` may read the rows, and a state may choose the source.
  return () => [
    ...offer(pagination(), ['limit', 'page', 'goTo'], (piece) =>
      limitPart(piece, connector.started),
    ),
    ...offer(sort(), ['keys', 'set'], (piece) => sortPart(piece, allowed().sort)),
    ...offer(filter(), ['search', 'setSearch'], searchPart),
    ...offer(filter(), ['filters', 'set'], (piece) => filtersPart(piece, allowed().filter)),
    ...connector.hooks('where').map((hook) => asRestore(wherePart(hook, allowed()))),
    ...customStates(connector.hooks('state')).map(statePart).map(asRestore),
    ...offer(list(), ['items', 'idOf', 'get', 'set'], rowsPart),
    ...offer(selection(), ['ids', 'clear', 'selectMany'], (piece) =>
      selectionPart(piece, () => attempt(() => connector.resource()) ?? ''),
    ),
  ];
}

function limitPart(pagination: AdkPagination, started: () => boolean): Part<number> {
  // The app's own page size is allowed, however large.
  const initial = pagination.limit();
  return {
    name: 'limit',
    staysInTab: true,
    read: pagination.limit,
    check: (value) => wholeNumber('It', value),
    exceededLimit: (limit) => (limit === initial ? null : exceededLimit({ limit })),
    show(limit) {
      if (limit === pagination.limit()) return;
      const page = pagination.page();
      pagination.limit.set(limit);
      // No rows have been seen yet, so a bound page counts in the restored size.
      if (!started() && page > 1) pagination.goTo(page);
    },
  };
}

function sortPart(sort: AdkSort, allowed: AdkKeys['sort']): Part<readonly AdkSortKey[]> {
  const initial = sort.keys();
  const isKnown = ({ key }: AdkSortKey): boolean =>
    !allowed || allowed.includes(key) || initial.some((each) => each.key === key);
  const isKey = (entry: unknown): entry is AdkSortKey =>
    isObject(entry) &&
    typeof entry['key'] === 'string' &&
    entry['key'] !== '' &&
    (entry['direction'] === 'asc' || entry['direction'] === 'desc');
  return {
    name: 'sort',
    staysInTab: true,
    read: sort.keys,
    check(value) {
      const stored = arrayOf(value, isKey, '{ key, direction: "asc" | "desc" }');
      const known = stored.filter(isKnown);
      // An empty sort is a choice, but one that has lost all its keys is not.
      return stored.length && !known.length ? initial : known;
    },
    exceededLimit: (keys) => exceededLimit({ sort: keys }),
    show: (keys) => sort.set(keys),
  };
}

function searchPart(filter: AdkFilter): Part<string> {
  return {
    name: 'search',
    staysInTab: true,
    read: filter.search,
    check(value) {
      if (typeof value === 'string') return value;
      throw mistake('It', value, 'Use a string.');
    },
    exceededLimit: (search) => exceededLimit({ search }),
    show: (text) => filter.setSearch(text),
  };
}

function filtersPart(filter: AdkFilter, allowed: AdkKeys['filter']): Part<Filters> {
  const isKnown = (key: string): boolean => allowed?.includes(key) ?? true;
  const appsOwn = pick(filter.filters(), (key) => !isKnown(key));
  return {
    name: 'filters',
    staysInTab: true,
    read: filter.filters,
    check: (value) =>
      cleanFilters('AdkFilter', { ...appsOwn, ...pick(cleanFilters('AdkFilter', value), isKnown) }),
    exceededLimit: (filters) => exceededLimit({ filters }),
    show: (filters) =>
      changeFilters(filter, Object.keys({ ...filter.filters(), ...filters }), filters),
  };
}

/** A condition is used whole or not at all: without one of its tests it would mean something else. */
function wherePart(hook: AdkWhereHook, keys: AdkKeys): Part<AdkCondition | null> {
  const check = (value: unknown): AdkCondition | null =>
    hook.check(value, keys.where ?? keys.filter);
  return {
    name: 'where',
    staysInTab: true,
    read: () => hook.where(),
    check,
    exceededLimit(where) {
      try {
        check(where);
        return null;
      } catch (error) {
        return (error as Error).message;
      }
    },
    show: (where) => hook.set(where),
  };
}

function statePart({ part, read, parse, problem, write }: CustomState): Part {
  return { name: part, staysInTab: true, read, check: parse, exceededLimit: problem, show: write };
}

/**
 * A select-all has no `ids`, so it is saved as an empty selection. Under another filter, or after
 * rows were added, it would come back covering rows that the user never chose.
 */
function selectionPart(selection: AdkSelection, resource: () => string): Part<readonly ID[]> {
  return {
    name: 'selection',
    resource,
    read: computed(() => {
      const ids = selection.ids().filter((id) => !isTempId(id));
      // While a new resource loads, the user can still tick the old one's rows. A mock may lack `value`.
      const tickedOn = ids.length ? selection.value?.()?.scope?.resource : undefined;
      return tickedOn === undefined || tickedOn === resource() ? ids : [];
    }),
    check: (value) => arrayOf(value, isId, 'an id'),
    show(ids, keepUnsaved) {
      const unsaved = keepUnsaved ? selection.ids().filter(isTempId) : [];
      selection.clear();
      selection.selectMany([...unsaved, ...ids]);
    },
  };
}

function rowsPart(list: AdkList<object>): Part<readonly object[]> {
  const rowKey = (row: object): ID => keyOf(list.idOf(row));
  const isTemp = (row: object): boolean => isTempId(list.idOf(row));
  const same = (a: object, b: object): boolean => a === b || fingerprint(a) === fingerprint(b);
  return {
    name: 'rows',
    read: computed(() => list.items().filter((row) => !isTemp(row))),
    check(value) {
      const rows = arrayOf(value, isObject, 'a row');
      if (new Set(rows.map(rowKey)).size === rows.length) return rows;
      throw new Error('Two rows have the same id.');
    },
    show(rows, keepUnsaved) {
      // An unchanged row keeps its object, so that nothing that reads it runs again.
      const next = rows.map((row) => {
        const shown = list.get(rowKey(row));
        return shown && same(shown, row) ? shown : row;
      });
      list.items().forEach((row, index) => {
        if (keepUnsaved && isTemp(row)) next.splice(index, 0, row);
      });
      list.set(next);
    },
    merge: (...versions) => mergeRows(versions, rowKey, same),
  };
}

function arrayOf<T>(value: unknown, test: (item: unknown) => item is T, what: string): T[] {
  if (!Array.isArray(value)) throw mistake('It', value, 'Use an array.');
  const bad = value.findIndex((item) => !test(item));
  if (bad < 0) return value;
  throw mistake(`The item at index ${bad}`, value[bad], `Use ${what}.`);
}
