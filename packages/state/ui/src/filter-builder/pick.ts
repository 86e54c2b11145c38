import { ChangeDetectionStrategy, Component, input, output } from '@angular/core';
import { injectElement } from '@adk/state/internal';

export interface Choice<Value> {
  readonly label: string;
  readonly value: Value;
}

/** A select that goes by position, since the DOM would turn every value into text. */
@Component({
  selector: 'select[adk-pick]',
  host: { '(change)': 'pick()' },
  template: `
    @for (choice of choices(); track choice.value) {
      <option [selected]="choice.value === chosen()">{{ choice.label }}</option>
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class PickBox<Value> {
  readonly #select = injectElement() as HTMLSelectElement;

  readonly choices = input.required<readonly Choice<Value>[]>();
  readonly chosen = input.required<Value>();
  readonly picked = output<Value>();

  protected pick(): void {
    this.picked.emit(this.choices()[this.#select.selectedIndex].value);
  }
}
