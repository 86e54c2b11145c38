// Components as a table's cells and filters, and a mask on an editor.
//
// A filter's `value` is `undefined` while its key is not filtered.
import { Component, input, model, output } from '@angular/core';
import { adkBind } from '@adk/state/ui/outlet';
import type { AdkColumn } from '@adk/state/ui/table';
import { MaskitoDirective } from '@maskito/angular';

export interface Product {
  id: number;
  stock: number;
  cents: number;
}

@Component({
  selector: 'td[app-stock]',
  template: '{{ count() }} <button (click)="reorder.emit()">Reorder</button>',
})
export class Stock {
  readonly count = input(0);
  readonly reorder = output();
}

@Component({
  selector: 'app-at-least',
  template: `
    <input
      #box
      type="number"
      [attr.aria-label]="'Least ' + label()"
      [value]="value()?.min ?? ''"
      (change)="value.set({ min: box.valueAsNumber })"
    />
  `,
})
export class AtLeast {
  readonly label = input('');
  readonly value = model<{ min: number }>();
}

export const columns: AdkColumn<Product>[] = [
  {
    key: 'stock',
    header: 'Stock',
    filter: AtLeast,
    td: ({ id, stock }) =>
      adkBind(Stock, { inputs: { count: stock }, outputs: { reorder: () => console.log(id) } }),
  },
  {
    key: 'cents',
    header: 'Price',
    editor: 'number',
    editorDirectives: [
      { type: MaskitoDirective, inputs: { maskito: { mask: /^\d*\.?\d{0,2}$/ } } },
    ],
    format: ({ cents }) => (cents / 100).toFixed(2),
    parse: (text) => Math.round(parseFloat(text) * 100),
  },
];
