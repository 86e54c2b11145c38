import { ChangeDetectionStrategy, Component, input, output } from '@angular/core';
import type { Product } from './products';

/** The peers' row component, which Angular skips unless its product or its tick has changed. */
@Component({
  selector: 'tr[app-product]',
  template: `
    <td>
      <input
        type="checkbox"
        [attr.aria-label]="'Select ' + product().name"
        [checked]="selected()"
        (change)="toggled.emit()"
      />
    </td>
    <td>{{ product().name }}</td>
    <td>{{ product().maker }}</td>
    <td>{{ product().city }}</td>
    <td>{{ product().stock }}</td>
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ProductRow {
  readonly product = input.required<Product>();
  readonly selected = input.required<boolean>();
  readonly toggled = output();
}
