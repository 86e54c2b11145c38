import type { ID } from '@adk/state';
import { injectAdkCollection } from '@adk/state/collection';
import { AdkFilter } from '@adk/state/filter';
import { AdkHttpClient } from '@adk/state/http';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkMutations, type AdkWriteResult } from '@adk/state/mutations';
import { AdkPagination } from '@adk/state/pagination';
import { AdkSelection } from '@adk/state/selection';
import { AdkSort } from '@adk/state/sort';
import { computed, Directive, untracked } from '@angular/core';

/** One thing to do. */
export interface Todo {
  id: ID;
  title: string;
  completed: boolean;
}

/** Which todos to show. */
export type TodoStatus = 'all' | 'open' | 'done';

/** A selectable, editable collection of todos, which the server searches, filters, sorts and pages. */
@Directive({
  selector: '[adk-todos]',
  exportAs: 'adkTodos',
  hostDirectives: [
    { directive: AdkHttpClient, inputs: ['adkUrl'] },
    { directive: AdkPagination, inputs: ['adkPage', 'adkLimit'] },
    AdkSort,
    AdkFilter,
    AdkList,
    AdkSelection,
    AdkLoader,
    AdkMutations,
  ],
})
export class AdkTodos {
  readonly #collection = injectAdkCollection<Todo>();
  readonly #list = this.#collection.piece(AdkList);
  readonly #selection = this.#collection.piece(AdkSelection);
  readonly #pagination = this.#collection.piece(AdkPagination);
  readonly #filter = this.#collection.piece(AdkFilter);
  readonly #loader = this.#collection.piece(AdkLoader);
  readonly #writes = this.#collection.piece(AdkMutations);

  /** The todos on screen. */
  readonly items = this.#list.items;
  /** Whether this is the first page. */
  readonly first = this.#pagination.first;
  /** Whether this is the last page. */
  readonly last = this.#pagination.last;
  /** How many todos match; `null` until the server has said. */
  readonly total = this.#collection.total;
  /** How many todos are selected, on all pages; `null` while that is not known. */
  readonly selectedCount = this.#selection.knownCount;
  /** Which todos are asked for. */
  readonly status = computed((): TodoStatus => {
    const completed = this.#filter.filters()['completed'];
    if (completed === undefined) return 'all';
    return completed ? 'done' : 'open';
  });

  /** Shows only the open or the done todos, or all of them, from page 1. */
  setStatus(status: TodoStatus): void {
    this.#filter.set('completed', status === 'all' ? null : status === 'done');
  }

  /** Requests the current page at once, and resolves when its rows are in or it has failed. */
  async fetch(): Promise<void> {
    await this.#loader.load();
  }

  /** Fetches the next page; rejects on the last. */
  async next(): Promise<void> {
    this.#pagination.next();
    await this.fetch();
  }

  /** Fetches the previous page; rejects on the first. */
  async previous(): Promise<void> {
    this.#pagination.previous();
    await this.fetch();
  }

  /** Adds todos to the selection. */
  select(...ids: ID[]): void {
    this.#selection.selectMany(ids);
  }

  /** Adds the todos on screen to the selection. */
  selectAll(): void {
    this.#selection.selectMany(untracked(this.#list.ids));
  }

  /** Selects every todo that matches, on all pages. */
  selectAllMatching(): void {
    this.#selection.selectAllMatching();
  }

  /** Takes one todo out of the selection. */
  deselect(id: ID): void {
    this.#selection.deselect(id);
  }

  /** Clears the selection, on all pages. */
  reset(): void {
    this.#selection.clear();
  }

  /** Whether a todo is selected. */
  selected(id: ID): boolean {
    return this.#selection.selected(id);
  }

  /** Adds an open todo, which shows first until the page is read again. */
  add(title: string): Promise<AdkWriteResult<Todo>> {
    return this.#writes.create({ title, completed: false }, { index: 0 });
  }

  /** Gives a todo another title. */
  rename(id: ID, title: string): Promise<AdkWriteResult<Todo>> {
    return this.#writes.update(id, { title });
  }

  /** Marks a todo as done, or with `false` as open. */
  complete(id: ID, completed = true): Promise<AdkWriteResult<Todo>> {
    return this.#writes.update(id, { completed });
  }

  /** Deletes a todo. */
  remove(id: ID): Promise<AdkWriteResult<Todo>> {
    return this.#writes.remove(id);
  }

  /** Marks the selected todos as done, on all pages. Those left undone stay selected. */
  async completeSelected(): Promise<void> {
    const rows = untracked(this.#selection.value);
    const result = await this.#writes.updateMany(rows, { completed: true });
    const { succeeded, failed, skipped = [] } = result;
    if (!succeeded.length) return;
    if (rows.all && this.#selection.value().all) {
      // Deselecting would leave "all matching" on, and it would take in todos added later.
      this.#selection.clear();
      this.#selection.selectMany([...failed.map(({ id }) => id), ...skipped]);
    } else {
      this.#selection.deselectMany(succeeded);
    }
  }
}
