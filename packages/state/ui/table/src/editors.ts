import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { injectElement } from '@adk/state/internal';
import type { AdkColumnOption } from './column';

/** The text and number editor. It is read when it saves, so a mask has had the last word. */
@Component({
  selector: 'input[adk-input-editor]',
  template: '',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { type: 'text', autocomplete: 'off', '[value]': 'value()' },
})
export class InputEditor {
  readonly #element = injectElement<HTMLInputElement>();
  readonly value = input('');

  read(): string {
    return this.#element.value;
  }
}

/** The editor for text of several lines. */
@Component({
  selector: 'textarea[adk-textarea-editor]',
  template: '',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { '[value]': 'value()' },
})
export class TextareaEditor {
  readonly #element = injectElement<HTMLTextAreaElement>();
  readonly value = input('');

  /** A textarea turns every kind of line break into `\n`, so this puts the text's own kind back. */
  read(): string {
    const [given, typed] = [this.value(), this.#element.value];
    if (typed === given.replace(/\r\n?/g, '\n')) return given;
    return typed.replaceAll('\n', /\r\n?|\n/.exec(given)?.[0] ?? '\n');
  }
}

/** The select editor. It goes by position, since the DOM would turn every value into text. */
@Component({
  selector: 'select[adk-select-editor]',
  template: `
    @for (option of choices(); track $index) {
      <option [selected]="option.value === value()">{{ option.label }}</option>
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class SelectEditor {
  readonly #element = injectElement<HTMLSelectElement>();
  readonly value = input<unknown>();
  readonly options = input<readonly AdkColumnOption[]>([]);

  // Without a choice for an unlisted value, merely leaving the editor would save the first option.
  protected readonly choices = computed(() => {
    const value = this.value();
    return this.options().some((option) => option.value === value)
      ? this.options()
      : [{ value, label: String(value ?? '') }, ...this.options()];
  });

  read(): unknown {
    return this.choices()[this.#element.selectedIndex]?.value;
  }
}
