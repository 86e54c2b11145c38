import type { AdkFormConflict } from '@adk/state/record/forms';
import { ChangeDetectionStrategy, Component, computed, input, output } from '@angular/core';
import layout from './details-form.json';

/** Shows the two versions of each field that the user and a colleague have both changed. */
@Component({
  selector: 'app-conflict',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (rows().length) {
      <p role="alert">Someone else has changed this product. Nothing of yours is saved yet.</p>
      <table aria-label="Both versions">
        <tr>
          <th scope="col">Field</th>
          <th scope="col">Mine</th>
          <th scope="col">Theirs</th>
        </tr>
        @for (row of rows(); track row.label) {
          <tr>
            <th scope="row">{{ row.label }}</th>
            <td>{{ row.mine }}</td>
            <td>{{ row.theirs }}</td>
          </tr>
        }
      </table>
      <div>
        <button type="button" (click)="takeTheirs.emit()">Take theirs</button>
        <button type="button" (click)="keepMine.emit()">Keep mine</button>
      </div>
    } @else {
      <p role="alert">
        Someone else has changed other fields of this product{{ theirLabels() }}. Nothing clashes
        with your changes. Save again to keep both.
      </p>
    }
  `,
  styles: `
    :host {
      display: grid;
      gap: 0.75rem;
      padding: 0.75rem;
      border: 1px solid var(--adk-danger);
      border-radius: 0.5rem;
    }

    p {
      margin: 0;
    }

    table {
      width: 100%;
      table-layout: fixed;
      text-align: start;
      overflow-wrap: anywhere;
    }

    th {
      text-align: inherit;
    }

    div {
      display: flex;
      justify-content: end;
      gap: 0.5rem;
    }
  `,
})
export class Conflict {
  /** The form's conflict. */
  readonly conflict = input.required<AdkFormConflict<object>>();
  /** Emits when the user wants their own version saved. */
  readonly keepMine = output();
  /** Emits when the user gives way. */
  readonly takeTheirs = output();

  protected readonly theirLabels = computed(() => {
    const changed = layout.filter(({ control }) =>
      this.conflict().theirFields.includes(control.name),
    );
    return changed.length ? `: ${changed.map(({ inputs }) => inputs.label).join(', ')}` : '';
  });
  protected readonly rows = computed(() => {
    const { fields, mine, theirs } = this.conflict();
    return layout
      .filter(({ control }) => fields.includes(control.name))
      .map(({ inputs, control }) => ({
        label: inputs.label,
        mine: inWords(mine, control.name),
        theirs: inWords(theirs, control.name),
      }));
  });
}

function inWords(product: object | undefined, field: string): string {
  const value = (product as Record<string, string | boolean> | undefined)?.[field];
  return typeof value === 'boolean' ? (value ? 'Yes' : 'No') : value || '(empty)';
}
