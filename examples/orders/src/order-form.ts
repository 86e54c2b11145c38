import { provideAdkSource } from '@adk/state';
import { injectAdkCollection } from '@adk/state/collection';
import { AdkOutbox } from '@adk/state/offline';
import { AdkRecord } from '@adk/state/record';
import { AdkRecordForm } from '@adk/state/record/forms';
import { AdkBusy, AdkFocusInvalid, AdkKeepClick, AdkOpen } from '@adk/state/ui/behaviors';
import { AdkKeepFocus } from '@adk/state/ui/controls';
import { AdkFieldError, AdkFormNotice } from '@adk/state/ui/form';
import { AdkReferencePicker } from '@adk/state/ui/picker';
import { ChangeDetectionStrategy, Component, Directive, inject, input } from '@angular/core';
import { NonNullableFormBuilder, ReactiveFormsModule, Validators } from '@angular/forms';
import { Router } from '@angular/router';
import { customers, orders, type Customer, type Order } from './api';
import { orderColumns, STATUSES } from './columns';

/** The state of one order. */
@Directive({
  selector: '[app-order]',
  exportAs: 'appOrder',
  hostDirectives: [{ directive: AdkRecord, inputs: ['adkId'] }, AdkOutbox],
  providers: [provideAdkSource(orders)],
})
export class OrderRecord {
  readonly record = injectAdkCollection<Order>().piece(AdkRecord);
}

/** Edits the order that the URL names, or makes a new one. */
@Component({
  selector: 'app-order-form',
  imports: [
    AdkBusy,
    AdkFieldError,
    AdkFocusInvalid,
    AdkFormNotice,
    AdkKeepClick,
    AdkKeepFocus,
    AdkOpen,
    AdkRecordForm,
    AdkReferencePicker,
    OrderRecord,
    ReactiveFormsModule,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './order-form.html',
})
export class OrderForm {
  readonly #router = inject(Router);

  /** The route's parameter. */
  readonly id = input<string>();

  protected readonly form = inject(NonNullableFormBuilder).group({
    customerId: [null as number | null, Validators.required],
    status: 'open',
    due: null as string | null,
    note: '',
  });
  protected readonly fields = orderColumns().map((column) =>
    column.key === 'customer.name' ? { ...column, key: 'customerId' } : column,
  );
  protected readonly statuses = STATUSES;
  protected readonly customers = customers();
  protected readonly nameOf = ({ name }: Customer): string => name;

  protected close(): void {
    void this.#router.navigate(['/orders'], { queryParamsHandling: 'preserve' });
  }
}
