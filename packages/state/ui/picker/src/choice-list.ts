import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  input,
  output,
  untracked,
  viewChild,
  type ElementRef,
} from '@angular/core';
import type { ID } from '@adk/state';
import { injectElement, say } from '@adk/state/internal';
import type { Choices } from './choices';
import { PICKER_LABELS } from './labels';
import { showPopup } from './popup';

/** How near to the end of the list, in pixels, scrolling loads more. */
const NEAR_END = 80;

/** The popup of an open picker. The focus stays in the field, which handles the keys. */
@Component({
  selector: 'adk-choice-list',
  template: `
    @let list = choices();
    <div
      #scroller
      role="listbox"
      tabindex="-1"
      [id]="listId()"
      [style.overflow-y]="'auto'"
      [hidden]="!list.rows().length"
      [attr.aria-label]="say(labels.choices)"
      [attr.aria-busy]="!list.current() || null"
      (scroll)="loadIfNearEnd()"
    >
      @for (choice of list.rows(); track choice.id) {
        <!-- eslint-disable-next-line @angular-eslint/template/click-events-have-key-events, @angular-eslint/template/interactive-supports-focus -->
        <div
          role="option"
          (click)="picked.emit(choice.row)"
          [id]="listId() + '-' + $index"
          [attr.aria-selected]="$index === list.active()"
          [attr.aria-posinset]="$index + 1"
          [attr.aria-setsize]="list.total() ?? -1"
          [attr.data-chosen]="'' + choice.id === '' + chosen() ? '' : null"
        >
          <bdi>{{ format()(choice.row) }}</bdi>
        </div>
      }
    </div>
    @if (note()) {
      <div data-note [attr.data-failed]="list.loader.error() ? '' : null">
        <bdi>{{ note() }}</bdi>
        @if (list.loader.error()) {
          <button type="button" tabindex="-1" (click)="list.retry()">
            {{ say(labels.retry) }}
          </button>
        }
      </div>
    }
  `,
  host: {
    popover: 'manual',
    '[style.display]': '"flex"',
    '[style.flex-direction]': '"column"',
    '(mousedown)': '$event.preventDefault()',
    // A label around the picker would pass the click to the field, which would open again.
    '(click)': '$event.preventDefault()',
  },
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ChoiceList<T extends object> {
  readonly choices = input.required<Choices<T>>();
  readonly format = input.required<(row: T) => string>();
  readonly chosen = input.required<ID | null | undefined>();
  readonly field = input.required<HTMLElement>();
  readonly listId = input.required<string>();
  /** What to say below the rows. */
  readonly note = input.required<string>();
  readonly picked = output<T>();
  readonly left = output();

  protected readonly labels = PICKER_LABELS.inject();
  protected readonly say = say;
  protected readonly scroller = viewChild.required<ElementRef<HTMLElement>>('scroller');

  constructor() {
    const element = injectElement();
    afterRenderEffect((onCleanup) => {
      onCleanup(showPopup(element, this.field(), () => this.left.emit()));
    });
    afterRenderEffect(() => {
      const list = this.scroller().nativeElement;
      if (!this.choices().current()) list.scrollTop = 0;
      else list.children[this.choices().active()]?.scrollIntoView?.({ block: 'nearest' });
    });
    // A short page leaves nothing to scroll.
    afterRenderEffect(() => {
      this.choices().rows();
      untracked(() => this.loadIfNearEnd());
    });
  }

  protected loadIfNearEnd(): void {
    const { scrollTop, scrollHeight, clientHeight } = this.scroller().nativeElement;
    if (clientHeight && scrollHeight - scrollTop - clientHeight < NEAR_END) this.choices().more();
  }
}
