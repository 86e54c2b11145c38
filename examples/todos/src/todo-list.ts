import { AdkPagination } from '@adk/state/pagination';
import { AdkSort } from '@adk/state/sort';
import { ADK_UI } from '@adk/state/ui';
import { adkColumns } from '@adk/state/ui/table';
import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { provideNewestFirst } from './newest-first';
import { AdkTodos, type Todo } from './todos';

/** Shows and edits the todos at `adkUrl`, a page at a time. */
@Component({
  selector: 'app-todo-list',
  imports: [ADK_UI],
  hostDirectives: [AdkTodos],
  providers: [provideNewestFirst()],
  host: { class: 'adk-screen' },
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './todo-list.html',
})
export class TodoList {
  protected readonly todos = inject(AdkTodos, { self: true });
  protected readonly statuses = [
    { label: 'Open', value: false },
    { label: 'Done', value: true },
  ];
  protected readonly columns = adkColumns<Todo>([
    { key: 'title', header: 'Title', sortable: true, editor: 'text', required: 'Enter a title.' },
    { key: 'completed', header: 'Status', sortable: true, class: 'wide-only' },
  ]);
  protected readonly rowClass = (todo: Todo): string | null => (todo.completed ? 'done' : null);

  /** Goes to where the server puts a new todo, or the next load would take it out of sight. */
  protected showNewest(): void {
    const { collection, filter } = this.todos;
    if (filter.search() || filter.filters()['completed']) filter.clear();
    collection.piece(AdkSort).clear();
    collection.piece(AdkPagination).goTo(1);
  }
}
