import type { AdkColumnDefinition } from '@adk/state/collection';

/** A cell of the header's first row. */
export interface Header {
  /** Its column's key; `null` for the cell of the checkbox or of a toggle. */
  readonly key: string | null;
  readonly width: number;
}

/**
 * The style rules that size and pin the columns of the table that `scope` selects. Rules, unlike
 * bindings, cost nothing for each row.
 */
export function columnRules(
  scope: string,
  columns: readonly AdkColumnDefinition[],
  headers: readonly Header[],
  exact: boolean,
): string {
  const cells = (test: string): string => `${scope} > * > tr > ${test}`;
  const named = (key: string): string => cells(`[data-column="${CSS.escape(key)}"]`);
  const widthOf = (key: string): number => headers.find((header) => header.key === key)?.width ?? 0;
  // A table shares out spare room, which would make a dragged edge miss the pointer.
  const rules = [exact ? `${scope} { width: 1px }` : '', `${cells('*')} { position: static }`];
  for (const { key, width } of columns) {
    if (width) rules.push(`${named(key)} { box-sizing: border-box; width: ${+width}px }`);
  }
  rules.push(`${cells('th')} { position: relative; inset-inline: auto }`);

  const stick = (selector: string, edge: string, offset: number): void =>
    void rules.push(
      `${selector} { position: sticky; z-index: 1; inset-inline: auto; inset-inline-${edge}: ${offset}px }`,
    );
  for (const edge of ['start', 'end']) {
    const pinned = columns.filter((column) => column.pinned === edge && !column.hidden);
    if (edge === 'end') pinned.reverse();
    const leads =
      edge === 'start' && pinned.length ? headers.filter(({ key }) => key === null) : [];
    let offset = 0;
    leads.forEach(({ width }, index) => {
      stick(cells(`:is([data-checkbox], [data-lead]):nth-child(${index + 1})`), edge, offset);
      offset += width;
    });
    // The toggle of a nested row reaches over the pinned cell beside it.
    if (leads.length) rules.push(`${cells('[data-lead="tree"]:nth-child(n)')} { z-index: 2 }`);
    const leadsWidth = offset;
    for (const { key } of pinned) {
      stick(named(key), edge, offset);
      offset += widthOf(key);
    }
    if (edge === 'start' && pinned.length) {
      // A group's heading spans columns. It scrolls until it covers just the pinned ones, and its text stays.
      const heading = `${scope} > * > [data-kind="group"] > td`;
      let spanned = 0;
      headers.slice(leads.length).forEach(({ width }, index) => {
        spanned += width;
        stick(`${heading}[colspan="${index + 1}"]`, edge, Math.min(leadsWidth, offset - spanned));
      });
      rules.push(`${heading} { --_leads-width: ${leadsWidth}px }`);
    }
    // What gets the focus scrolls clear of the pinned columns.
    rules.push(`${cells('*')}, ${cells('* *')} { scroll-margin-inline-${edge}: ${offset}px }`);
  }
  return rules.join('\n');
}
