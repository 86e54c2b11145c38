import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  input,
  signal,
  untracked,
  type Signal,
} from '@angular/core';
import { ADK_WRITES, type AdkBulkProgress, type AdkCollection } from '@adk/state/collection';
import { AdkMutations } from '@adk/state/mutations';
import { AdkSelection, type AdkSelectionValue } from '@adk/state/selection';
import {
  AdkKeepFocus,
  AdkShownFailures,
  injectAdkPiece,
  provideAdkFor,
} from '@adk/state/ui/controls';
import { injectRequiredPiece } from '../required-piece';
import { MatchingRows } from './matching-rows';
import { Texts } from './texts';

/** Asks the user whether to write `count` rows. Only `true`, or a promise of it, lets the write go. */
export type AdkBulkConfirm = (
  count: number,
) => boolean | undefined | PromiseLike<boolean | undefined>;

/**
 * Shows the selection, its bulk actions and their progress. Written rows leave the selection.
 *
 * ```html
 * <adk-selection-bar>
 *   <button [adkBulkUpdate]="{ completed: true }">Complete selected</button>
 *   <button adk-bulk-remove [adkConfirm]="ask">Delete</button>
 * </adk-selection-bar>
 * ```
 */
@Component({
  selector: 'adk-selection-bar',
  exportAs: 'adkSelectionBar',
  templateUrl: './selection-bar.html',
  providers: [provideAdkFor(() => inject(AdkSelectionBar).for)],
  hostDirectives: [AdkKeepFocus],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: {
    role: 'group',
    '[attr.aria-label]': 'texts.fixed("selectionBar")',
    '[attr.data-selected]': 'count() === 0 ? null : ""',
    '[attr.data-running]': 'running() ? "" : null',
  },
})
export class AdkSelectionBar {
  /** A collection to use in place of the nearest pieces. */
  readonly for = input<AdkCollection<object> | null | undefined>(undefined, { alias: 'adkFor' });

  readonly #selection = injectRequiredPiece(
    { part: 'AdkSelectionBar', piece: 'AdkSelection' },
    AdkSelection,
    this.for,
    {
      count: 0,
      knownCount: undefined,
      allMatching: false,
      multiple: true,
      selectableInput: undefined,
      selectable: true,
      selected: false,
      coverage: 'none',
      value: { all: false, ids: [] },
      selectMany: undefined,
      selectAllMatching: undefined,
      clear: undefined,
    },
  );
  readonly #writes = injectAdkPiece<Partial<AdkMutations<object>>>(AdkMutations, this.for);
  readonly #rows = new MatchingRows(this.for);
  /** Whether an action is waiting for its confirm, or for its work to end. */
  readonly #acting = signal(false);

  readonly #pending = inject(ADK_WRITES).pending;
  /** Whether the bulk write is a removal that still waits for a possible undo. */
  readonly #held = computed(() => {
    const bulk = this.#writes()?.bulk?.();
    if (bulk?.operation !== 'remove') return false;
    const { total, succeeded, failed, skipped = 0, done } = bulk.progress();
    if (done || total === null || succeeded || failed) return false;
    const held = this.#pending().filter((write) => write.held && write.resource === bulk.resource);
    return held.length >= total - skipped;
  });

  /** How many rows are selected; `null` while that is not known. */
  readonly count: Signal<number | null> = computed(() => {
    const count = this.#selection().knownCount();
    return count === undefined ? this.#selection().count() : count;
  });
  /** How many of them are not on screen: on other pages, or hidden by a search or a filter. */
  readonly outOfView: Signal<number> = computed(() => {
    const count = this.count();
    return count ? this.#rows.outOfView(this.#selection(), count) : 0;
  });
  /** Whether the actions are inert: nothing is selected, the count is not known, or one is at work. */
  readonly disabled: Signal<boolean> = computed(
    () => !this.count() || this.#acting() || this.running(),
  );

  /** @docs-private */
  protected readonly texts = new Texts();
  /** @docs-private */
  protected readonly progress: Signal<AdkBulkProgress | null> = computed(() => {
    const progress = this.#writes()?.progress?.() ?? null;
    return progress?.undone || this.#held() ? null : progress;
  });
  /** @docs-private */
  protected readonly operation: Signal<'update' | 'remove'> = computed(
    () => this.#writes()?.bulk?.()?.operation ?? 'update',
  );
  /** @docs-private */
  protected readonly running: Signal<boolean> = computed(() => {
    const progress = this.progress();
    return !!progress && (!progress.done || !!progress.retrying);
  });
  /** Whether "Continue" is offered. It goes on with listed rows that are still ticked. @docs-private */
  protected readonly resumable: Signal<boolean> = computed(() => {
    const progress = this.progress();
    return !!progress?.resumable && progress.total !== null && this.count() !== 0;
  });
  /** How many rows "Select all" stands for; 0 if it is not possible. @docs-private */
  protected readonly selectable: Signal<number> = computed(() => {
    const [selection, total] = [this.#selection(), this.#rows.total()];
    if (!total || !selection.multiple()) return 0;
    const all = selection.selectableInput() && this.#rows.unsorted();
    return all ? all.ids.filter((id, i) => selection.selectable(id, all.rows?.[i])).length : total;
  });
  /** Whether "Select all" would add a row. @docs-private */
  protected readonly offered: Signal<boolean> = computed(() => {
    const [selection, count] = [this.#selection(), this.count()];
    if (count === null || this.running()) return false;
    if (count < this.selectable()) return true;
    // Ticks that a filter hides count too, so the numbers alone cannot tell.
    const ids = selection.allMatching() ? null : (this.#rows.unsorted()?.ids ?? this.#rows.shown());
    return !!ids && selection.coverage(ids) !== 'all';
  });

  constructor() {
    inject(AdkShownFailures).add(() => {
      const failure = this.#writes()?.bulk?.();
      return failure && { failure };
    });
    effect(() => {
      const writes = this.#writes();
      if (writes?.deselectWrittenInput?.() === undefined) writes?.deselectWritten?.set(true);
    });
  }

  /**
   * Runs an action of your own on the rows that are selected now, once `confirm` agrees. It does
   * nothing while the bar is `disabled`, which it is until a promise from `action` has settled.
   */
  async run(
    action: (rows: AdkSelectionValue) => unknown,
    confirm?: AdkBulkConfirm | null,
  ): Promise<void> {
    if (untracked(this.disabled)) return;
    const [rows, count] = untracked(() => [this.#selection().value(), this.count()!] as const);
    this.#acting.set(true);
    try {
      if (!confirm || (await confirm(count))) await action(rows);
    } finally {
      this.#acting.set(false);
    }
  }

  /** @docs-private */
  protected selectAll(summary: HTMLElement): void {
    if (!this.offered()) return;
    const selection = this.#selection();
    // The button is about to be hidden, and would drop the focus.
    summary.focus({ preventScroll: true });
    // Ids are exact, which a select-all cannot be once rows come and go.
    const ids = this.#rows.all();
    if (ids) {
      selection.clear();
      selection.selectMany(ids);
    } else selection.selectAllMatching(this.#rows.counted() ? undefined : this.selectable());
  }

  /** @docs-private */
  protected clear(): void {
    this.#selection().clear();
  }

  /** Stops a running write, and goes on with a stopped one. @docs-private */
  protected stopOrResume({ detail }: MouseEvent): void {
    // The button changes its meaning, so the second click of a double click would undo the first.
    if (detail > 1) return;
    const writes = this.#writes();
    if (this.progress()?.done) writes?.bulk?.()?.resume();
    else writes?.cancel?.();
  }
}
