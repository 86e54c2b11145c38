/** Where a node stood when it was taken out of the page. */
export type Removals = ReadonlyMap<Node, MutationRecord>;

/** The first removal of each node in `records`. */
export function removalsOf(records: readonly MutationRecord[]): Removals {
  const removals = new Map<Node, MutationRecord>();
  for (const record of records) {
    record.removedNodes.forEach((node) => removals.has(node) || removals.set(node, record));
  }
  return removals;
}

/** What stands for `control` in the rows after the removed `row`, then in those before it. */
export function* counterparts(
  control: HTMLElement,
  row: Element,
  removals: Removals,
): Generator<HTMLElement> {
  for (const side of ['nextSibling', 'previousSibling'] as const) {
    // Rows that were moved before they were removed can lead back to one another.
    const seen = new Set<Node>();
    let node: Node | null | undefined = removals.get(row)?.[side];
    while (node && !seen.has(node)) {
      seen.add(node);
      if (node.isConnected && node.nodeName === row.nodeName) {
        const match = counterpart(control, row, node as HTMLElement);
        if (match) yield match;
      }
      node = node.isConnected ? node[side] : removals.get(node)?.[side];
    }
  }
}

function counterpart(control: HTMLElement, row: Element, other: HTMLElement): HTMLElement | null {
  if (control === row) return other;
  const alike = (root: Element): HTMLElement[] =>
    Array.from(
      root.getElementsByTagName(control.localName) as HTMLCollectionOf<HTMLElement>,
    ).filter((element) => element.getAttribute('type') === control.getAttribute('type'));
  const [own, theirs] = [alike(row), alike(other)];
  if (own.length === theirs.length) return theirs[own.indexOf(control)];
  // One row has a control that the other lacks, so places do not correspond.
  const looks = (element: Element): string => element.textContent?.trim() || element.innerHTML;
  return theirs.find((element) => looks(element) === looks(control)) ?? null;
}
