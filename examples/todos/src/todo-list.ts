import type { AdkSortKey } from '@adk/state';
import { AdkFilter } from '@adk/state/filter';
import { AdkList } from '@adk/state/list';
import { AdkMutations } from '@adk/state/mutations';
import { AdkPagination } from '@adk/state/pagination';
import { AdkSort, provideAdkSort } from '@adk/state/sort';
import { AdkAutofocus } from '@adk/state/ui/behaviors';
import { AdkSearchBox } from '@adk/state/ui/controls';
import { ADK_TABLE, adkColumns } from '@adk/state/ui/table';
import { ChangeDetectionStrategy, Component, inject, ViewEncapsulation } from '@angular/core';
import { Choice, type Option } from '../../common/choice';
import { Failures } from '../../common/failures';
import { Pager } from '../../common/pager';
import { required } from '../../common/required';
import { TodoSelection } from './todo-selection';
import { AdkTodos, type Todo, type TodoStatus } from './todos';

const STATUSES: Option<TodoStatus>[] = [
  { label: 'All', value: 'all' },
  { label: 'Open', value: 'open' },
  { label: 'Done', value: 'done' },
];

const NEWEST_FIRST: AdkSortKey[] = [{ key: 'id', direction: 'desc' }];

const ORDERS: Option<AdkSortKey[]>[] = [
  { label: 'Newest first', value: NEWEST_FIRST },
  { label: 'Oldest first', value: [] },
  { label: 'Title, A to Z', value: [{ key: 'title', direction: 'asc' }] },
  { label: 'Title, Z to A', value: [{ key: 'title', direction: 'desc' }] },
];

/** Shows and edits the todos at `adkUrl`, a page at a time. */
@Component({
  selector: 'app-todo-list',
  imports: [ADK_TABLE, AdkAutofocus, AdkSearchBox, Choice, Failures, Pager, TodoSelection],
  hostDirectives: [AdkTodos],
  providers: [provideAdkSort({ keys: NEWEST_FIRST })],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './todo-list.html',
  styleUrl: './todo-list.css',
  // Scoped styles would not reach the rows and cells, which the table renders.
  encapsulation: ViewEncapsulation.None,
})
export class TodoList {
  protected readonly todos = inject(AdkTodos, { self: true });
  // The pieces of a domain directive are on this element too.
  readonly #pagination = inject(AdkPagination, { self: true });
  protected readonly list = inject<AdkList<Todo>>(AdkList, { self: true });
  protected readonly filter = inject(AdkFilter, { self: true });
  protected readonly sort = inject(AdkSort, { self: true });
  protected readonly writes = inject<AdkMutations<Todo>>(AdkMutations, { self: true });

  protected readonly statuses = STATUSES;
  protected readonly orders = ORDERS;
  protected readonly rowClass = (todo: Todo): string | null => (todo.completed ? 'done' : null);
  protected readonly columns = adkColumns<Todo>([
    {
      key: 'title',
      header: 'Title',
      sortable: true,
      editor: 'text',
      parse: required('Enter a title.'),
    },
  ]);

  protected add(field: HTMLInputElement): void {
    const title = field.value.trim();
    field.value = '';
    if (!title) return;
    // Go to where the server will put the new todo, or the next load would take it out of sight.
    if (this.filter.search() || this.todos.status() === 'done') this.filter.clear();
    this.sort.set(NEWEST_FIRST);
    this.#pagination.goTo(1);
    void this.todos.add(title);
  }
}
