import { effect } from '@angular/core';
import { injectElement, listen, setAttribute } from '@adk/state/internal';

export type CheckboxState = 'checked' | 'mixed' | 'unchecked';

/**
 * Makes the host checkbox show `state`, whatever the browser did to it. It writes to the element
 * itself, because a host binding would re-run the whole template that holds the checkbox.
 */
export function driveCheckbox(
  state: () => CheckboxState,
  disabled: () => boolean,
  toggle: (shift: boolean) => void,
): void {
  const box = injectElement<HTMLInputElement>();
  const paint = (): void => {
    const now = state();
    // The attribute is what a server renders, and what a form's reset returns to.
    setAttribute(box, 'checked', now === 'checked' ? '' : null);
    setAttribute(box, 'data-state', now);
    box.checked = now === 'checked';
    box.indeterminate = now === 'mixed';
  };
  effect(paint);
  effect(() => setAttribute(box, 'disabled', disabled() ? '' : null));

  // Only the click knows of Shift, and only the change shows that nobody cancelled the click.
  let shift = false;
  listen('click', (event) => (shift = event.shiftKey));
  listen('change', () => {
    try {
      if (!disabled()) toggle(shift);
    } finally {
      shift = false;
      paint();
    }
  });
}
