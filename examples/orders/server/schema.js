// The object that `zen generate` makes of a ZModel file, written out so that no compiler is needed.
import { ExpressionUtils } from '@zenstackhq/schema';

const { call, literal } = ExpressionUtils;
const rule = (name, args) => ({
  name,
  args: Object.entries(args).map(([name, value]) => ({ name, value: literal(value) })),
});
const between = (min, max) => [rule('@gte', { value: min }), rule('@lte', { value: max })];
const text = (min, max) => ({ type: 'String', attributes: [rule('@length', { min, max })] });
const belongsTo = (type, key, opposite) => ({
  type,
  relation: { opposite, fields: [key], references: ['id'] },
});
const version = { type: 'Int', default: 1 };

function model(name, fields) {
  const id = { type: 'Int', id: true, default: call('autoincrement') };
  const entries = Object.entries({ id, ...fields });
  return {
    name,
    fields: Object.fromEntries(entries.map(([name, field]) => [name, { name, ...field }])),
    idFields: ['id'],
    uniqueFields: { id: { type: 'Int' } },
  };
}

/** The models that the API serves. `tables.sql` has their tables. */
export const schema = {
  provider: { type: 'sqlite' },
  plugins: {},
  models: {
    Customer: model('Customer', {
      name: text(1, 80),
      city: text(1, 80),
      version,
      orders: { type: 'Order', array: true, relation: { opposite: 'customer' } },
    }),
    Order: model('Order', {
      number: { type: 'String', optional: true },
      customerId: { type: 'Int', foreignKeyFor: ['customer'] },
      status: { type: 'String', default: 'open' },
      placed: { type: 'DateTime', default: call('now') },
      due: { type: 'DateTime', optional: true },
      note: { ...text(0, 200), default: '' },
      total: { type: 'Float', default: 0 },
      version,
      customer: belongsTo('Customer', 'customerId', 'orders'),
      lines: { type: 'Line', array: true, relation: { opposite: 'order' } },
    }),
    Line: model('Line', {
      orderId: { type: 'Int', foreignKeyFor: ['order'] },
      product: text(1, 80),
      quantity: { type: 'Int', attributes: between(1, 9999) },
      price: { type: 'Float', attributes: between(0, 99_999) },
      version,
      order: belongsTo('Order', 'orderId', 'lines'),
    }),
  },
};
