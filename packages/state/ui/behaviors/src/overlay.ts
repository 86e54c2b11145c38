/** An element that the browser opens and closes. */
export interface Overlay {
  isOpen(): boolean;
  show(modal: boolean): void;
  hide(): void;
}

/** `element` as a popover or a dialog; `null` if it is neither, or the DOM has no such thing. */
export function overlayOf(element: HTMLElement): Overlay | null {
  if (element.popover) {
    return {
      isOpen: () => element.matches(':popover-open'),
      show: () => element.showPopover(),
      hide: () => element.hidePopover(),
    };
  }
  if (!('showModal' in element)) return null;
  const dialog = element as HTMLDialogElement;
  return {
    isOpen: () => dialog.open,
    show: (modal) => (modal ? dialog.showModal() : dialog.show()),
    hide: () => dialog.close(),
  };
}
