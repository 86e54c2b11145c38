/** In pixels: the space beside the field, and the height that the list takes if there is room. */
const GAP = 4;
const HEIGHT = 320;

/**
 * Shows `popup` at `field` until the returned function is called. It is in the top layer, so no
 * dialog or scrolling container cuts it off. `leave` is called on a press elsewhere, and when the
 * field is scrolled out of sight.
 */
export function showPopup(popup: HTMLElement, field: HTMLElement, leave: () => void): () => void {
  const view = field.ownerDocument.defaultView!;
  const place = (): void => {
    const { top, bottom, left, width } = field.getBoundingClientRect();
    // A phone's keyboard covers part of the page, which only the visual viewport tells.
    const { offsetTop = 0, height = view.innerHeight } = view.visualViewport ?? {};
    const [above, below] = [top - offsetTop, offsetTop + height - bottom];
    const upward = below < HEIGHT && above > below;
    Object.assign(popup.style, {
      position: 'fixed',
      inset: 'auto',
      boxSizing: 'border-box',
      margin: '0',
      left: `${left}px`,
      top: `${upward ? top - GAP : bottom + GAP}px`,
      translate: upward ? '0 -100%' : 'none',
      width: `${width}px`,
      maxHeight: `${Math.min(HEIGHT, (upward ? above : below) - 2 * GAP)}px`,
    });
  };
  const press = (event: Event): void => {
    if (!event.composedPath().some((target) => target === field || target === popup)) leave();
  };
  const listeners = [
    [view, 'scroll', place],
    [view, 'resize', place],
    [view.visualViewport, 'resize', place],
    // On iOS, a tap on plain content leaves the focus in the field.
    [view, 'pointerdown', press],
  ] as const;
  const observer =
    typeof IntersectionObserver === 'undefined'
      ? null
      : new IntersectionObserver((entries) => entries.at(-1)?.isIntersecting || leave());

  place();
  // A test's DOM may have no popovers.
  popup.showPopover?.();
  observer?.observe(field);
  for (const [target, type, listener] of listeners) target?.addEventListener(type, listener, true);
  return () => {
    observer?.disconnect();
    for (const [target, type, listener] of listeners) {
      target?.removeEventListener(type, listener, true);
    }
  };
}
