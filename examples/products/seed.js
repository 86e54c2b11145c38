const KINDS = {
  Kitchen: ['kettle', 'skillet', 'teapot', 'colander', 'bread bin'],
  Lighting: ['desk lamp', 'lantern', 'pendant', 'floor lamp', 'wall light'],
  Garden: ['planter', 'watering can', 'trowel', 'bird feeder', 'bench'],
  Office: ['bookend', 'letter tray', 'pen pot', 'clipboard', 'stool'],
  Storage: ['crate', 'coat rack', 'shelf', 'trunk', 'basket'],
};
const STYLES = 'Classic Compact Folding Heavy Light Modern Nordic Round Rustic Slim'.split(' ');
const MATERIALS = 'bamboo brass ceramic copper enamel glass iron oak steel walnut'.split(' ');
const SIZES = ['S', 'M', 'L', 'XL'];
const COLORS = 'Amber Black Blue Coral Green Grey Ivory Navy Olive Plum Teal'.split(' ');

/** The example's first data: 10,000 products with distinct names, the same on every call. */
export function seed() {
  const models = Object.entries(KINDS).flatMap(([category, kinds]) =>
    kinds.flatMap((kind) =>
      STYLES.flatMap((style) =>
        MATERIALS.flatMap((material) =>
          SIZES.map((size) => ({ name: `${style} ${material} ${kind}, ${size}`, category })),
        ),
      ),
    ),
  );
  // The strides are primes, so they mix the rows, and the first visits each model once.
  const products = models.map((_, index) => ({
    id: index + 1,
    ...models[(index * 2719) % models.length],
    color: COLORS[(index * 7) % COLORS.length],
    price: (495 + ((index * 7919 + 4400) % 24_005)) / 100,
    stock: index % 13 === 4 ? 0 : (index * 89 + 42) % 173,
    added: new Date(Date.UTC(2024, 0, 1, (index * 4799 + 9000) % 17_520)).toISOString(),
    discontinued: index % 17 === 8,
    reason: index % 17 === 8 ? 'No longer made' : '',
    supplier: '',
    version: 1,
  }));
  return { products };
}

const WAREHOUSES = 'Austin Bergen Cork Dresden Évora Fresno Gdańsk Hobart Izmir Jaipur'.split(' ');

/** Each product in each of ten warehouses: 100,000 rows. The first warehouse supplies the others. */
export function seedStock() {
  return seed().products.flatMap(({ id, name, category, color, price, added }) =>
    WAREHOUSES.map((warehouse, index) => ({
      id: (id - 1) * 10 + index + 1,
      suppliedBy: index ? (id - 1) * 10 + 1 : null,
      ...{ name, warehouse, category, color, price, added },
      units: (id * 37 + index * 101) % 240,
      note:
        (id + index) % 23 ? '' : 'Count again: the last two counts differ by more than a tenth.',
    })),
  );
}
