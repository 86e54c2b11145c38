import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  ElementRef,
  inject,
  Injector,
  input,
} from '@angular/core';
import type { AdkCollection } from '@adk/state/collection';
import { AdkColumns } from '@adk/state/columns';
import { requiredPiece, say } from '@adk/state/internal';
import { injectAdkAnnounce, injectAdkPiece } from '@adk/state/ui/controls';
import { injectColumnAnnounce } from './announce';
import { COLUMN_LABELS } from './labels';

/**
 * A menu that hides, moves, pins, sizes and resets the columns, by pointer, touch or keyboard.
 *
 * ```html
 * <adk-column-menu />
 * ```
 */
@Component({
  selector: 'adk-column-menu',
  host: {
    '(keydown.escape)': 'close()',
    '(document:click)': 'closeIfOutside($event)',
    '(document:keyup.tab)': 'closeIfOutside($event)',
  },
  templateUrl: './column-menu.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AdkColumnMenu {
  /** The collection whose columns it changes, in place of the nearest one. */
  readonly for = input<AdkCollection<object> | null>(undefined, { alias: 'adkFor' });

  readonly #host: HTMLElement = inject(ElementRef).nativeElement;
  readonly #injector = inject(Injector);
  /** @internal */
  protected readonly columns = requiredPiece(
    { part: 'AdkColumnMenu', piece: 'AdkColumns' },
    injectAdkPiece(AdkColumns, this.for),
  );
  readonly #announce = injectAdkAnnounce();
  readonly #announceColumn = injectColumnAnnounce(this.columns);
  /** @internal */
  protected readonly labels = COLUMN_LABELS.inject();
  /** @internal */
  protected readonly say = say;
  /** @internal */
  protected readonly edges = [null, 'start', 'end'] as const;

  /** @internal */
  protected canMove(key: string, step: number): boolean {
    const columns = this.columns();
    const index = columns.visible().indexOf(key);
    const neighbour = index < 0 ? undefined : columns.visible()[index + step];
    return neighbour !== undefined && columns.pinned(neighbour) === columns.pinned(key);
  }

  /** @internal */
  protected move(key: string, step: number, button: HTMLElement): void {
    if (!this.canMove(key, step)) return;
    this.columns().move(key, this.columns().visible().indexOf(key) + step);
    this.#announceColumn('moved', key);
    this.#keepFocus(button);
  }

  /** @internal */
  protected choose(key: string, select: HTMLSelectElement): void {
    this.columns().pin(key, this.edges[select.selectedIndex]);
    this.#announceColumn('pinned', key);
    this.#keepFocus(select);
  }

  /** @internal */
  protected resize(key: string, field: HTMLInputElement): void {
    if (field.value) {
      this.columns().resize(key, field.valueAsNumber);
      this.#announceColumn('resized', key);
    }
    field.value = `${this.columns().width(key) ?? ''}`;
  }

  /** @internal */
  protected close(): void {
    this.#host.querySelector('details')!.open = false;
    this.#host.querySelector('summary')!.focus();
  }

  /** @internal */
  protected closeIfOutside(event: Event): void {
    const menu = this.#host.querySelector('details')!;
    if (!event.composedPath().includes(menu)) menu.open = false;
  }

  /** @internal */
  protected toggle(key: string): void {
    const columns = this.columns();
    if (columns.visible().includes(key)) columns.hide(key);
    else columns.show(key);
    this.#announceColumn('toggled', key);
  }

  /** @internal */
  protected reset(): void {
    this.columns().reset();
    this.#announce(say(this.labels.wasReset));
  }

  /** A line of the menu that moves loses the focus. */
  #keepFocus(control: HTMLElement): void {
    afterNextRender(() => control.focus(), { injector: this.#injector });
  }
}
