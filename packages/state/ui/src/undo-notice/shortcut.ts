import { attempt } from '@adk/state/internal';

/** Where the keys undo typing. */
const FIELD =
  'textarea, adk-cell-editor, [role=textbox], [contenteditable]:not([contenteditable=false]), ' +
  'input:not([type=checkbox], [type=radio], [type=button], [type=submit], [type=reset])';
const DIALOG = 'dialog, [role=dialog], [role=alertdialog]';

/** What a key asks of a list, if anything. */
export function commandOf(event: KeyboardEvent): 'undo' | 'redo' | undefined {
  const { key, code, ctrlKey, metaKey, altKey, shiftKey } = event;
  if (!(ctrlKey || metaKey) || altKey || event.isComposing || event.defaultPrevented) return;
  if (event.composedPath().some((target) => (target as Element).matches?.(FIELD))) return;
  // A layout without Latin letters has its shortcuts where an English one has them.
  const letter = (/^[ -~]+$/.test(key) ? key : code.replace('Key', '')).toLowerCase();
  if (letter === 'z') return shiftKey ? 'redo' : 'undo';
  return letter === 'y' && ctrlKey && !shiftKey ? 'redo' : undefined;
}

/** Whether the user can work on `element`: it is not hidden, and no dialog has taken over. */
export function isInReach(element: Element): boolean {
  if (!isVisible(element) || element.closest('[inert], [aria-hidden=true]')) return false;
  const page = element.ownerDocument;
  const modals = [...page.querySelectorAll(DIALOG)].filter(
    (dialog) => attempt(() => dialog.matches('[aria-modal=true], :modal')) && isVisible(dialog),
  );
  // A dialog that has just closed may keep the focus until the next frame.
  const focused = page.activeElement?.closest(DIALOG);
  const front = focused && isVisible(focused) ? focused : modals.at(-1);
  return !front || isInside(element, front);
}

function isVisible(element: Element): boolean {
  return element.checkVisibility?.({ visibilityProperty: true }) ?? element.isConnected;
}

/** Unlike `contains`, it looks through shadow roots. */
function isInside(node: Node, container: Element): boolean {
  const { host } = node.getRootNode() as Partial<ShadowRoot>;
  return container.contains(node) || (!!host && isInside(host, container));
}
