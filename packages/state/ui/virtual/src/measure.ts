/** What is drawn in a scrolling element. */
export interface Drawn {
  /** By `data-index`, the height of the elements that carry it. */
  readonly heights: Map<number, number>;
  /** The element that holds the rows. */
  readonly body: Element | null;
  /** The height that is left for rows, beside what stands above and below them, such as a header. */
  readonly view: number;
  /** The height of a table's header. */
  readonly head: number;
}

/** Measures the rows in `scroller`. Those of a table inside a row are not among them. */
export function measure(scroller: HTMLElement): Drawn {
  const body = scroller.querySelector('[data-index]')?.parentElement ?? null;
  const heights = new Map<number, number>();
  for (const element of Array.from(body?.children ?? [])) {
    const index = indexOf(element);
    if (index >= 0)
      heights.set(index, (heights.get(index) ?? 0) + element.getBoundingClientRect().height);
  }
  const table = body?.closest('table');
  const [head, foot] = [table?.tHead?.offsetHeight ?? 0, table?.tFoot?.offsetHeight ?? 0];
  return { heights, body, head, view: scroller.clientHeight - head - foot };
}

/** The element's `data-index`, or -1. */
export function indexOf(element: Element): number {
  return +(element.getAttribute('data-index') ?? -1);
}
