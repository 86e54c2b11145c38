import { ChangeDetectionStrategy, Component, inject, output } from '@angular/core';
import type { ID, Identifiable } from '@adk/state';
import { attempt, Press } from '@adk/state/internal';
import {
  ADK_VIEWPORT,
  AdkShownFailures,
  provideAdkFor,
  type AdkSlot,
} from '@adk/state/ui/controls';
import { AtWork } from './at-work';
import type { Edits } from './base-row';
import { CellEditor } from './cell-editor';
import type { AdkCellEdit } from './column';
import { Editing } from './editing';
import { followEachChange, heldIds } from './held-ids';
import type { Pieces } from './pieces';
import { AdkReadonlyTable, TABLE_PARTS } from './readonly-table';
import { RemovedRows } from './removed-rows';
import { injectLanguage } from './rules';

/**
 * Shows the nearest collection, or the one in `adkFor`, with sorting, selection and inline editing.
 *
 * ```html
 * <table adk-table adkCheckboxes [adkColumns]="columns"></table>
 * ```
 */
@Component({
  selector: 'table[adk-table]',
  exportAs: 'adkTable',
  imports: [TABLE_PARTS],
  // A component inherits its bindings, queries and host directives, but not its providers.
  providers: [
    { provide: Press, useFactory: () => new Press() },
    provideAdkFor(() => inject(AdkTable).for),
    { provide: ADK_VIEWPORT, useValue: null },
  ],
  templateUrl: './table.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AdkTable<T extends object = Identifiable> extends AdkReadonlyTable<T> {
  /** Emits each change that the user saves in a cell, before any server has answered. */
  readonly edited = output<AdkCellEdit<T>>({ alias: 'adkEdited' });

  readonly #language = injectLanguage();
  readonly #atWork = new AtWork(() => {
    const { mutations, loader } = this.pieces();
    return !!(mutations?.pending() || loader?.loading());
  });

  constructor() {
    super();
    followEachChange(() => this.rowHost().order(), this.#atWork.active);
    const isEditable = (key: string): boolean => {
      const { runs } = this.rowHost().plan();
      return runs.some(({ columns }) => columns.some((each) => each.key === key && each.editor));
    };
    // A notice may ask before the inputs are set, when the table has no list yet.
    inject(AdkShownFailures).add(() =>
      attempt(() => this.rowHost().editing?.shownFailures(isEditable)),
    );
  }

  /** @internal */
  protected override startEditing(pieces: Pieces<T>): Edits<T> {
    const editing: Editing<T> = new Editing(pieces, {
      language: this.#language,
      emit: (edit) => this.edited.emit(edit),
      isCurrent: () => this.rowHost().editing === editing,
      shownIds: () => this.rowHost().order(),
      isRemoved: (id) => {
        // Reading the order brings both up to date.
        this.rowHost().order();
        return ids.has(id) || slots.has(id);
      },
    });
    const atWork = this.#atWork.active;
    const held = heldIds(pieces, editing, atWork);
    const ids = new RemovedRows(pieces, editing, atWork, (id: ID) => id);
    const slots = new RemovedRows(pieces, editing, atWork, ({ entry }: AdkSlot<T>) =>
      entry.kind === 'row' ? entry.id : undefined,
    );
    return {
      editing,
      editor: CellEditor,
      ids: () => ids.addTo(held()),
      keep: (drawn) => slots.addTo(drawn),
    };
  }
}
