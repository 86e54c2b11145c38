import { ChangeDetectionStrategy, Component, input, output } from '@angular/core';

/** A value, and what to call it. */
export interface Option<T> {
  readonly label: string;
  readonly value: T;
}

/** A select over values of any shape that JSON can hold. */
@Component({
  selector: 'app-choice',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <select
      #box
      [attr.aria-label]="label()"
      (change)="picked.emit(options()[box.selectedIndex].value)"
    >
      @for (option of options(); track option.label) {
        <option [selected]="isCurrent(option)">{{ option.label }}</option>
      }
    </select>
  `,
  styles: `
    :host {
      display: grid;
    }

    @media (max-width: 40rem) {
      :host {
        flex: 1 1 8rem;
      }
    }
  `,
})
export class Choice<T> {
  /** The select's name. */
  readonly label = input.required<string>();
  /** What can be picked. */
  readonly options = input.required<readonly Option<T>[]>();
  /** The value to show. */
  readonly value = input.required<unknown>();
  /** Emits the value that the user picks. */
  readonly picked = output<T>();

  protected isCurrent({ value }: Option<T>): boolean {
    return JSON.stringify(value) === JSON.stringify(this.value());
  }
}
