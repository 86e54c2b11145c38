export type Id = number | string;

export interface Row {
  readonly id: Id;
  readonly name: string;
  readonly price: number;
  readonly inStock: boolean;
  readonly units: number;
  readonly rating: number;
  /** One of 20. */
  readonly city: string;
  /** One of 10. */
  readonly kind: string;
}

export const PAGE = 50;

/** What a checksum takes from an object. TanStack DB adds fields of its own to a row. */
export const CHECKED_FIELDS = ['id', 'name', 'price', 'inStock'];

const SYLLABLES =
  'ba ce di fo gu ha je ki lo mu na pe qui ro su ta ve wi xo yu mar ten sol rin'.split(' ');

/** The same rows on every run. Integer ids count up from 1; string ids look random. */
export function makeRows(count: number, ids: 'integer' | 'string'): readonly Row[] {
  let seed = 1;
  const random = (below: number): number => (seed = (seed * 48271) % 2147483647) % below;
  const word = (): string => [0, 1, 2].map(() => SYLLABLES[random(SYLLABLES.length)]).join('');
  const rows = Array.from({ length: count }, (_, i) => ({
    id: ids === 'integer' ? i + 1 : `${random(2 ** 30).toString(16)}-${i.toString(16)}`,
    name: `${word()} ${word()}`.replace(/^./, (letter) => letter.toUpperCase()),
    price: random(100_000),
    inStock: random(2) === 0,
    units: random(500),
    rating: random(1000),
    city: `city ${SYLLABLES[random(20)]}`,
    kind: `kind ${SYLLABLES[random(10)]}`,
  }));
  // Parsed, so that strings and objects are laid out as those from a server are.
  return JSON.parse(JSON.stringify(rows)) as Row[];
}

/** The row for step `i`. Steps jump about, and reach every row before they repeat one. */
export function pick(rows: readonly Row[], i: number): Row {
  return rows[((i % rows.length) * 7919) % rows.length];
}

/** That row with another price. */
export function edited(rows: readonly Row[], i: number): Row {
  const { id, name, inStock, units, rating, city, kind } = pick(rows, i);
  const price = ((i % 99_991) * 7907) % 99_991;
  return { id, name, price, inStock, units, rating, city, kind };
}

export const compareText = new Intl.Collator('en-US', { numeric: true }).compare;
