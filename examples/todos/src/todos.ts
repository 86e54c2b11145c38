import type { ID } from '@adk/state';
import { injectAdkCollection, provideAdkKeys } from '@adk/state/collection';
import { AdkFilter } from '@adk/state/filter';
import { AdkHttpClient } from '@adk/state/http';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkMutations } from '@adk/state/mutations';
import { AdkPagination } from '@adk/state/pagination';
import { AdkSelection } from '@adk/state/selection';
import { AdkSort } from '@adk/state/sort';
import { AdkUndo } from '@adk/state/undo';
import { Directive } from '@angular/core';

export type Todo = { id: ID; title: string; completed: boolean };

/** Todos that can be selected and edited. The server searches, filters, sorts and pages them. */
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
    AdkUndo,
  ],
  providers: [provideAdkKeys<Todo>({ sort: ['id', 'title', 'completed'], filter: ['completed'] })],
})
export class AdkTodos {
  readonly collection = injectAdkCollection<Todo>();
  readonly list = this.collection.piece(AdkList);
  readonly filter = this.collection.piece(AdkFilter);
  readonly writes = this.collection.piece(AdkMutations);

  /** Completes an open todo, or reopens a completed one. */
  toggle({ id, completed }: Todo): void {
    void this.writes.update(id, { completed: !completed });
  }
}
