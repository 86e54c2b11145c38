import type { Identifiable } from '@adk/state';
import { AdkList } from '@adk/state/list';
import { AdkMutations, type AdkWriteError } from '@adk/state/mutations';
import { AdkKeepFocus } from '@adk/state/ui/controls';
import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';

type Row = Identifiable & Record<string, unknown>;

const VERBS = { create: 'add', update: 'change', remove: 'delete' };

/** Lists the failed writes of the collection around it, each with Retry and Dismiss. */
@Component({
  selector: 'app-failures',
  hostDirectives: [AdkKeepFocus],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @for (failure of writes.errors(); track failure.id) {
      <div class="bar" role="alert">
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
  `,
})
export class Failures {
  readonly #list = inject<AdkList<Row>>(AdkList);
  protected readonly writes = inject<AdkMutations<Row>>(AdkMutations);

  /** The field that names a row. */
  readonly nameKey = input.required<string>();

  protected summary({ id, operation, row, changes }: AdkWriteError<Row>): string {
    const name = (this.#list.get(id) ?? row ?? changes)[this.nameKey()];
    return `Could not ${VERBS[operation]} ${name ? `“${name}”` : `row ${id}`}.`;
  }
}
