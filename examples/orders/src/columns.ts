import { adkReferences } from '@adk/state/record';
import type { AdkFilterField } from '@adk/state/ui';
import { adkColumns, type AdkColumn } from '@adk/state/ui/table';
import { customers, type Line, type Order } from './api';

const DOLLARS = new Intl.NumberFormat('en-US', { style: 'currency', currency: 'USD' });
const DAY = new Intl.DateTimeFormat('en-US', { dateStyle: 'medium', timeZone: 'UTC' });
const day = (text: string | null): string => (text ? DAY.format(new Date(text)) : '');

/** What each stage of an order is called. */
export const LABELS = {
  open: 'Open',
  packed: 'Packed',
  shipped: 'Shipped',
  held: 'On hold',
  cancelled: 'Cancelled',
};

/** The stages as choices. */
export const STATUSES = Object.entries(LABELS).map(([value, label]) => ({
  value: value as Order['status'],
  label,
}));

/** What the filter builder offers. */
export const FILTERS: AdkFilterField[] = [
  { key: 'total', label: 'Total', type: 'number' },
  { key: 'status', label: 'Status', options: STATUSES },
  { key: 'customer.name', label: 'Customer' },
  { key: 'customer.city', label: 'City' },
  { key: 'placed', label: 'Placed', type: 'date' },
  { key: 'due', label: 'Due', type: 'date' },
  { key: 'note', label: 'Note' },
];

/** The columns of the orders. It needs an injection context, to look the customers up. */
export function orderColumns(): AdkColumn<Order>[] {
  const known = adkReferences(customers());
  const ofCustomer = (field: 'name' | 'city', header: string): AdkColumn<Order> => ({
    // The server sorts by this key.
    key: `customer.${field}`,
    header,
    sortable: true,
    format: ({ customerId }) =>
      known.get(customerId)?.[field] ??
      (field === 'name' && known.error(customerId) ? `Customer ${customerId}` : ''),
    prepare: (rows) => known.load(rows.map(({ customerId }) => customerId)),
  });
  return [
    { key: 'number', header: 'Order', sortable: true },
    { ...ofCustomer('name', 'Customer'), class: 'adk-wide' },
    ofCustomer('city', 'City'),
    ...adkColumns<Order>([
      { key: 'status', header: 'Status', sortable: true, editor: 'select', options: STATUSES },
      { key: 'placed', header: 'Placed', sortable: true, format: ({ placed }) => day(placed) },
      { key: 'due', header: 'Due', sortable: true, format: ({ due }) => day(due) },
      {
        key: 'total',
        header: 'Total',
        class: 'adk-number',
        sortable: true,
        format: ({ total = 0 }) => DOLLARS.format(total),
      },
      { key: 'note', header: 'Note', class: 'adk-wide', editor: 'text' },
    ]),
  ];
}

const NUMBER = { class: 'adk-number', editor: 'number', required: true } as const;

/** The columns of an order's lines. */
export const LINE_COLUMNS = adkColumns<Line>([
  { key: 'product', header: 'Product', editor: 'text', required: true },
  { key: 'quantity', header: 'Quantity', ...NUMBER, min: 1, max: 9999, decimals: 0 },
  {
    key: 'price',
    header: 'Price',
    ...NUMBER,
    min: 0,
    max: 99_999,
    decimals: 2,
    format: ({ price }) => DOLLARS.format(price),
  },
  {
    key: 'amount',
    header: 'Amount',
    class: 'adk-number',
    format: ({ quantity, price }) => DOLLARS.format(quantity * price),
  },
  { key: 'remove', header: 'Actions', class: 'adk-number', format: () => '' },
]);
