import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  input,
  signal,
  type Signal,
} from '@angular/core';
import { ControlContainer } from '@angular/forms';
import { mistake, say } from '@adk/state/internal';
import { FORM_LABELS } from './labels';

/**
 * Says what is wrong with a control once it is touched: in the server's words, a column's or its own.
 *
 * ```html
 * <input formControlName="title" aria-describedby="why" />
 * <adk-field-error id="why" adkName="title" adkMessage="Enter a title." />
 * ```
 */
@Component({
  selector: 'adk-field-error',
  exportAs: 'adkFieldError',
  host: { role: 'alert' },
  template: '{{ message() }}',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AdkFieldError {
  readonly #container = inject(ControlContainer, { optional: true });
  readonly #labels = FORM_LABELS.inject();

  /** The control's name in the nearest group, with dots for a nested one. */
  readonly name = input.required<string>({ alias: 'adkName' });
  /** What to say of an error that is not the server's or a column's. */
  readonly fallback = input<string>(undefined, { alias: 'adkMessage' });

  readonly #control = computed(() => {
    const control = this.#container?.control?.get(this.name());
    if (control) return control;
    const remedy = 'Name a control of the form group around it.';
    throw mistake('AdkFieldError: adkName', this.name(), remedy);
  });
  /** A control's state is no signal, so this one counts its events. */
  readonly #events = signal(0);

  /** @internal */
  protected readonly message: Signal<string> = computed(() => {
    this.#events();
    const control = this.#control();
    const server = control.getError('adkServer');
    if (server || !control.invalid || !control.touched) return server ?? '';
    return control.getError('adkColumn') ?? this.fallback() ?? say(this.#labels.invalid);
  });

  constructor() {
    effect((onCleanup) => {
      const events = this.#control().events.subscribe(() => this.#events.update((n) => n + 1));
      onCleanup(() => events.unsubscribe());
    });
  }
}
