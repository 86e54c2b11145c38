import { adkBind } from '@adk/state/ui/outlet';
import { adkColumns, type AdkColumn } from '@adk/state/ui/table';
import { Availability, DetailsButton } from './cells';
import { CATEGORIES, type Product } from './products';

const DOLLARS = new Intl.NumberFormat('en-US', { style: 'currency', currency: 'USD' });
const DAY = new Intl.DateTimeFormat('en-US', { dateStyle: 'medium' });

/** The columns that show a field. The details form takes its rule for a name from here. */
export const FIELDS = adkColumns<Product>([
  {
    key: 'name',
    header: 'Name',
    sortable: true,
    editor: 'text',
    required: 'Enter a name.',
    validate: (name) => (name.length > 80 ? 'Use 80 characters or fewer.' : null),
  },
  {
    key: 'category',
    header: 'Category',
    sortable: true,
    editor: 'select',
    options: CATEGORIES.map((value) => ({ value, label: value })),
  },
  { key: 'color', header: 'Color', sortable: true, editor: 'text', required: 'Enter a color.' },
  {
    key: 'price',
    header: 'Price',
    class: 'adk-number',
    sortable: true,
    editor: 'number',
    required: 'Enter a price.',
    min: 0,
    max: 999_999.99,
    decimals: 2,
    format: ({ price }) => DOLLARS.format(price),
  },
  {
    key: 'stock',
    header: 'Stock',
    class: 'adk-number',
    sortable: true,
    editor: 'number',
    required: 'Enter how many there are.',
    min: 0,
    decimals: 0,
  },
  {
    key: 'added',
    header: 'Added',
    sortable: true,
    format: ({ added }) => (added ? DAY.format(new Date(added)) : ''),
  },
]);

/** The catalog's columns. The last one calls `showDetails`. */
export function productColumns(showDetails: (product: Product) => void): AdkColumn<Product>[] {
  return [
    ...FIELDS,
    {
      key: 'availability',
      header: 'Availability',
      td: (product) => adkBind(Availability, { inputs: { product } }),
    },
    {
      key: 'details',
      header: 'More',
      class: 'adk-number',
      cell: (product) =>
        adkBind(DetailsButton, {
          inputs: { name: product.name },
          outputs: { pressed: () => showDetails(product) },
        }),
    },
  ];
}
