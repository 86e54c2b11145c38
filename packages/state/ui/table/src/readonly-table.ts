import { NgTemplateOutlet } from '@angular/common';
import {
  booleanAttribute,
  ChangeDetectionStrategy,
  Component,
  computed,
  contentChild,
  contentChildren,
  effect,
  HostAttributeToken,
  inject,
  input,
  LOCALE_ID,
  untracked,
  type Signal,
} from '@angular/core';
import type { Identifiable } from '@adk/state';
import type { AdkCollection } from '@adk/state/collection';
import { advice, mistake, sameJson, say } from '@adk/state/internal';
import {
  ADK_VIEWPORT,
  AdkKeepFocus,
  injectAdkRowLabel,
  provideAdkFor,
} from '@adk/state/ui/controls';
import type { Edits, RowHost, RowPlan } from './base-row';
import { TableBody } from './body';
import type { AdkColumn } from './column';
import { AdkDetailTemplate } from './detail';
import { Entries } from './entries';
import { EntriesBody } from './entries-body';
import { TableFoot } from './foot';
import { injectGuard } from './guard';
import { TableHead } from './head';
import { TABLE_LABELS } from './labels';
import { checkColumn, joinColumns, runsOf, visibleColumns } from './layout';
import { injectPieces, type Pieces } from './pieces';
import { listenToRows } from './row-events';
import { shareColumns } from './shared-columns';
import {
  AdkCellTemplate,
  AdkEmptyTemplate,
  AdkErrorTemplate,
  AdkFooterTemplate,
  AdkHeaderTemplate,
  AdkLoadingTemplate,
  AdkRowTemplate,
} from './templates';
import { warnOfMissingPieces } from './warnings';

declare const ngDevMode: unknown;

/** What the template uses. */
export const TABLE_PARTS = [EntriesBody, NgTemplateOutlet, TableBody, TableFoot, TableHead];

/**
 * Shows the nearest collection, or the one in `adkFor`, with sorting and selection. Import it in
 * place of `AdkTable` to leave the editors out of the bundle. It ignores a column's `editor`.
 *
 * ```html
 * <table adk-table adkCheckboxes [adkColumns]="columns"></table>
 * ```
 */
@Component({
  selector: 'table[adk-table]',
  exportAs: 'adkTable',
  imports: [TABLE_PARTS],
  hostDirectives: [AdkKeepFocus],
  providers: [
    provideAdkFor(() => inject(AdkReadonlyTable).for),
    // A table inside a row is not scrolled by this one's viewport.
    { provide: ADK_VIEWPORT, useValue: null },
  ],
  host: {
    '[attr.role]': 'entries.isGrid ? (entries.nested() ? "treegrid" : "grid") : ownRole',
    '[attr.aria-multiselectable]': 'entries.isGrid && checkboxes() ? true : null',
    '[attr.aria-rowcount]': 'entries.rowCount()',
  },
  templateUrl: './table.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AdkReadonlyTable<T extends object = Identifiable> {
  /** The collection to show in place of the nearest one. Controls inside the table use it too. */
  readonly for = input<AdkCollection<T> | null>(undefined, { alias: 'adkFor' });
  /** The columns, in order. Templates may add more. */
  readonly columnsInput = input<readonly AdkColumn<T>[] | null>(undefined, { alias: 'adkColumns' });
  /** The keys of the columns to show, in the order to show them. By default, all but the hidden. */
  readonly visibleColumns = input<readonly string[] | null>(undefined, {
    alias: 'adkVisibleColumns',
  });
  /** Whether a first column of checkboxes drives the `AdkSelection`. */
  readonly checkboxes = input(false, { alias: 'adkCheckboxes', transform: booleanAttribute });
  /** Names a row for its checkbox. By default, the text of the first column shown. */
  readonly rowLabel = input<(row: T) => string>(undefined, { alias: 'adkRowLabel' });
  /** Gives the classes of a row's `tr`. */
  readonly rowClass = input<(row: T) => string | null | undefined>(undefined, {
    alias: 'adkRowClass',
  });

  /** @internal */
  protected readonly cellTemplates = contentChildren<AdkCellTemplate<T>>(AdkCellTemplate);
  /** @internal */
  protected readonly headerTemplates = contentChildren(AdkHeaderTemplate);
  /** @internal */
  protected readonly footerTemplates = contentChildren(AdkFooterTemplate);
  // A table inside a cell has templates of its own.
  /** @internal */
  protected readonly rowTemplate = contentChild<AdkRowTemplate<T>>(AdkRowTemplate, {
    descendants: false,
  });
  /** @internal */
  protected readonly emptyTemplate = contentChild(AdkEmptyTemplate, { descendants: false });
  /** @internal */
  protected readonly loadingTemplate = contentChild(AdkLoadingTemplate, { descendants: false });
  /** @internal */
  protected readonly errorTemplate = contentChild(AdkErrorTemplate, { descendants: false });
  /** @internal */
  protected readonly detailTemplate = contentChild<AdkDetailTemplate<T>>(AdkDetailTemplate, {
    descendants: false,
  });

  /** @internal */
  protected readonly ownRole = inject(new HostAttributeToken('role'), { optional: true });
  readonly #locale = inject(LOCALE_ID);
  readonly #guard = injectGuard();
  readonly #selectLabel = injectAdkRowLabel();
  /** @internal */
  protected readonly labels = TABLE_LABELS.inject();
  /** @internal */
  protected readonly say = say;
  /** @internal */
  protected readonly pieces = injectPieces<T>(this.for);
  /** @internal */
  protected readonly retry = (): void => void this.pieces().loader?.load();

  readonly #allColumns = computed(() => {
    const configured = this.columnsInput() ?? [];
    if (!Array.isArray(configured)) {
      throw mistake('AdkTable: adkColumns', configured, advice('Use an array of columns.'));
    }
    if (this.checkboxes() && !this.pieces().selection) {
      throw new Error('AdkTable: adkCheckboxes needs an AdkSelection. Add it beside the list.');
    }
    const templates = {
      cells: this.cellTemplates(),
      headers: this.headerTemplates(),
      footers: this.footerTemplates(),
    };
    const joined = joinColumns<T>(configured, templates, this.#guard, this.#locale);
    const all = this.startEditing ? joined : joined.map((each) => ({ ...each, editor: undefined }));
    for (const column of all) checkColumn(column, this.pieces());
    return all;
  });
  readonly #keys = computed(
    () =>
      this.visibleColumns() ??
      this.pieces().connector()?.hooks('layout')[0]?.arrange(this.#allColumns()),
    { equal: sameJson },
  );
  /** @internal */
  protected readonly shown = computed(() => visibleColumns(this.#allColumns(), this.#keys()));

  /** @internal */
  protected readonly entries: Entries<T> = new Entries<T>({
    pieces: this.pieces,
    detail: this.detailTemplate,
    edited: () => this.rowHost().editing?.typedIn() ?? [],
    keep: (slots) => this.rowHost().keep?.(slots) ?? slots,
    edges: () => [this.shown().some(({ filter }) => filter) ? 2 : 1, +this.hasFooter()],
  });
  /** @internal */
  protected readonly width = computed(
    () => this.shown().length + +this.checkboxes() + this.entries.leads().length,
  );

  /** @internal */
  protected readonly hasFooter = computed(
    () =>
      !!this.entries.totals() ||
      this.shown().some((column) => column.footer || column.footerTemplate),
  );

  readonly #plan = computed((): RowPlan<T> => {
    const [columns, template] = [this.shown(), this.rowTemplate()?.template];
    const nameOf = this.#guard(this.rowLabel() ?? ((row: T) => columns[0]?.text(row)), '');
    const classOf = this.rowClass();
    return {
      template,
      ...(template ? { leading: [], runs: [{ kind: 'row', columns: [] }] } : runsOf(columns)),
      checkboxes: this.checkboxes(),
      classOf: classOf && this.#guard(classOf, null),
      nameOf: (row) => nameOf(row) ?? '',
      selectLabel: (row) => this.#selectLabel(nameOf(row)),
      editLabel: ({ header }, text) => say(this.labels.edit, { label: header, text }),
      savingLabel: () => say(this.labels.saving),
    };
  });

  readonly #actions = listenToRows();
  readonly #ids = computed(() => new Set(this.rowHost().order()));
  readonly #resource = computed(() => this.pieces().resource());

  /** @internal */
  protected readonly rowHost: Signal<RowHost<T>> = computed(() => {
    const pieces = this.pieces();
    // The same id is another row in another resource, so each starts without open editors.
    this.#resource();
    const { entries, shown: columns } = this;
    const { ids: page, ...edits } = this.startEditing?.(pieces) ?? { ids: pieces.ids };
    return {
      ...edits,
      pieces,
      entries,
      columns,
      allColumns: this.#allColumns,
      actions: this.#actions,
      plan: this.#plan,
      order: computed(() => (entries.used() ? entries.drawnIds() : page())),
      ids: this.#ids,
    };
  });

  /**
   * What to say in place of the rows, or above them.
   * @internal
   */
  protected readonly state: Signal<'error' | 'loading' | 'emptied' | 'empty' | null> = computed(
    () => {
      const { loader, mutations, hasOtherPages } = this.pieces();
      if (loader?.error()) return 'error';
      if ((this.entries.used() ? this.entries.slots() : this.rowHost().order()).length) return null;
      if (loader?.loading()) return 'loading';
      return hasOtherPages() && mutations?.pending() ? 'emptied' : 'empty';
    },
  );

  /**
   * Whether the rows on screen are about to be replaced.
   * @internal
   */
  protected readonly stale = computed(
    () => this.pieces().busy() || (!this.state() && !!this.pieces().loader?.loading()),
  );

  constructor() {
    shareColumns(() => this.pieces().connector(), this.#allColumns, this.shown);
    // The same id is another row in another resource.
    let resource: string | undefined;
    effect(() => {
      const [detail, now] = [this.detailTemplate(), this.pieces().connector()];
      if (!detail || !now?.started()) return;
      if (now.resource() !== (resource ?? now.resource())) untracked(() => detail.open.set([]));
      resource = now.resource();
    });
    if (typeof ngDevMode === 'undefined' || ngDevMode) warnOfMissingPieces(this.pieces, this.shown);
  }

  /**
   * In a table that edits, gives the editing of one resource of one collection.
   * @internal
   */
  protected startEditing?(pieces: Pieces<T>): Edits<T>;
}
