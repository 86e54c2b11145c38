import type { AdkSortKey } from '@adk/state';
import { AdkFilter } from '@adk/state/filter';
import { AdkLoader } from '@adk/state/loader';
import { AdkPagination } from '@adk/state/pagination';
import { AdkSort } from '@adk/state/sort';
import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { AdkTodos, type TodoStatus } from './todos';

const PAGE_SIZES = [5, 10, 25, 50];

const STATUSES: { label: string; value: TodoStatus }[] = [
  { label: 'All', value: 'all' },
  { label: 'Open', value: 'open' },
  { label: 'Done', value: 'done' },
];

const ORDERS: { label: string; keys: AdkSortKey[] }[] = [
  { label: 'Oldest first', keys: [] },
  { label: 'Newest first', keys: [{ key: 'id', direction: 'desc' }] },
  { label: 'Title, A to Z', keys: [{ key: 'title', direction: 'asc' }] },
  { label: 'Title, Z to A', keys: [{ key: 'title', direction: 'desc' }] },
];

/** Shows the todos at `adkUrl`, a page at a time. */
@Component({
  selector: 'app-todo-list',
  hostDirectives: [AdkTodos],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './todo-list.html',
  styleUrl: './todo-list.css',
})
export class TodoList {
  protected readonly todos = inject(AdkTodos, { self: true });
  // The pieces of a domain directive are on this element too.
  protected readonly pagination = inject(AdkPagination, { self: true });
  protected readonly loader = inject(AdkLoader, { self: true });
  protected readonly filter = inject(AdkFilter, { self: true });
  protected readonly sort = inject(AdkSort, { self: true });

  protected readonly statuses = STATUSES;
  protected readonly orders = ORDERS;

  // A bound `adkLimit` need not be one of the usual sizes.
  protected readonly pageSizes = computed(() =>
    [...new Set([...PAGE_SIZES, this.pagination.limit()])].sort((a, b) => a - b),
  );
}
