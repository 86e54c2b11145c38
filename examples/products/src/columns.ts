import { adkBind } from '@adk/state/ui/outlet';
import { adkColumns, type AdkColumn } from '@adk/state/ui/table';
import { required } from '../../common/required';
import { Availability, DetailsButton } from './cells';
import { CURRENCY, DIGITS, formatDollars, LETTERS, parseDollars } from './masks';
import { CATEGORIES, type Product } from './products';

/** The catalog's columns. The last one calls `showDetails`. */
export function productColumns(showDetails: (product: Product) => void): AdkColumn<Product>[] {
  return adkColumns<Product>([
    {
      key: 'name',
      header: 'Name',
      sortable: true,
      editor: 'text',
      parse: required('Enter a name.'),
    },
    {
      key: 'category',
      header: 'Category',
      class: 'word',
      sortable: true,
      editor: 'select',
      options: CATEGORIES.map((value) => ({ value, label: value })),
    },
    {
      key: 'color',
      header: 'Color',
      class: 'word',
      sortable: true,
      editor: 'text',
      editorDirectives: [LETTERS],
      parse: required('Enter a color.'),
    },
    {
      key: 'price',
      header: 'Price',
      class: 'number',
      sortable: true,
      editor: 'number',
      editorDirectives: [CURRENCY],
      format: ({ price }) => formatDollars(price),
      parse: parseDollars,
    },
    {
      key: 'stock',
      header: 'Stock',
      class: 'number',
      sortable: true,
      editor: 'number',
      editorDirectives: [DIGITS],
      parse: (text) => Number.parseInt(text, 10),
    },
    {
      key: 'availability',
      header: 'Availability',
      class: 'word',
      td: (product) => adkBind(Availability, { inputs: { product } }),
    },
    {
      key: 'details',
      header: 'More',
      class: 'more',
      cell: (product) =>
        adkBind(DetailsButton, {
          inputs: { name: product.name },
          outputs: { pressed: () => showDetails(product) },
        }),
    },
  ]);
}
