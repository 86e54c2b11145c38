import {
  ChangeDetectionStrategy,
  Component,
  computed,
  DOCUMENT,
  effect,
  inject,
  input,
  LOCALE_ID,
  NgZone,
  signal,
} from '@angular/core';
import { ADK_WRITES, type AdkCollection } from '@adk/state/collection';
import { numberFormatFor, rowName, say } from '@adk/state/internal';
import { ADK_OUTBOX, AdkOutbox, type AdkOutboxWrite } from '@adk/state/offline';
import { AdkKeepFocus, injectAdkPiece } from '@adk/state/ui/controls';
import { LABELS } from './labels';

/** Online, writes that wait for longer than this many milliseconds are mentioned. */
const SLOW_AFTER = 6000;
const MAX_LISTED = 20;

/**
 * Says that the app is offline, which changes wait, how old the rows are, and that storage has
 * failed. Inside a collection with an `AdkOutbox` it also knows of that collection's rows.
 *
 * ```html
 * <adk-outbox-notice adkNameKey="subject" />
 * ```
 */
@Component({
  selector: 'adk-outbox-notice',
  exportAs: 'adkOutboxNotice',
  hostDirectives: [AdkKeepFocus],
  host: { '[attr.data-shown]': 'text() || outbox.storageProblem() ? "" : null' },
  template: `
    <span role="status">{{ text() }}</span>
    @if (outbox.storageProblem(); as problem) {
      <span role="alert">{{ say(labels.storageProblem, { problem }) }}</span>
    }
    @if (text() && !online() && !outbox.signedOut()) {
      <button type="button" (click)="tryNow()">{{ say(labels.tryNow) }}</button>
    }
    @if (text() && writes().length; as count) {
      <details>
        <summary>{{ say(labels.showWrites) }}</summary>
        <ul>
          @for (write of listed(); track write.id) {
            <li>
              <span [id]="write.id">{{ describe(write) }}</span>
              <button
                type="button"
                [attr.aria-describedby]="write.id"
                (click)="discard(write, $event)"
              >
                {{ say(labels.discard) }}
              </button>
            </li>
          }
          @if (count > listed().length) {
            <li>{{ say(labels.moreWrites, counted(count - listed().length)) }}</li>
          }
        </ul>
      </details>
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AdkOutboxNotice {
  /** The collection whose old rows it mentions, in place of the nearest one. */
  readonly for = input<AdkCollection<object> | null>(undefined, { alias: 'adkFor' });
  /** The field that names a row; by default its `name`, `title` or `label`, or else its first text. */
  readonly nameKey = input<string>(undefined, { alias: 'adkNameKey' });

  readonly #piece = injectAdkPiece<AdkOutbox<object>>(AdkOutbox, this.for);
  readonly #failures = inject(ADK_WRITES).failed;
  readonly #navigator = inject(DOCUMENT).defaultView?.navigator;
  /** Angular also takes `en_US`, which `Intl` refuses. */
  readonly #locale = inject(LOCALE_ID).replaceAll('_', '-');
  readonly #numbers = numberFormatFor(this.#locale);
  readonly #slow = signal(false);
  /** The refusals of other tabs, and of screens that have not been opened since a reload. */
  readonly #refusedElsewhere = computed(() => {
    const here = new Set(this.#failures().map(({ id, resource }) => `${id} ${resource}`));
    return this.outbox.refused().filter(({ rowId, resource }) => !here.has(`${rowId} ${resource}`));
  });

  /** @internal */
  protected readonly outbox = inject(ADK_OUTBOX);
  /** @internal */
  protected readonly labels = LABELS.inject();
  /** @internal */
  protected readonly say = say;
  /** @internal */
  protected readonly online = computed(() => this.#piece()?.online?.() ?? this.outbox.online());
  /** @internal */
  protected readonly writes = computed(() => [
    ...this.#refusedElsewhere(),
    ...this.outbox.waiting(),
  ]);
  /** @internal */
  protected readonly listed = computed(() => this.writes().slice(0, MAX_LISTED));
  /** @internal */
  protected readonly text = computed(() => {
    const { labels } = this;
    const [count, refused] = [this.outbox.waiting().length, this.#refusedElsewhere().length];
    const signedOut = count > 0 && this.outbox.signedOut();
    const readAt = this.#piece()?.oldRowsFrom?.();
    const time = readAt?.toLocaleString(this.#locale, { dateStyle: 'short', timeStyle: 'short' });
    const sentences = [
      !this.online() && say(this.#navigator?.onLine ? labels.unreachable : labels.offline),
      time && say(labels.oldRows, { time }),
      count &&
        (!this.online() || signedOut || this.#slow()) &&
        say(labels.waiting, this.counted(count)),
      signedOut && say(labels.signedOut),
      refused && say(labels.refused, this.counted(refused)),
    ];
    return sentences.filter(Boolean).join(' ');
  });

  constructor() {
    const zone = inject(NgZone);
    const oldest = computed(() => this.outbox.waiting()[0]?.id);
    effect((onCleanup) => {
      if (!oldest()) return this.#slow.set(false);
      const timer = zone.runOutsideAngular(() =>
        setTimeout(() => this.#slow.set(true), SLOW_AFTER),
      );
      onCleanup(() => clearTimeout(timer));
    });
  }

  /** @internal */
  protected describe(write: AdkOutboxWrite): string {
    const name = rowName({ ...write, id: write.rowId }, this.nameKey());
    return say(this.labels.write, { write, name });
  }

  /** @internal */
  protected counted(count: number): { count: number; number: string } {
    return { count, number: this.#numbers.format(count) };
  }

  /** @internal */
  protected tryNow(): void {
    void (this.#piece() ?? this.outbox).flush();
  }

  /**
   * The second click of a double click would land on the next write's button.
   * @internal
   */
  protected discard({ id }: AdkOutboxWrite, click: MouseEvent): void {
    if (click.detail < 2) void this.outbox.discard(id);
  }
}
