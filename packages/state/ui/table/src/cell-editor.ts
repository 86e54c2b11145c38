import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  Injector,
  input,
  linkedSignal,
  Renderer2,
  signal,
  untracked,
  type AfterViewInit,
  type OnDestroy,
} from '@angular/core';
import type { ID } from '@adk/state';
import { attempt, injectElement, Press } from '@adk/state/internal';
import { adkLookUp, AdkOutlet, type AdkBindings, type AdkOutletChoice } from '@adk/state/ui/outlet';
import type { Draft, Editing } from './editing';
import { InputEditor, SelectEditor, TextareaEditor } from './editors';
import type { Column } from './layout';
import { sameValue } from './values';

const CONTROL = 'input:not([type=hidden]), select, textarea, button, [tabindex], [contenteditable]';
let nextId = 0;

/** Stands in for a cell's button while the cell is edited, and owns the keys and the focus. */
@Component({
  selector: 'adk-cell-editor',
  imports: [AdkOutlet],
  template: `
    <ng-container
      [adkOutlet]="editor().type"
      [adkOutletInputs]="editor().inputs"
      [adkOutletModels]="editor().models"
      [adkOutletContext]="{ row: row(), label: column().header }"
      [adkOutletAttributes]="column().editor === 'number' ? { inputmode: 'decimal' } : undefined"
      [adkOutletDirectives]="column().editorDirectives"
      (adkOutletActivate)="instance.set($event)"
    />
    @if (error(); as error) {
      <span role="alert" data-error [id]="errorId">{{ error }}</span>
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class CellEditor<T extends object> implements AfterViewInit, OnDestroy {
  readonly #host = injectElement();
  readonly #injector = inject(Injector);
  readonly #press = inject(Press);
  readonly #stops: (() => void)[];
  #destroyed = false;
  #entered = false;
  /** Whether the user has left, and the save waits for their click to land. */
  #left = false;
  #openedIn?: Editing<T>;

  readonly editing = input.required<Editing<T>>();
  readonly rowId = input.required<ID>();
  readonly row = input.required<T>();
  readonly column = input.required<Column<T>>();
  readonly draft = input.required<Draft>();
  readonly button = input.required<HTMLElement>();

  readonly #value = linkedSignal(() => this.draft().held);
  /** An `input` would drop the line breaks. Swapping back to one would drop the focus. */
  readonly #hasHadLines = linkedSignal<unknown, boolean>({
    source: this.#value,
    computation: (value, before) => before?.value || /[\r\n]/.test(String(value)),
  });
  protected readonly instance = signal<unknown>(null);
  protected readonly error = computed(() => this.editing().errorOf(this.rowId(), this.draft()));
  protected readonly errorId = `adk-cell-error-${nextId++}`;
  protected readonly editor = computed((): AdkBindings & { type?: AdkOutletChoice } => {
    const { editor, options } = this.column();
    const value = this.#value;
    if (editor === 'select') return { type: SelectEditor, inputs: { value, options } };
    if (editor === 'text' || editor === 'number') {
      return { type: this.#hasHadLines() ? TextareaEditor : InputEditor, inputs: { value } };
    }
    // A component that the app has registered under this name comes first.
    if (
      editor === 'textarea' &&
      !attempt(() => adkLookUp(this.#injector, 'components', editor, ''))
    ) {
      return { type: TextareaEditor, inputs: { value } };
    }
    return { type: editor, models: { value } };
  });

  constructor() {
    // A listener in a template would have every view above this row checked at each key.
    const renderer = inject(Renderer2);
    this.#stops = [
      renderer.listen(this.#host, 'keydown', (event: KeyboardEvent) => this.#onKey(event)),
      // When its column moves, the editor that replaces this one can be made before this one goes.
      renderer.listen(this.#host, 'input', () => void (this.draft().held = this.#read())),
      renderer.listen(this.#host, 'focusin', () => {
        this.#entered = true;
        this.#left = false;
      }),
      renderer.listen(this.#host, 'focusout', (event: FocusEvent) => void this.#onBlur(event)),
      // Back and a reload take the page away with no blur.
      renderer.listen('window', 'popstate', () => this.#save(false)),
      renderer.listen('window', 'beforeunload', (event: Event) => {
        if (!sameValue(this.#read(), this.draft().initial)) event.preventDefault();
      }),
    ];
    afterRenderEffect(() => {
      this.draft();
      const error = this.error();
      if (this.instance()) untracked(() => this.#present(error));
    });
    afterRenderEffect((onCleanup) => {
      const [draft, editing] = [this.draft(), this.editing()];
      const cell = this.#host.closest('td');
      if (!draft.rejected || !cell || typeof IntersectionObserver === 'undefined') return;
      const observer = new IntersectionObserver((entries) =>
        editing.setInView(draft, entries.at(-1)!.isIntersecting),
      );
      observer.observe(cell);
      onCleanup(() => observer.disconnect());
    });
  }

  ngAfterViewInit(): void {
    this.#openedIn = this.editing();
    // A row that opens an editor renders it at once, and render effects do not run then.
    if (this.#focused() === this.button()) this.#present(this.error());
  }

  ngOnDestroy(): void {
    this.#saveIfLeft();
    this.#destroyed = true;
    for (const stop of this.#stops) stop();
    this.button().style.removeProperty('display');
    const { activeElement, body } = this.#host.ownerDocument;
    // In another resource the button is another row's, which the user's next key would edit.
    if (this.#entered && activeElement === body && this.#openedIn?.current) this.button().focus();
    // The row may only be leaving the page, and come back.
    this.draft().held = this.#read();
  }

  #present(error: string | undefined): void {
    const control = this.#host.querySelector<HTMLElement>(CONTROL);
    if (!control) return;
    if (!control.matches('button, [aria-label], [aria-labelledby]') && !control.closest('label')) {
      control.setAttribute('aria-label', this.column().header);
    }
    if (this.column().required && control.matches('input, select, textarea')) {
      control.setAttribute('aria-required', 'true');
    }
    const described = new Set(control.getAttribute('aria-describedby')?.split(' '));
    if (error !== undefined) {
      control.setAttribute('aria-invalid', 'true');
      control.setAttribute('aria-describedby', [...described.add(this.errorId)].join(' '));
    } else if (described.delete(this.errorId)) {
      control.removeAttribute('aria-invalid');
      control.setAttribute('aria-describedby', [...described].join(' '));
    }
    // Focus passes only from the cell's own button, so a late rejection takes it from nowhere else.
    if (this.#focused() === this.button()) {
      control.focus();
      if (control instanceof HTMLInputElement) control.select();
    }
    this.button().style.display = 'none';
  }

  #onKey(event: KeyboardEvent): void {
    // Safari ends a composition before its last key, which it marks with the code 229.
    if (event.isComposing || event.keyCode === 229) return;
    const target = event.target as Element;
    if (event.key === 'Escape' && !event.defaultPrevented) {
      // A dialog around the table stays open.
      event.stopPropagation();
      this.editing().cancel(this.rowId(), this.column());
    } else if (event.key === 'Enter') {
      if (target.matches('button, a') || (target.matches('textarea') && breaksLine(event))) return;
      // An input mask may cancel Enter for its own reasons, but one's own editor means it.
      if (event.defaultPrevented && this.editor().models) return;
      if (!event.repeat) this.#save(true);
    } else return;
    event.preventDefault();
    if (this.editing().draft(this.rowId(), this.column())) return;
    this.button().style.removeProperty('display');
    this.button().focus();
  }

  async #onBlur({ relatedTarget }: FocusEvent): Promise<void> {
    if (this.#host.contains(relatedTarget as Node | null)) return;
    // A blur also comes from moving or removing the row, or from leaving the window. Those show only
    // afterwards: `AdkKeepFocus` gives a moved row its focus back in a microtask, so wait for two.
    await Promise.resolve();
    await Promise.resolve();
    if (this.#destroyed || this.#host.contains(this.#focused())) return;
    this.#entered = false;
    this.#left = true;
    // A message, or the editor's closing, would move what the user is clicking.
    this.#press.after(() => this.#saveIfLeft());
  }

  #saveIfLeft(): void {
    if (!this.#left) return;
    this.#left = false;
    this.#save(false);
  }

  #save(insists: boolean): void {
    this.editing().save(this.rowId(), this.column(), this.row(), this.#read(), insists);
  }

  #read(): unknown {
    const editor = this.instance();
    const builtIn =
      editor instanceof InputEditor ||
      editor instanceof TextareaEditor ||
      editor instanceof SelectEditor;
    return builtIn ? editor.read() : this.#value();
  }

  #focused(): Element | null {
    return (this.#host.getRootNode() as Document | ShadowRoot).activeElement ?? null;
  }
}

/** Whether this Enter starts a new line. A phone's keyboard has no Shift+Enter, so there any does. */
function breaksLine({ shiftKey, view }: KeyboardEvent): boolean {
  return shiftKey || !!view?.matchMedia?.('(pointer: coarse)').matches;
}
