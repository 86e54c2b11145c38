/** The events through which a user works a control. */
export const ACTIVATIONS = [
  'click',
  'auxclick',
  'dblclick',
  'pointerdown',
  'mousedown',
  'keydown',
  'keyup',
  'beforeinput',
  'drop',
  'submit',
];

/** Controls in which keys other than Enter and Space change the value. */
const FIELDS =
  'input, select, textarea, [contenteditable], [role=combobox], [role=listbox], [role=slider], [role=spinbutton]';

/** Keeps an event from the app's listeners and from the browser, unless it only moves around. */
export function refuse(event: Event): void {
  const field = (event.target as Element).closest?.(FIELDS);
  if (event.type.startsWith('key') && !operates(event as KeyboardEvent, !!field)) return;
  event.stopImmediatePropagation();
  // A press opens a select and drags a slider. Elsewhere it only focuses, or selects text.
  const press = event.type === 'pointerdown' || event.type === 'mousedown';
  if (!press || field?.matches('select, [type=range], [type=number]')) event.preventDefault();
}

function operates({ key, ctrlKey, metaKey }: KeyboardEvent, inField: boolean): boolean {
  if (key === 'Enter' || key === ' ') return true;
  return inField && !ctrlKey && !metaKey && !/^(Tab|Escape|F\d+)$/.test(key);
}
