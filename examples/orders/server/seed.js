const PLACES =
  `Alder Amber Birch Bluff Cedar Cobalt Copper Delta Fjord Granite Harbor Juniper Lagoon
  Maple Meadow Northgate Orchard Pebble Quarry Ridge Saffron Summit Tundra Willow`.split(/\s+/);
const TRADES = `Bakeries Builders Clinics Foods Freight Hotels Interiors Labs Logistics Markets
  Outfitters Robotics Studios Textiles Works`.split(/\s+/);
const FORMS = ['Ltd', 'Inc.', 'Group', '& Co.'];
const CITIES = `Austin Boston Chicago Denver Dublin Hamburg Lisbon Lyon Madrid Milan Oslo Portland
  Rotterdam Seattle Toronto Vienna`.split(/\s+/);
const PRICES = Object.entries({
  'Standing desk': 640,
  'Task chair': 289,
  'Monitor arm': 84.5,
  'Desk lamp': 46.9,
  'Filing cabinet': 215,
  Whiteboard: 129,
  'Acoustic panel': 58.25,
  'Cable tray': 19.8,
  Bookshelf: 174,
  'Meeting table': 920,
});
const NOTES = [
  'Call before delivery',
  'Use the loading dock',
  'Partial delivery is fine',
  'Invoice the head office',
  'Mornings only',
];

const ORDERS = 100_000;
const DAY = 86_400_000;

/** The first rows of each table: three years of orders up to today, and otherwise always the same. */
export function seed() {
  let state = 1;
  const below = (limit) => (state = (state * 48_271) % 2_147_483_647) % limit;
  const pick = (choices) => choices[below(choices.length)];
  const today = Math.floor(Date.now() / DAY);

  const Customer = PLACES.flatMap((place) =>
    TRADES.map((trade) => ({ name: `${place} ${trade} ${pick(FORMS)}`, city: pick(CITIES) })),
  );
  const [Order, Line] = [[], []];
  for (let orderId = 1; orderId <= ORDERS; orderId++) {
    const first = below(PRICES.length);
    const lines = Array.from({ length: 2 + below(3) }, (_, index) => {
      const [product, price] = PRICES[(first + index * 3) % PRICES.length];
      return { orderId, product, quantity: 4 + below(9), price };
    });
    const age = Math.floor((ORDERS - orderId) / 90);
    const likely = age < 14 ? ['open', 'open', 'packed', 'packed', 'shipped', 'held'] : ['shipped'];
    Line.push(...lines);
    Order.push({
      customerId: 1 + below(Customer.length),
      status: below(25) ? pick(likely) : 'cancelled',
      placed: new Date((today - age) * DAY).toJSON(),
      due: new Date((today - age + 5 + below(20)) * DAY).toJSON(),
      note: below(3) ? '' : pick(NOTES),
      total: +lines.reduce((sum, { quantity, price }) => sum + quantity * price, 0).toFixed(2),
    });
  }
  return { Customer, Order, Line };
}
