import { inject } from '@angular/core';
import { injectAdkConnector } from '@adk/state/collection';
import { AdkFilter } from '@adk/state/filter';
import { changeFilters, customStates, listsPart, type CustomState } from '@adk/state/internal';
import { AdkPagination } from '@adk/state/pagination';
import { AdkSort } from '@adk/state/sort';
import type { Options } from './options';
import { changedFilters, type State } from './state';
import { WhereParameter } from './where';

/** The value pieces on an element, read and written as one. Needs an injection context. */
export class Pieces {
  readonly #pagination = inject(AdkPagination, { self: true, optional: true });
  readonly #sort = inject(AdkSort, { self: true, optional: true });
  readonly #filter = inject(AdkFilter, { self: true, optional: true });
  readonly #connector = injectAdkConnector();
  #customs: readonly CustomState[] | undefined;

  /** `options`, held to `provideAdkKeys`. Call it at the start: it also allows the present sort. */
  withAllowedKeys(options: Options): Options {
    const { sort, filter } = this.#connector.hooks('keys').at(-1) ?? {};
    const sortable = sort?.concat((this.#sort?.keys() ?? []).map(({ key }) => key));
    return {
      ...options,
      sortKeys: inBoth(options.sortKeys, sortable),
      filterKeys: inBoth(options.filterKeys, filter),
    };
  }

  /** The `provideAdkState` values that belong in the URL. The first call notes their defaults. */
  customs({ omit }: Options): CustomState[] {
    this.#customs ??= customStates(
      this.#connector.hooks('state').filter(({ inLinks = true }) => inLinks),
    );
    return this.#customs.filter(({ part }) => !listsPart(omit, part));
  }

  /** The condition's parameter, if there is a condition and it belongs in the URL. */
  whereParameter({ omit, filterKeys }: Options): WhereParameter | undefined {
    const [hook] = this.#connector.hooks('where');
    if (!hook || omit.includes('where')) return undefined;
    return new WhereParameter(hook, this.#connector.hooks('keys').at(-1)?.where ?? filterKeys);
  }

  /** The parts that belong in the URL, in the order that they are written. */
  read(options: Options): State {
    const { omit, filterKeys } = options;
    const filters = this.#filter?.filters();
    const kept = Object.entries(filters ?? {}).filter(([key]) => filterKeys?.includes(key) ?? true);
    const state: State = {
      page: this.#pagination?.page(),
      limit: this.#pagination?.limit(),
      sort: this.#sort?.keys(),
      search: this.#filter?.search(),
      filters: filters && Object.fromEntries(kept),
      where: this.#connector.hooks('where')[0]?.where(),
    };
    return Object.fromEntries([
      ...Object.entries(state).filter(
        ([part, value]) => value !== undefined && !listsPart(omit, part),
      ),
      ...this.customs(options).map(({ part, read }) => [part, read()]),
    ]);
  }

  /** Sets the parts that `state` has. */
  write(state: State, options: Options): void {
    const { page, limit, sort, search, filters, where } = state;
    if (limit) this.#pagination?.limit.set(limit);
    if (sort) this.#sort?.set(sort);
    if (search !== undefined) this.#filter?.setSearch(search);
    if (filters && this.#filter) {
      changeFilters(this.#filter, changedFilters(filters, this.read(options).filters), filters);
    }
    if (where !== undefined) this.#connector.hooks('where')[0].set(where);
    for (const { part, write } of this.customs(options)) {
      if (part in state) write(state[part]);
    }
    // Last, because each of the others moves the page.
    if (page) this.#pagination?.goTo(page);
  }

  /** Whether another user's storage could hold any of the parts of `state`. */
  storesAny(state: State): boolean {
    return this.#connector
      .hooks('stores')
      .some((stores) => Object.keys(state).some((part) => stores(part)));
  }

  /** Whether the list is on its last page, and `page` lies beyond that. */
  endsBefore(page: number): boolean {
    const last = this.#pagination?.pageCount();
    return !!last && last < page && last === this.#pagination?.page();
  }
}

/** The keys that both lists allow. A missing list allows any. */
function inBoth(a: readonly string[] | null, b?: readonly string[]): readonly string[] | null {
  return a?.filter((key) => b?.includes(key) ?? true) ?? b ?? null;
}
