import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  input,
  linkedSignal,
  LOCALE_ID,
  NgZone,
  signal,
  untracked,
} from '@angular/core';
import { numberFormatFor, rowName, say } from '@adk/state/internal';
import { AdkKeepFocus } from '@adk/state/ui/controls';
import { injectLabels } from '../labels';
import { uniqueId } from '../unique-id';
import { ENGLISH } from './labels';
import type { Move } from './last-move';
import { AdkUndoKeys } from './undo-keys';

/** Milliseconds that the notice stays. For a removal it stays until that is sent. */
const DURATION = 6000;

/**
 * Says what was just done and offers Undo, then Redo. A removal keeps waiting while the pointer or
 * the focus is on it. It brings the keys of `AdkUndoKeys`.
 *
 * ```html
 * <adk-undo-notice adkNameKey="subject" />
 * ```
 */
@Component({
  selector: 'adk-undo-notice',
  exportAs: 'adkUndoNotice',
  hostDirectives: [AdkKeepFocus, { directive: AdkUndoKeys, inputs: ['adkFor'] }],
  template: `
    @let move = shown();
    <!-- A press leaves the focus where the user is working. -->
    <div
      [attr.data-step]="move?.side"
      (pointermove)="hovered.set($event.pointerType !== 'touch')"
      (pointerleave)="hovered.set(false)"
      (mousedown)="$event.preventDefault()"
    >
      <span role="status" [id]="id">{{ text() }}</span>
      @if (move) {
        <button
          type="button"
          [attr.aria-describedby]="id"
          (focus)="focused.set(true)"
          (blur)="leave()"
          (click)="reverse(move, $event)"
        >
          {{ say(move.side === 'done' ? labels.undo : labels.redo) }}
        </button>
      }
    </div>
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AdkUndoNotice {
  /** The field that names a row; by default its `name`, `title` or `label`, or else its first text. */
  readonly nameKey = input<string>(undefined, { alias: 'adkNameKey' });

  readonly #keys = inject(AdkUndoKeys);
  readonly #numbers = numberFormatFor(inject(LOCALE_ID));
  readonly #expired = signal<Move | null>(null);

  /** @internal */
  protected readonly labels = injectLabels(ENGLISH);
  /** @internal */
  protected readonly say = say;
  /** @internal */
  protected readonly id = uniqueId();
  /** @internal */
  protected readonly shown = computed(() => {
    const move = this.#keys.move();
    return move === this.#expired() ? null : move;
  });

  // What vanishes under the pointer or the focus does not always hear them leave.
  readonly #open = computed(() => !!this.shown());
  /** @internal */
  protected readonly hovered = linkedSignal({ source: this.#open, computation: () => false });
  /** @internal */
  protected readonly focused = linkedSignal({ source: this.#open, computation: () => false });

  /** @internal */
  protected readonly text = computed(() => {
    const move = this.shown();
    if (!move) return '';
    // A step loses the rows that fail, which only its list tells.
    this.#keys.history()[move.side]();
    const { operation, count, row } = move.step;
    const name = count === 1 ? rowName({ row }, this.nameKey()) : undefined;
    const label = move.side === 'done' ? this.labels.stepDone : this.labels.stepUndone;
    return say(label, { operation, name, count, number: this.#numbers.format(count) });
  });

  constructor() {
    const zone = inject(NgZone);
    const attended = computed(() => this.hovered() || this.focused());
    effect((onCleanup) => {
      const [move, history] = [this.shown(), this.#keys.history()];
      if (!move) return;
      if (attended()) {
        const resume = untracked(() => history.pause());
        // A test's mock may return nothing.
        onCleanup(() => resume?.());
      } else if (move.side === 'undone' || move.step.operation !== 'remove') {
        // With zone.js, a timer inside the zone would keep the app from being stable.
        const timer = zone.runOutsideAngular(() =>
          setTimeout(() => this.#expired.set(move), DURATION),
        );
        onCleanup(() => clearTimeout(timer));
      }
    });
  }

  /** @internal */
  protected leave(): void {
    // A browser may blur the button while a render removes it, when no signal may be set.
    untracked(() => this.focused.set(false));
  }

  /** @internal */
  protected reverse(move: Move, { detail }: MouseEvent): void {
    // The history may have moved on since the button was drawn.
    if (detail > 1 || move !== this.shown()) return;
    // The button keeps the focus, but the user has made up their mind.
    this.focused.set(false);
    this.#keys.history()[move.side === 'done' ? 'undo' : 'redo']();
  }
}
