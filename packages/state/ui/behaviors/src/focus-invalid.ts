import { afterNextRender, Directive, inject, Injector, untracked } from '@angular/core';
import { injectElement, injectIsCurrent } from '@adk/state/internal';
import { capture, focusWithin } from './dom';

const FIELDS = 'input, select, textarea';
const FLAGGED = '[aria-invalid]:not([aria-invalid="false"], [aria-invalid=""])';

/**
 * Focuses the first invalid field of a form that is submitted. A field is invalid by its native
 * validity, by `aria-invalid` or by Angular's `ng-invalid` class.
 *
 * ```html
 * <form adk-focus-invalid [formGroup]="form" (ngSubmit)="save()">…</form>
 * ```
 */
@Directive({ selector: '[adk-focus-invalid]', exportAs: 'adkFocusInvalid' })
export class AdkFocusInvalid {
  readonly #form = injectElement();
  readonly #injector = inject(Injector);
  readonly #isCurrent = injectIsCurrent(this);

  constructor() {
    capture(this.#form, ['submit'], (event) => {
      if (!this.#isCurrent()) return;
      if ((event as SubmitEvent).submitter?.hasAttribute('formnovalidate')) return;
      // A handler that saves and resets the form leaves required fields empty, by no one's mistake.
      const filled = new Set(this.#find(FIELDS).filter(isFilled));
      this.#focusAfterRender((field) => filled.has(field) && !isFilled(field));
    });
  }

  /** Focuses the first invalid field after the next render. For errors that a server sends later. */
  focus(): void {
    this.#focusAfterRender(() => false);
  }

  #focusAfterRender(wasReset: (field: HTMLElement) => boolean): void {
    const focus = (): void => {
      const invalid = this.#find(`${FIELDS}, ${FLAGGED}, .ng-invalid`).filter(isInvalid);
      invalid
        // A group is invalid whenever a field in it is, and the field is the better place.
        .filter((outer) => !invalid.some((inner) => inner !== outer && outer.contains(inner)))
        .filter((field) => field.matches(FLAGGED) || !wasReset(field))
        .some(focusWithin);
    };
    untracked(() => afterNextRender(focus, { injector: this.#injector }));
  }

  #find(selector: string): HTMLElement[] {
    return [...this.#form.querySelectorAll<HTMLElement>(selector)];
  }
}

function isInvalid(field: HTMLElement): boolean {
  const { willValidate, validity } = field as HTMLInputElement;
  return field.matches(`${FLAGGED}, .ng-invalid`) || (willValidate && !validity.valid);
}

function isFilled(field: HTMLElement): boolean {
  const { type, checked, value } = field as HTMLInputElement;
  return type === 'checkbox' || type === 'radio' ? checked : value !== '';
}
