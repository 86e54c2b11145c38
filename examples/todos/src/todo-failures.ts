import { AdkList } from '@adk/state/list';
import { AdkMutations, type AdkWriteError } from '@adk/state/mutations';
import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import type { Todo } from './todos';

const VERBS = { create: 'add', update: 'change', remove: 'delete' };

/** Lists the failed writes of the todo list around it, each with Retry and Dismiss. */
@Component({
  selector: 'app-todo-failures',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @for (failure of writes.errors(); track failure.id) {
      <div role="alert">
        <span>{{ summary(failure) }} {{ failure.message }}</span>
        <button type="button" (click)="writes.retry(failure.id)">Retry</button>
        <button type="button" (click)="writes.dismiss(failure.id)">Dismiss</button>
      </div>
    }
  `,
  styles: `
    :host {
      display: block;
      max-height: 12rem;
      overflow-y: auto;
    }

    div {
      display: flex;
      flex-wrap: wrap;
      align-items: center;
      gap: 0.75rem;
      padding: 0.65rem 1rem;
      border-top: 1px solid var(--line);
      color: var(--danger);
    }

    span {
      flex: 1 1 16rem;
      overflow-wrap: anywhere;
    }
  `,
})
export class TodoFailures {
  readonly #list = inject<AdkList<Todo>>(AdkList);
  protected readonly writes = inject<AdkMutations<Todo>>(AdkMutations);

  protected summary({ id, operation, changes }: AdkWriteError<Todo>): string {
    const title = this.#list.items().find((todo) => todo.id === id)?.title ?? changes.title;
    return `Could not ${VERBS[operation]} ${title ? `“${title}”` : `todo ${id}`}.`;
  }
}
