import { ROW_COUNT } from '../protocol';

export interface Product {
  id: number;
  name: string;
  maker: string;
  city: string;
  stock: number;
}

/** What the benchmark asks of a screen. Ticks, sorts and searches go through its DOM. */
export interface Screen {
  load(products: Product[]): void;
  edit(id: number, changes: Partial<Product>): void;
}

export const KEYS = ['name', 'maker', 'city', 'stock'] as const;
export type Key = (typeof KEYS)[number];
export const SEARCHED = ['name', 'maker', 'city'] as const;

const MAKERS = ['Acme', 'Borealis', 'Cobalt', 'Dynamo', 'Ember', 'Fathom', 'Granite'];
const CITIES = ['Oslo', 'Lima', 'Accra', 'Hanoi', 'Quito'];

/** The same shuffled rows each time. Names are distinct and plain, so every collation agrees. */
export function makeProducts(): Product[] {
  let seed = 1;
  const random = (below: number): number => (seed = (seed * 48271) % 2147483647) % below;
  const letter = (): string => String.fromCharCode(97 + random(26));
  return Array.from({ length: ROW_COUNT }, (_, index) => ({
    id: index + 1,
    name: Array.from({ length: 10 }, letter).join(''),
    maker: MAKERS[random(MAKERS.length)],
    city: CITIES[random(CITIES.length)],
    stock: random(500),
  }));
}
