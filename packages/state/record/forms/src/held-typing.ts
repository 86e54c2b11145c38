import { signal } from '@angular/core';
import type { AbstractControl } from '@angular/forms';
import { capture, injectElement, listen } from '@adk/state/internal';
import { fieldsOf } from './controls';

/**
 * Notices text that a control with `updateOn: 'blur'` or `'submit'` has not been given yet, which
 * Angular keeps to itself. Needs an injection context.
 */
export class HeldTyping {
  /** The element that was typed in. */
  readonly element = signal<EventTarget | null>(null);

  constructor(form: () => AbstractControl) {
    const waitsFor = (event: string): boolean => updatesOn(form(), event);
    let before: unknown;
    capture(injectElement(), ['input'], () => (before = form().value));
    listen('input', ({ target }) => {
      // A form makes a new value whenever one of its controls is given one.
      if (form().value !== before) return;
      if (waitsFor('blur') || waitsFor('submit')) this.element.set(target);
    });
    listen('focusout', () => waitsFor('submit') || this.element.set(null));
  }

  /** Whether `control` may be the one. */
  mayBeIn(control: AbstractControl): boolean {
    return !!this.element() && (updatesOn(control, 'blur') || updatesOn(control, 'submit'));
  }

  /** Hands the text to its control. Enter submits a form without leaving the field. */
  commit(): void {
    this.element()?.dispatchEvent(new Event('blur'));
    this.element.set(null);
  }
}

function updatesOn(root: AbstractControl, event: string): boolean {
  return fieldsOf(root).some(({ control }) => {
    const { controls } = control as { controls?: AbstractControl[] };
    return controls ? controls.some((item) => updatesOn(item, event)) : control.updateOn === event;
  });
}
