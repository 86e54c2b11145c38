import { AdkMutations } from '@adk/state/mutations';
import { AdkBusy, AdkFocusInvalid } from '@adk/state/ui/behaviors';
import { AdkTree, provideAdkComponents, type AdkTreeJson } from '@adk/state/ui/outlet';
import { AdkTreeForm } from '@adk/state/ui/outlet/forms';
import {
  ChangeDetectionStrategy,
  Component,
  computed,
  DestroyRef,
  inject,
  input,
  output,
  signal,
} from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import { FormControl, FormGroup } from '@angular/forms';
import { startWith, switchMap } from 'rxjs';
import layout from './details-form.json';
import { Field } from './field';
import type { Product } from './products';

/** Edits one product in a form whose fields, rules and conditions come from JSON. */
@Component({
  selector: 'app-product-details',
  imports: [AdkBusy, AdkFocusInvalid, AdkTree, AdkTreeForm],
  providers: [provideAdkComponents({ components: { field: Field } })],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <form adk-focus-invalid novalidate (submit)="$event.preventDefault(); save()">
      <ng-container [adkTree]="layout" [adkTreeForm]="form()" [adkTreeModel]="values()" />
      @if (refusal(); as message) {
        <p role="alert">{{ message }}</p>
      }
      <div>
        <button type="button" (click)="done.emit()">Cancel</button>
        <button class="primary" adk-busy [adkBusy]="saving()">Save</button>
      </div>
    </form>
  `,
  styles: `
    form {
      display: grid;
      gap: 1rem;
      margin-top: 1rem;
    }

    p {
      margin: 0;
      color: var(--danger);
    }

    div {
      display: flex;
      justify-content: end;
      gap: 0.5rem;
    }
  `,
})
export class ProductDetails {
  readonly #writes = inject<AdkMutations<Product>>(AdkMutations);
  readonly #destroyRef = inject(DestroyRef);

  /** The product as it was when the form opened. */
  readonly product = input.required<Product>();
  /** Emits once the product is saved, or the user cancels. */
  readonly done = output();

  protected readonly layout = layout as AdkTreeJson;
  protected readonly saving = signal(false);
  protected readonly refusal = signal('');
  protected readonly form = computed(() => {
    const { name, supplier, discontinued, reason } = this.product();
    const control = <T>(value: T): FormControl<T> => new FormControl(value, { nonNullable: true });
    return new FormGroup({
      name: control(name),
      supplier: control(supplier),
      discontinued: control(discontinued),
      reason: control(reason),
    });
  });
  /** What the layout's conditions read. */
  protected readonly values = toSignal(
    toObservable(this.form).pipe(
      switchMap((form) => form.valueChanges.pipe(startWith(form.value))),
    ),
    { initialValue: {} },
  );

  protected async save(): Promise<void> {
    const form = this.form();
    form.markAllAsTouched();
    if (form.invalid) return;
    this.refusal.set('');
    this.saving.set(true);
    const result = await this.#writes.update(this.product().id, form.getRawValue());
    this.saving.set(false);
    // Escape may have closed the form meanwhile. The list then shows any failure.
    if (this.#destroyRef.destroyed) return;
    if (result.ok) this.done.emit();
    else this.refusal.set(result.error.message);
  }
}
