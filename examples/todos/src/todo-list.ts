import { AdkLoader } from '@adk/state/loader';
import { AdkPagination } from '@adk/state/pagination';
import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { AdkTodos } from './todos';

const PAGE_SIZES = [5, 10, 25, 50];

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

  // A bound `adkLimit` need not be one of the usual sizes.
  protected readonly pageSizes = computed(() =>
    [...new Set([...PAGE_SIZES, this.pagination.limit()])].sort((a, b) => a - b),
  );
}
