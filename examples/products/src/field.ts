import {
  ChangeDetectionStrategy,
  Component,
  DestroyRef,
  inject,
  input,
  signal,
  type AfterViewInit,
} from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { NgControl, type ControlValueAccessor } from '@angular/forms';

let nextId = 0;

/** A labelled input that a form from JSON can name, which says what is wrong once it is touched. */
@Component({
  selector: 'app-field',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let checkbox = type() === 'checkbox';
    <label [class.checkbox]="checkbox">
      {{ label() }}
      <input
        #box
        [type]="type()"
        [value]="value()"
        [checked]="value() === true"
        [attr.aria-invalid]="!!invalid()"
        [attr.aria-describedby]="invalid() ? problemId : null"
        (input)="value.set(checkbox ? box.checked : box.value); changed(value())"
        (blur)="touched()"
      />
    </label>
    @if (invalid()) {
      <p [id]="problemId">{{ invalid() }}</p>
    }
  `,
  styles: `
    label {
      display: grid;
      gap: 0.25rem;
      font-weight: 500;
    }

    .checkbox {
      display: flex;
      flex-direction: row-reverse;
      justify-content: start;
      align-items: center;
    }

    p {
      margin: 0.25rem 0 0;
      color: var(--adk-danger);
    }
  `,
})
export class Field implements ControlValueAccessor, AfterViewInit {
  readonly #control = inject(NgControl, { self: true });
  readonly #destroyRef = inject(DestroyRef);

  /** What the field is called. */
  readonly label = input.required<string>();
  /** The kind of input. */
  readonly type = input<'text' | 'email' | 'checkbox'>('text');
  /** What to say while the value is invalid, unless the server or a column's rule has its own words. */
  readonly problem = input('');

  protected readonly problemId = `field-problem-${nextId++}`;
  protected readonly value = signal<string | boolean>('');
  /** The message to show; empty while there is none. */
  protected readonly invalid = signal('');
  protected changed: (value: string | boolean) => void = () => undefined;
  protected touched: () => void = () => undefined;

  constructor() {
    this.#control.valueAccessor = this;
  }

  ngAfterViewInit(): void {
    const control = this.#control.control!;
    control.events.pipe(takeUntilDestroyed(this.#destroyRef)).subscribe(() => {
      const message =
        control.getError('adkServer') ?? control.getError('adkColumn') ?? this.problem();
      this.invalid.set(control.invalid && control.touched ? message : '');
    });
  }

  writeValue(value: string | boolean | null): void {
    this.value.set(value ?? '');
  }

  registerOnChange(changed: (value: string | boolean) => void): void {
    this.changed = changed;
  }

  registerOnTouched(touched: () => void): void {
    this.touched = touched;
  }
}
