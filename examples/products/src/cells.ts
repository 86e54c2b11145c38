import { ChangeDetectionStrategy, Component, input, output } from '@angular/core';
import { LOW_STOCK, type Product } from './products';

/** Says whether a product can be had. It is the table's cell itself. */
@Component({
  selector: 'td[app-availability]',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (product().discontinued) {
      <span class="badge">Discontinued</span>
    } @else if (!product().stock) {
      <span class="badge danger">Sold out</span>
    } @else if (product().stock <= low) {
      <span class="badge warning">Low</span>
    } @else {
      <span class="badge good">In stock</span>
    }
  `,
})
export class Availability {
  /** The row's product. */
  readonly product = input.required<Product>();
  protected readonly low = LOW_STOCK;
}

/** Asks for the details of one product. It stands inside a cell. */
@Component({
  selector: 'button[app-details-button]',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: {
    type: 'button',
    class: 'adk-quiet',
    'aria-haspopup': 'dialog',
    '[attr.aria-label]': '"Details of " + name()',
    '(click)': 'pressed.emit()',
  },
  template: 'Details',
})
export class DetailsButton {
  /** The product's name. */
  readonly name = input.required<string>();
  /** Emits when the user asks. */
  readonly pressed = output();
}
