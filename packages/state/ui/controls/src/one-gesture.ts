import { DestroyRef, inject, NgZone } from '@angular/core';

const CONTROL = 'button, a, input, select, textarea, label, summary, [role=button], [tabindex]';
/** Where a second click selects a word, and a held key types. */
const FIELD =
  'textarea, select, [contenteditable], input:not([type=checkbox], [type=radio], [type=button], [type=submit], [type=image])';
/** The most pixels between two clicks of one gesture. */
const NEAR = 24;
/** The most milliseconds between the taps of a double tap. */
const DOUBLE_TAP = 300;

/** What the first click or key of a gesture was aimed at. */
interface Aim {
  readonly control: Element;
  readonly meaning: string;
  /** How many such elements there were. */
  readonly count: number;
}

/**
 * Drops the rest of a double click, a double tap or a held key in `container` once it would hit
 * something other than its start did. A control that stays as it is, such as a stepper, gets it all.
 */
export function keepGesturesOnTarget(container: HTMLElement): void {
  let aim: Aim | undefined;
  let lastClick: MouseEvent | undefined;
  let byTouch = false;

  const onAct = (event: Event, repeated: boolean): void => {
    const control = controlOf(event.target as Element);
    if (repeated && control.closest(FIELD)) return;
    const count = container.getElementsByTagName(control.localName).length;
    const now = { control, meaning: meaningOf(control), count };
    if (!repeated) aim = now;
    else if (!aim || hasChanged(aim, now)) {
      aim = undefined;
      event.preventDefault();
      event.stopImmediatePropagation();
    }
  };

  const onClick = (click: MouseEvent): void => {
    // These come from a key or from code.
    if (!click.detail) return;
    const last = lastClick;
    lastClick = click;
    const near =
      !!last && Math.hypot(click.clientX - last.clientX, click.clientY - last.clientY) <= NEAR;
    // Safari on a touch screen counts every tap as the first.
    const quick = byTouch && !!last && click.timeStamp - last.timeStamp < DOUBLE_TAP;
    onAct(click, near && (click.detail > 1 || quick));
  };

  const listeners = Object.entries({
    pointerdown: (event: PointerEvent) => void (byTouch = event.pointerType === 'touch'),
    click: onClick,
    keydown: (event: KeyboardEvent) => {
      if (event.key === 'Enter' || event.key === 'Delete') onAct(event, event.repeat);
    },
  }) as [string, EventListener][];
  inject(NgZone).runOutsideAngular(() => {
    for (const [type, listener] of listeners) container.addEventListener(type, listener, true);
  });
  inject(DestroyRef).onDestroy(() => {
    for (const [type, listener] of listeners) container.removeEventListener(type, listener, true);
  });
}

function controlOf(target: Element): Element {
  const control = target.closest(CONTROL);
  // A label passes its click on to its control.
  if (control instanceof HTMLLabelElement) return control.control ?? control;
  // A focusable container is not what a click on one of its rows means.
  return control && !control.hasAttribute('data-keep-focus') ? control : target;
}

/** What a button says that it will do. Digits are left out, so that a counter is no toggle. */
function meaningOf(control: Element): string {
  // A sort header is meant to be clicked through its directions.
  if (!control.matches('button, a, [role=button]') || control.closest('thead')) return '';
  const states = ['aria-label', 'aria-pressed', 'title'].map((name) => control.getAttribute(name));
  return [control.textContent, ...states].join().replace(/\d/g, '');
}

function hasChanged(first: Aim, now: Aim): boolean {
  // A list that tracks by index keeps the element for the next row, and drops its last one instead.
  return now.control !== first.control || now.meaning !== first.meaning || now.count < first.count;
}
