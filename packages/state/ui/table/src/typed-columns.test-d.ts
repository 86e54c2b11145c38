import { adkColumns, type AdkColumn } from '@adk/state/ui/table';
import { expectTypeOf } from 'vitest';

interface Order {
  id: number;
  note: string;
  total: number;
  discount: number | null;
  stars: 1 | 2 | 3;
  status: 'open' | 'paid';
  urgent: boolean;
  due: Date;
  extra: unknown;
  customer?: { name: string; address: { zip: number } };
}

class Picker {}

const columns = adkColumns<Order>([
  { key: 'id', sortable: true, filter: Picker },
  { key: 'note', editor: 'text' },
  { key: 'note', editor: 'text', parse: (text, row) => text.trim() || row.note },
  { key: 'total', editor: 'number', format: ({ total }) => total.toFixed(2) },
  { key: 'total', editor: 'text', parse: (text) => text.length },
  { key: 'discount', editor: 'number', parse: (text) => (text ? Number(text) : null) },
  { key: 'stars', editor: 'number', parse: (text) => (text ? 2 : 1) },
  { key: 'status', editor: 'select', options: [{ value: 'open', label: 'Open' }] },
  { key: 'status', options: [{ value: 'paid', label: 'Paid' }] },
  { key: 'urgent', editor: 'select', options: [{ value: true, label: 'Yes' }] },
  { key: 'due', editor: Picker },
  { key: 'due', editor: 'text', parse: (text) => new Date(text) },
  { key: 'extra', editor: 'number' },
  { key: 'customer.name', editor: 'text' },
  { key: 'customer.address.zip', editor: 'number' },
  { key: 'actions', header: 'Actions', cell: (row) => (row.urgent ? Picker : null) },
  { key: 'note', editor: 'textarea', required: true, validate: (note) => note.trim() },
  { key: 'total', editor: 'number', min: 0, max: 9, decimals: 2, required: 'Enter it.' },
  { key: 'discount', validate: (value) => void expectTypeOf(value).toEqualTypeOf<number | null>() },
  { key: 'due', editor: Picker, validate: (due, row) => (due < row.due ? 'Too early.' : null) },
  { key: 'badge', td: () => Picker },
  { key: 'tax', format: (row) => (expectTypeOf(row).toEqualTypeOf<Order>(), '') },
  {
    key: 'note',
    editor: 'text',
    parse: (text, row) => {
      expectTypeOf([text, row] as const).toEqualTypeOf<readonly [string, Order]>();
      return text;
    },
  },
]);
expectTypeOf(columns).toEqualTypeOf<AdkColumn<Order>[]>();

adkColumns<Order>([
  // @ts-expect-error a misspelt key
  { key: 'noet' },
  // @ts-expect-error a misspelt key with an editor
  { key: 'noet', editor: 'text' },
  // @ts-expect-error a misspelt dotted key
  { key: 'customer.nmae', sortable: true },
  // @ts-expect-error a made-up key cannot be edited
  { key: 'tax', format: () => '', editor: 'text' },
  // @ts-expect-error a made-up key cannot be sorted
  { key: 'tax', format: () => '', sortable: true },
  // @ts-expect-error a misspelt editor
  { key: 'note', editor: 'txet' },
  // @ts-expect-error a number editor on text
  { key: 'note', editor: 'number' },
  // @ts-expect-error a text editor on a number needs parse
  { key: 'total', editor: 'text' },
  // @ts-expect-error not every text is a status
  { key: 'status', editor: 'text' },
  // @ts-expect-error a select needs options
  { key: 'status', editor: 'select' },
  // @ts-expect-error a misspelt option
  { key: 'status', editor: 'select', options: [{ value: 'opne', label: 'Open' }] },
  // @ts-expect-error an option of the wrong type, without an editor
  { key: 'total', options: [{ value: '1', label: 'One' }] },
  // @ts-expect-error parse must return a number
  { key: 'total', editor: 'number', parse: (text) => text },
  // @ts-expect-error the field cannot be null
  { key: 'total', editor: 'number', parse: () => null },
  // @ts-expect-error an editable cell cannot be a td component
  { key: 'note', editor: 'text', td: () => Picker },
  // @ts-expect-error text has no lowest number
  { key: 'note', editor: 'text', min: 0 },
  // @ts-expect-error validate takes the field's type
  { key: 'total', editor: 'number', validate: (total: string) => total },
  // @ts-expect-error validate returns a message, not a verdict
  { key: 'total', editor: 'number', validate: (total) => total > 0 },
  // @ts-expect-error a misspelt member
  { key: 'note', sortabel: true },
]);

// Rows without fixed fields take any key, and unchecked columns take anything.
adkColumns<Record<string, string>>([{ key: 'anything', editor: 'text' }]);
export const unchecked: AdkColumn<Order>[] = [...columns, { key: 'noet', editor: 'registered' }];
