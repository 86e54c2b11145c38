import type { AdkSortKey, ID } from '@adk/state';
import { AdkFilter } from '@adk/state/filter';
import { AdkLoader } from '@adk/state/loader';
import { AdkMutations } from '@adk/state/mutations';
import { AdkPagination } from '@adk/state/pagination';
import { AdkSort, provideAdkSort } from '@adk/state/sort';
import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  signal,
  viewChild,
  type ElementRef,
} from '@angular/core';
import { TodoFailures } from './todo-failures';
import { AdkTodos, type Todo, type TodoStatus } from './todos';

const PAGE_SIZES = [5, 10, 25, 50];

const STATUSES: { label: string; value: TodoStatus }[] = [
  { label: 'All', value: 'all' },
  { label: 'Open', value: 'open' },
  { label: 'Done', value: 'done' },
];

const NEWEST_FIRST: AdkSortKey[] = [{ key: 'id', direction: 'desc' }];

const ORDERS: { label: string; keys: AdkSortKey[] }[] = [
  { label: 'Newest first', keys: NEWEST_FIRST },
  { label: 'Oldest first', keys: [] },
  { label: 'Title, A to Z', keys: [{ key: 'title', direction: 'asc' }] },
  { label: 'Title, Z to A', keys: [{ key: 'title', direction: 'desc' }] },
];

/** Shows and edits the todos at `adkUrl`, a page at a time. */
@Component({
  selector: 'app-todo-list',
  imports: [TodoFailures],
  hostDirectives: [AdkTodos],
  providers: [provideAdkSort({ keys: NEWEST_FIRST })],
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
  protected readonly writes = inject<AdkMutations<Todo>>(AdkMutations, { self: true });

  protected readonly statuses = STATUSES;
  protected readonly orders = ORDERS;

  // A bound `adkLimit` need not be one of the usual sizes.
  protected readonly pageSizes = computed(() =>
    [...new Set([...PAGE_SIZES, this.pagination.limit()])].sort((a, b) => a - b),
  );

  /** The `trackId` of the todo being renamed, which a new todo keeps when its real id arrives. */
  protected readonly renaming = signal<ID | null>(null);
  private readonly editor = viewChild<ElementRef<HTMLInputElement>>('editor');

  constructor() {
    afterRenderEffect(() => this.editor()?.nativeElement.select());
  }

  protected sortedBy(keys: AdkSortKey[]): boolean {
    return JSON.stringify(keys) === JSON.stringify(this.sort.keys());
  }

  protected add(field: HTMLInputElement): void {
    const title = field.value.trim();
    field.value = '';
    if (!title) return;
    // Go to where the server will put the new todo, or the next load would take it out of sight.
    if (this.filter.search() || this.todos.status() === 'done') this.filter.clear();
    this.sort.set(NEWEST_FIRST);
    this.pagination.goTo(1);
    void this.todos.add(title);
  }

  protected rename(todo: Todo, text: string): void {
    const title = text.trim();
    if (title && title !== todo.title) void this.todos.rename(todo.id, title);
    this.renaming.set(null);
  }
}
