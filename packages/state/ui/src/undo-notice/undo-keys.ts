import {
  computed,
  DestroyRef,
  Directive,
  DOCUMENT,
  effect,
  inject,
  InjectionToken,
  input,
  NgZone,
  signal,
  type Signal,
} from '@angular/core';
import type { AdkCollection } from '@adk/state/collection';
import { injectElement } from '@adk/state/internal';
import { AdkUndo } from '@adk/state/undo';
import { injectRequiredPiece } from '../required-piece';
import { lastMove, type History, type Move } from './last-move';
import { commandOf, isInReach } from './shortcut';

/** The keys of the app's lists, with those of the list that the user changed last at the end. */
const TURNS = /* @__PURE__ */ new InjectionToken('AdkUndoKeys', {
  factory: () => signal<readonly AdkUndoKeys[]>([]),
});

/**
 * Undoes with Ctrl+Z or Cmd+Z, and redoes with Shift as well or with Ctrl+Y. The keys work anywhere on
 * the page but in a text field or behind a dialog, on the list that was changed last.
 *
 * ```html
 * <table adk-table adk-undo-keys [adkColumns]="columns"></table>
 * ```
 */
@Directive({ selector: '[adk-undo-keys]', exportAs: 'adkUndoKeys' })
export class AdkUndoKeys {
  /** The collection whose steps are undone, in place of the nearest one. */
  readonly for = input<AdkCollection<object> | null>(undefined, { alias: 'adkFor' });

  readonly #element = injectElement();
  readonly #zone = inject(NgZone);
  readonly #turns = inject(TURNS);

  /** @internal */
  readonly history: Signal<History> = injectRequiredPiece(
    {
      part: this.#element.localName === 'adk-undo-notice' ? 'AdkUndoNotice' : 'AdkUndoKeys',
      piece: 'AdkUndo',
    },
    AdkUndo<object>,
    this.for,
    { done: [], undone: [], undo: undefined, redo: undefined, pause: undefined },
  );
  readonly #move = lastMove(this.history);
  /**
   * The latest move on the whole page, if it was made in this list.
   * @internal
   */
  readonly move: Signal<Move | null> = computed(() => {
    const move = this.#move();
    const last = this.#turns().at(-1);
    return last && last.#move()?.step === move?.step ? move : null;
  });

  constructor() {
    const others = (all: readonly AdkUndoKeys[]): AdkUndoKeys[] =>
      all.filter((each) => each !== this);
    effect(() => {
      if (this.#move()) this.#turns.update((all) => [...others(all), this]);
    });
    // The focus may be on the body, as after its row was deleted.
    const page = inject(DOCUMENT);
    const listener = (event: KeyboardEvent): void => this.#onKey(event);
    this.#zone.runOutsideAngular(() => page.addEventListener('keydown', listener));
    inject(DestroyRef).onDestroy(() => {
      page.removeEventListener('keydown', listener);
      this.#turns.update(others);
    });
  }

  #onKey(event: KeyboardEvent): void {
    const command = commandOf(event);
    if (!command || !isInReach(this.#element)) return;
    const inReach = this.#turns().filter((each) => isInReach(each.#element));
    if ((inReach.at(-1) ?? this) !== this) return;
    const history = this.history();
    if (!history[command === 'undo' ? 'done' : 'undone']().length) return;
    event.preventDefault();
    // A held key would write its way through the whole history.
    if (!event.repeat) this.#zone.run(() => history[command]());
  }
}
