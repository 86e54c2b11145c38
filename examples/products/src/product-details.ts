import { AdkHttpClient } from '@adk/state/http';
import { AdkRecord } from '@adk/state/record';
import { AdkRecordForm } from '@adk/state/record/forms';
import { AdkBusy, AdkFocusInvalid, AdkKeepClick } from '@adk/state/ui/behaviors';
import { AdkKeepFocus } from '@adk/state/ui/controls';
import { AdkTree, provideAdkComponents, type AdkTreeJson } from '@adk/state/ui/outlet';
import { AdkTreeForm } from '@adk/state/ui/outlet/forms';
import { injectAdkValidator } from '@adk/state/ui/table';
import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { NonNullableFormBuilder, ReactiveFormsModule } from '@angular/forms';
import { FIELDS } from './columns';
import { Conflict } from './conflict';
import layout from './details-form.json';
import { Field } from './field';
import { injectShowProduct } from './show-product';

/** Edits the product that the URL names, in a form whose fields and conditions come from JSON. */
@Component({
  selector: 'app-product-details',
  imports: [
    ReactiveFormsModule,
    AdkHttpClient,
    AdkRecord,
    AdkRecordForm,
    AdkBusy,
    AdkFocusInvalid,
    AdkKeepClick,
    AdkKeepFocus,
    AdkTree,
    AdkTreeForm,
    Conflict,
  ],
  providers: [provideAdkComponents({ components: { field: Field } })],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './product-details.html',
  styleUrl: './product-details.css',
})
export class ProductDetails {
  /** The route's parameter. */
  readonly id = input<string>();

  protected readonly show = injectShowProduct();
  protected readonly layout = layout as AdkTreeJson;
  protected readonly form = inject(NonNullableFormBuilder).group({
    name: ['', injectAdkValidator(FIELDS, 'name')],
    supplier: '',
    discontinued: false,
    reason: '',
  });
  /** What the layout's conditions read. */
  protected readonly values = toSignal(this.form.valueChanges, { initialValue: {} });
}
