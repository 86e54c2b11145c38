// The object that `zen generate` makes of a ZModel file, written out so that no compiler is needed.
import { ExpressionUtils } from '@zenstackhq/schema';

const id = { type: 'Int', id: true, default: ExpressionUtils.call('autoincrement') };
const notBlank = { name: '@length', args: [{ name: 'min', value: ExpressionUtils.literal(1) }] };

const columns = {
  id,
  name: { type: 'String' },
  shelf: { type: 'String', attributes: [notBlank] },
  stock: { type: 'Int' },
  sold: { type: 'Boolean' },
  note: { type: 'String', optional: true },
  weight: { type: 'Float', optional: true },
  checked: { type: 'Boolean', optional: true },
  due: { type: 'DateTime', optional: true },
  at: { type: 'DateTime', optional: true },
  makerId: { type: 'Int', optional: true, foreignKeyFor: ['maker'] },
};

const maker = {
  type: 'Maker',
  optional: true,
  relation: { opposite: 'parts', fields: ['makerId'], references: ['id'] },
};

const makerFields = {
  id,
  name: { type: 'String', unique: true },
  city: { type: 'String', optional: true },
  staff: { type: 'Int' },
  active: { type: 'Boolean', optional: true },
  parts: { type: 'Parts', array: true, relation: { opposite: 'maker' } },
};

function model(name, fields) {
  const entries = Object.entries(fields);
  const unique = entries.filter(([, field]) => field.id || field.unique);
  return {
    name,
    fields: Object.fromEntries(entries.map(([name, field]) => [name, { name, ...field }])),
    idFields: ['id'],
    uniqueFields: Object.fromEntries(unique.map(([name, { type }]) => [name, { type }])),
  };
}

/** A schema with the columns that `row` has. With `makerId`, a part may belong to a maker. */
export function schemaFor(row) {
  const fields = Object.fromEntries(Object.entries(columns).filter(([name]) => name in row));
  const models = fields.makerId
    ? { Parts: model('Parts', { ...fields, maker }), Maker: model('Maker', makerFields) }
    : { Parts: model('Parts', fields) };
  return { provider: { type: 'sqlite' }, models, plugins: {} };
}
