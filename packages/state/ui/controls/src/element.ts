import { effect } from '@angular/core';
import { injectElement, setAttribute } from '@adk/state/internal';

/** The text in `node` that a screen reader reads. */
export function spokenText(node: Node): string {
  if (node.nodeType === 3 /* text */) return node.nodeValue ?? '';
  if (node.nodeType !== 1 || (node as Element).getAttribute('aria-hidden') === 'true') return '';
  return Array.from(node.childNodes, spokenText).join('');
}

/** Keeps the host's `aria-label` at `label`, unless the page names the element itself. */
export function nameHost(label: () => string): void {
  const element = injectElement();
  let written: string | null = null;
  effect(() => {
    const text = label();
    if (element.getAttribute('aria-label') !== written) return;
    written = hasName(element) ? null : text || null;
    setAttribute(element, 'aria-label', written);
  });
}

function hasName(element: HTMLElement): boolean {
  if (element.hasAttribute('aria-labelledby')) return true;
  // An arrow or a bare number is no name.
  if (element.tagName === 'BUTTON') return /\p{L}/u.test(spokenText(element));
  // Reading `labels` searches the whole document, and without an id only an ancestor can be one.
  const wrapper = element.closest('label');
  if (wrapper && spokenText(wrapper).trim()) return true;
  const labels = element.id ? (element as HTMLInputElement).labels : null;
  return Array.from(labels ?? []).some((label) => spokenText(label).trim());
}
