import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  input,
  linkedSignal,
  signal,
  type Provider,
} from '@angular/core';
import type { ID } from '@adk/state';
import {
  adkPieceClass,
  ADK_WRITES,
  type AdkBulkWrite,
  type AdkCollection,
  type AdkWriteError,
  type AdkWrites,
} from '@adk/state/collection';
import {
  defineDefaults,
  isTempId,
  provideDefaults,
  rowName,
  say,
  wholeNumber,
  withMockDefaults,
} from '@adk/state/internal';
import type { AdkMutations } from '@adk/state/mutations';
import { AdkKeepFocus, AdkShownFailures, injectAdkPiece } from '@adk/state/ui/controls';
import { injectLabels } from '../labels';
import { uniqueId } from '../unique-id';
import { ENGLISH } from './labels';
import { isSaving, LeaveWarning } from './leave-warning';
import { Notices, type OwnFailures } from './notices';

type Failure = AdkWriteError<object>;

/** Defaults for `AdkWriteNotice`. */
export interface AdkWriteNoticeOptions {
  /** Milliseconds that a write may take before the notice says so. Built in: 3,000. */
  slowAfter?: number;
  /** Whether the browser asks before the page is left with writes unanswered. Built in: `true`. */
  warnOnLeave?: boolean;
}

const DEFAULTS = /* @__PURE__ */ defineDefaults<Required<AdkWriteNoticeOptions>>('AdkWriteNotice', {
  slowAfter: 3000,
  warnOnLeave: true,
});

/** Sets defaults for every `AdkWriteNotice` below, over those of enclosing injectors. */
export function provideAdkWriteNotice(options: AdkWriteNoticeOptions): Provider {
  wholeNumber('provideAdkWriteNotice: slowAfter', options.slowAfter ?? 0, 0);
  return provideDefaults(DEFAULTS, options);
}

/** A bulk write can fail for thousands of rows. Only this many are listed at first, and spoken. */
const ALERTS = 3;
const MORE = 20;
/** A bulk write of more rows than this takes long enough to show its progress. */
const LONG_BULK = 50;

/**
 * Lists failed writes with Retry and Dismiss, says when a write takes long, and warns before the
 * page is left with one unanswered. Put it in a screen, in the app's shell, or in both.
 *
 * ```html
 * <adk-write-notice adkNameKey="subject" />
 * ```
 */
@Component({
  selector: 'adk-write-notice',
  exportAs: 'adkWriteNotice',
  hostDirectives: [AdkKeepFocus],
  templateUrl: './write-notice.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AdkWriteNotice {
  /** The collection whose failures it shows, in place of the nearest one. */
  readonly for = input<AdkCollection<object> | null>(undefined, { alias: 'adkFor' });
  /** The field that names a row; by default its `name`, `title` or `label`, or else its first text. */
  readonly nameKey = input<string>(undefined, { alias: 'adkNameKey' });
  /** Opens the form of the row with this id. With it, a refused edit or new row of the collection gets an Edit button. */
  readonly edit = input<(id: ID) => unknown>(undefined, { alias: 'adkEdit' });

  readonly #writes = inject<AdkWrites<object>>(ADK_WRITES);
  readonly #notices = inject(Notices);
  readonly #shownElsewhere = inject(AdkShownFailures);
  readonly #found = injectAdkPiece(adkPieceClass<AdkMutations<object>>('AdkMutations'), this.for);
  readonly #mutations = computed(() => {
    const found = this.#found();
    const defaults = { errors: [], retry: undefined, dismiss: undefined };
    return found && withMockDefaults(found, adkPieceClass('AdkMutations'), defaults);
  });
  readonly #own: OwnFailures = () => this.#mutations()?.errors() ?? null;
  readonly #leads = computed(() => this.#notices.lead() === this.#own);

  /** @internal */
  protected readonly labels = injectLabels(ENGLISH);
  /** @internal */
  protected readonly say = say;
  /** @internal */
  protected readonly id = uniqueId();
  /** @internal */
  protected readonly alerts = ALERTS;
  /** @internal */
  protected readonly slow = signal(false);
  /** @internal */
  protected readonly failures = computed(() =>
    this.#notices.failuresOf(this.#own).filter((failure) => !this.#shownElsewhere.has(failure)),
  );
  /** @internal */
  protected readonly retryable = computed(() =>
    this.failures().filter((each) => each.retryable && !each.conflict),
  );

  readonly #anyFailure = computed(() => this.failures().length > 0);
  readonly #room = linkedSignal({ source: this.#anyFailure, computation: () => ALERTS });

  /** @internal */
  protected readonly listed = computed(() => this.failures().slice(0, this.#room()));
  /** @internal */
  protected readonly stoppedBulks = computed(() =>
    (this.#leads() ? this.#writes.bulk() : []).filter((bulk) => {
      const { done, error } = bulk.progress();
      return done && error && !this.#shownElsewhere.has(bulk);
    }),
  );
  /**
   * The bulk writes under way that no selection bar shows, such as an undo's.
   * @internal
   */
  protected readonly longBulks = computed(() =>
    (this.#leads() ? this.#writes.bulk() : []).filter((bulk) => {
      const { done, total, succeeded } = bulk.progress();
      // One that has written nothing may be waiting for an undo.
      return !done && succeeded > 0 && total! > LONG_BULK && !this.#shownElsewhere.has(bulk);
    }),
  );

  constructor() {
    const { slowAfter, warnOnLeave } = DEFAULTS.inject();
    if (warnOnLeave) inject(LeaveWarning);
    this.#notices.add(this.#own);

    // A long run of quick writes is not slow, so the wait starts again with each that is answered.
    const oldest = computed(() =>
      this.#leads() ? this.#writes.pending().find(isSaving) : undefined,
    );
    effect((onCleanup) => {
      if (!oldest()) return this.slow.set(false);
      const timer = setTimeout(() => this.slow.set(true), slowAfter);
      onCleanup(() => clearTimeout(timer));
    });
  }

  /** @internal */
  protected describe(failure: Failure): string {
    const name = rowName(failure, this.nameKey());
    const { writeFailed, writeReason } = this.labels;
    return `${say(writeFailed, { name, failure })} ${say(writeReason, { failure })}`;
  }

  /** @internal */
  protected canEdit(failure: Failure): boolean {
    const { id, operation, outcome, conflict } = failure;
    // A record finds a refused new row only by its temporary id.
    const hasForm = operation === 'update' || (operation === 'create' && isTempId(id));
    const isMendable = hasForm && outcome === 'refused' && !conflict;
    return !!this.edit() && isMendable && !!this.#own()?.includes(failure);
  }

  /** @internal */
  protected clashes({ conflict }: Failure): string[] {
    if (!conflict) return [];
    const [mine, theirs] = [conflict.mine, conflict.theirs] as Record<string, unknown>[];
    return conflict.fields.map((field) =>
      say(this.labels.conflictField, { field, mine: mine[field], theirs: theirs[field] }),
    );
  }

  /** @internal */
  protected describeBulk(bulk: AdkBulkWrite<object>): string {
    const { succeeded, total, error } = bulk.progress();
    return say(this.labels.bulkInterrupted, { succeeded, total, reason: error?.message ?? '' });
  }

  /** @internal */
  protected describeProgress(bulk: AdkBulkWrite<object>): string {
    const { succeeded, total } = bulk.progress();
    return say(this.labels.writingRows, { succeeded, total: total ?? 0 });
  }

  /** @internal */
  protected showMore(): void {
    this.#room.update((room) => room + MORE);
  }

  /** @internal */
  protected retry(failures: readonly Failure[]): void {
    const own = new Set(this.#own());
    for (const failure of failures) {
      void (own.has(failure) ? this.#mutations()!.retry(failure.id) : this.#writes.retry(failure));
    }
  }

  /** @internal */
  protected dismiss(failures: readonly Failure[]): void {
    const own = new Set(this.#own());
    for (const failure of failures) {
      if (own.has(failure)) this.#mutations()!.dismiss(failure.id);
      else this.#writes.dismiss(failure);
    }
  }
}
