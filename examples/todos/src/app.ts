import { AdkUrlSync } from '@adk/state/router';
import { AdkPersist, provideAdkPersist } from '@adk/state/storage';
import { ChangeDetectionStrategy, Component } from '@angular/core';
import { TodoList } from './todo-list';

/** The page around the list. It owns the URL and the storage, so the list needs neither. */
@Component({
  selector: 'app-root',
  imports: [TodoList, AdkUrlSync, AdkPersist],
  // A search that came back days later would look like lost todos.
  providers: [provideAdkPersist({ include: ['limit', 'sort'] })],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <main>
      <h1>Todos</h1>
      <p class="lead">Choose a title to rename it. Hold Shift to select a range.</p>
      <app-todo-list adkUrl="/api/todos" adk-url-sync adk-persist adkPersistKey="todos" />
    </main>
  `,
})
export class App {}
