import { provideAdkSource } from '@adk/state';
import { injectAdkCollection } from '@adk/state/collection';
import { httpSource } from '@adk/state/http';
import { AdkRecord, adkReferences } from '@adk/state/record';
import { AdkRecordForm } from '@adk/state/record/forms';
import { AdkFieldError, AdkFormNotice } from '@adk/state/ui/form';
import { AdkReferencePicker } from '@adk/state/ui/picker';
import { AdkUndo } from '@adk/state/undo';
import { Component } from '@angular/core';
import { FormControl, FormGroup, ReactiveFormsModule, Validators } from '@angular/forms';

interface Order {
  id: number;
  title: string;
  /** The order that this one follows. */
  after?: number | null;
}

/** One order in a form, with a reference to another, and undo. */
@Component({
  selector: 'app-order-page',
  imports: [AdkFieldError, AdkFormNotice, AdkRecordForm, AdkReferencePicker, ReactiveFormsModule],
  hostDirectives: [AdkRecord, AdkUndo],
  providers: [provideAdkSource(() => httpSource({ url: '/api/orders' }))],
  template: `
    <output>{{ order.value()?.title }} after {{ others.get(order.value()?.after)?.title }}</output>
    <form adk-record-form [formGroup]="form">
      <label>Title <input formControlName="title" /></label>
      <adk-field-error adkName="title" adkMessage="Enter a title." />
      <label for="after">After</label>
      <adk-reference-picker
        adkInputId="after"
        formControlName="after"
        [adkSource]="source"
        [adkFormat]="titleOf"
      />
      <adk-form-notice />
      <button>Save</button>
    </form>
    <button (click)="history.undo()">Undo</button>
  `,
})
export class OrderPage {
  readonly #collection = injectAdkCollection<Order>();
  protected readonly order = this.#collection.piece(AdkRecord);
  protected readonly history = this.#collection.piece(AdkUndo);
  protected readonly source = httpSource<Order>({ url: '/api/orders' });
  protected readonly others = adkReferences(this.source);
  protected readonly titleOf = (order: Order): string => order.title;
  protected readonly form = new FormGroup({
    title: new FormControl('', Validators.required),
    after: new FormControl<number | null>(null),
  });

  constructor() {
    this.order.id.set(3);
  }
}
