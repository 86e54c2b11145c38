import { NgTemplateOutlet } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { ID } from '@adk/state';
import { say } from '@adk/state/internal';
import type { RowHost } from './base-row';
import type { AdkDetailTemplate } from './detail';
import { GroupRow } from './group-row';
import { TABLE_LABELS } from './labels';
import { TableRow } from './row';
import { RowUpdates } from './row-updates';

/** The body of a table that draws a row model: rows, their details, groups and placeholders. */
@Component({
  selector: 'tbody[adk-entries-body]',
  imports: [GroupRow, NgTemplateOutlet, TableRow],
  templateUrl: './entries-body.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class EntriesBody<T extends object> {
  readonly table = input.required<RowHost<T>>();
  readonly detail = input.required<AdkDetailTemplate<T> | undefined>();
  /** How many cells a row has. */
  readonly width = input.required<number>();

  protected readonly updates = new RowUpdates();
  protected readonly labels = TABLE_LABELS.inject();
  protected readonly say = say;
  /** Whether Shift was down at the last click, which a change event does not tell. */
  #shift = false;
  /** A failed block is many placeholders, of which one is spoken. */
  protected readonly firstFailed = computed(() =>
    this.table()
      .entries.slots()
      .find(({ entry }) => entry.kind === 'placeholder' && entry.error),
  );

  /** It returns nothing, since Angular cancels a click whose listener gives `false`. */
  protected noteShift({ shiftKey }: MouseEvent): void {
    this.#shift = shiftKey;
  }

  protected tick(box: HTMLInputElement, id: ID): void {
    const { pieces, entries } = this.table();
    const { selection } = pieces;
    if (this.#shift)
      selection?.selectRange(id, entries.idsBetween(selection.rangeStart() ?? id, id));
    else selection?.toggle(id);
    this.#shift = false;
    // The browser has flipped the box, even if the selection refused the change.
    box.checked = !!selection?.selected(id);
  }
}
