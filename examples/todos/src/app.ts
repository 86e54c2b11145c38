import { ChangeDetectionStrategy, Component } from '@angular/core';
import { TodoList } from './todo-list';

/** The page around the list. */
@Component({
  selector: 'app-root',
  imports: [TodoList],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <main>
      <h1>Todos</h1>
      <app-todo-list adkUrl="/api/todos" />
    </main>
  `,
})
export class App {}
