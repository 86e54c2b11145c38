import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { AdkGroupEntry } from '@adk/state/collection';
import { say } from '@adk/state/internal';
import { TABLE_LABELS } from './labels';
import type { Column } from './layout';
import type { RowHost } from './base-row';

/** The cells of a group's heading. */
@Component({
  selector: 'tr[adk-group-row]',
  template: `
    @if (table().plan().checkboxes) {
      <td data-checkbox>
        <input
          #box
          type="checkbox"
          [attr.aria-label]="say(labels.selectGroup, { name: name() })"
          [disabled]="!table().entries.hook().idsIn"
          [checked]="coverage() === 'all'"
          [indeterminate]="coverage() === 'some'"
          (change)="tick(box)"
        />
      </td>
    }
    @for (lead of table().entries.leads(); track lead) {
      <td [attr.data-lead]="lead">
        @if (lead === 'tree') {
          <button
            type="button"
            data-toggle
            [attr.aria-label]="name()"
            [attr.aria-expanded]="group().expanded"
            (click)="table().entries.hook().toggle?.(group().id)"
          ></button>
        }
      </td>
    }
    <td [attr.colspan]="span()">
      <span data-heading>
        {{ name() }} <span data-count>{{ say(labels.groupSize, { count: group().count }) }}</span>
      </span>
    </td>
    @for (column of table().columns().slice(span()); track column.key) {
      <td [attr.data-column]="column.key" [attr.class]="column.class">
        {{ column.aggregateText(group().aggregates) }}
      </td>
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class GroupRow<T extends object> {
  readonly table = input.required<RowHost<T>>();
  readonly group = input.required<AdkGroupEntry>();

  protected readonly labels = TABLE_LABELS.inject();
  protected readonly say = say;
  readonly #id = computed(() => this.group().id);

  /** The heading takes the columns up to the first with an aggregate. */
  protected readonly span = computed(() => {
    const columns = this.table().columns();
    const hasAggregate = ({ key }: Column<T>, index: number): boolean =>
      index > 0 && Object.hasOwn(this.group().aggregates, key);
    const first = columns.findIndex(hasAggregate);
    return first < 0 ? columns.length : first;
  });
  protected readonly name = computed(() => {
    const { key, value } = this.group();
    const column = this.table()
      .allColumns()
      .find((each) => each.key === key);
    const text = value === null ? '' : (column?.valueText(value) ?? String(value));
    return say(this.labels.group, { label: column?.header ?? key, text });
  });
  protected readonly ids = computed(() => this.table().entries.hook().idsIn?.(this.#id()) ?? null);
  protected readonly coverage = computed(() => {
    const { selection } = this.table().pieces.forControls;
    // While nothing is selected, a large group need not be listed.
    return selection?.count() === 0 ? 'none' : selection?.coverage(this.ids() ?? []);
  });

  protected tick(box: HTMLInputElement): void {
    const { selection } = this.table().pieces.forControls;
    if (this.coverage() === 'all') selection?.deselectMany(this.ids() ?? []);
    else selection?.selectMany(this.ids() ?? []);
    // The browser has flipped the box, even if the selection refused the change.
    box.checked = this.coverage() === 'all';
    box.indeterminate = this.coverage() === 'some';
  }
}
