import { AdkMutations } from '@adk/state/mutations';
import { AdkBusy } from '@adk/state/ui/behaviors';
import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { AdkTodos } from './todos';

/** Counts and completes the selected todos of the list around it, and shows how far it has got. */
@Component({
  selector: 'app-todo-selection',
  imports: [AdkBusy],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let count = todos.selectedCount();
    @let progress = writes.progress();
    <div class="bar" [class.active]="count">
      <span aria-live="polite">{{ count ?? 'All matching' }} selected</span>
      @if (todos.total() !== 0) {
        <button class="quiet" (click)="todos.selectAllMatching()">
          Select all {{ todos.total() }} matching
        </button>
      }
      <button class="quiet" [attr.aria-disabled]="count === 0" (click)="todos.reset()">
        Clear selection
      </button>
      <button
        class="quiet"
        adk-busy
        [adkBusy]="progress?.done === false"
        [attr.aria-disabled]="!count"
        (click)="count ? todos.completeSelected() : null"
      >
        Complete selected
      </button>
    </div>

    @if (progress?.error; as error) {
      <div class="bar" role="alert">
        Stopped after {{ progress?.succeeded }} todos. {{ error.message }}
      </div>
    } @else if (progress) {
      <div class="bar">
        <span aria-live="polite" [attr.aria-busy]="!progress.done">
          @if (progress.total === null) {
            Finding the matching todos…
          } @else {
            Completed {{ progress.succeeded }} of {{ progress.total }}
          }
        </span>
        @if (!progress.done) {
          <progress
            aria-label="Completing"
            [attr.max]="progress.total"
            [attr.value]="progress.total && progress.succeeded + progress.failed"
          ></progress>
          <button class="quiet" (click)="writes.cancel()">Stop</button>
        }
      </div>
    }
  `,
  styles: `
    .bar {
      gap: 0 0.25rem;
      padding-block: 0.25rem;
      font-size: 0.875rem;
    }

    span {
      color: var(--muted);
    }

    .active {
      background: var(--selected);
    }
  `,
})
export class TodoSelection {
  protected readonly todos = inject(AdkTodos);
  protected readonly writes = inject(AdkMutations);
}
