export type Row = { id: number } & Record<(typeof TEXTS)[number], string> &
  Record<(typeof NUMBERS)[number], number>;

/** What the benchmark asks of a grid. Each searches the text columns, and sorts up by `price`. */
export interface Grid {
  load(rows: Row[]): void;
  sort(): void;
  search(text: string): void;
  /** Replaces some rows, as a server's news does. */
  update(rows: Row[]): void;
}

export const TEXTS = ['name', 'maker', 'city', 'color'] as const;
export const NUMBERS = ['price', 'stock', 'sold', 'weight', 'width', 'height'] as const;
export const KEYS = [...TEXTS, ...NUMBERS];
export const ROW_COUNT = 100_000;
export const ROW_HEIGHT = 45;

/** The same rows each time. Prices are distinct, so that every grid has one order. */
export function makeRows(count: number): Row[] {
  let seed = 1;
  const random = (below: number): number => (seed = (seed * 48271) % 2147483647) % below;
  const word = (length: number): string =>
    Array.from({ length }, () => String.fromCharCode(97 + random(26))).join('');
  const words = Array.from({ length: 50 }, () => word(6));
  return Array.from({ length: count }, (_, index) => ({
    id: index + 1,
    name: word(8),
    maker: words[random(50)],
    city: words[random(20)],
    color: words[random(10)],
    price: 1 + ((index * 7919 + 13) % count),
    stock: random(500),
    sold: random(9000),
    weight: random(90),
    width: random(300),
    height: random(300),
  }));
}
