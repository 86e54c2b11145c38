import { AdkMutations, type AdkWriteError } from '@adk/state/mutations';
import { AdkBusy, AdkFocusInvalid, AdkKeepClick } from '@adk/state/ui/behaviors';
import { AdkShownFailures } from '@adk/state/ui/controls';
import { AdkTree, provideAdkComponents, type AdkTreeJson } from '@adk/state/ui/outlet';
import { AdkTreeForm } from '@adk/state/ui/outlet/forms';
import { injectAdkValidator } from '@adk/state/ui/table';
import {
  ChangeDetectionStrategy,
  Component,
  DestroyRef,
  inject,
  input,
  output,
  signal,
  type OnDestroy,
  type OnInit,
} from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { NonNullableFormBuilder } from '@angular/forms';
import { FIELDS } from './columns';
import layout from './details-form.json';
import { Field } from './field';
import type { Product } from './products';

/** Edits one product in a form whose fields and conditions come from JSON. */
@Component({
  selector: 'app-product-details',
  imports: [AdkBusy, AdkFocusInvalid, AdkKeepClick, AdkTree, AdkTreeForm],
  providers: [provideAdkComponents({ components: { field: Field } })],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <form adk-focus-invalid adk-keep-click novalidate (submit)="$event.preventDefault(); save()">
      <ng-container [adkTree]="layout" [adkTreeForm]="form" [adkTreeModel]="values()" />
      @if (failure(); as failure) {
        <p role="alert">{{ failure.message }}</p>
      }
      <div>
        <span role="status">{{ saving() ? 'Saving. This goes on if you close.' : '' }}</span>
        <!-- What has been sent cannot be cancelled. -->
        <button type="button" (click)="done.emit()">{{ sent() ? 'Close' : 'Cancel' }}</button>
        <button class="adk-primary" adk-busy [adkBusy]="saving()">Save</button>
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
      color: var(--adk-danger);
    }

    div {
      display: grid;
      grid-template-columns: 1fr 5.5rem 5.5rem;
      align-items: start;
      gap: 0.5rem;
    }

    span {
      color: var(--adk-muted);
      font-size: 0.8125rem;
      line-height: 1.2;
    }
  `,
})
export class ProductDetails implements OnInit, OnDestroy {
  readonly #writes = inject<AdkMutations<Product>>(AdkMutations);
  readonly #destroyRef = inject(DestroyRef);

  /** The product as it was when the form opened. */
  readonly product = input.required<Product>();
  /** Emits once the product is saved, or the user closes the form. */
  readonly done = output();

  protected readonly layout = layout as AdkTreeJson;
  protected readonly form = inject(NonNullableFormBuilder).group({
    name: ['', injectAdkValidator(FIELDS, 'name')],
    supplier: '',
    discontinued: false,
    reason: '',
  });
  /** What the layout's conditions read. */
  protected readonly values = toSignal(this.form.valueChanges, { initialValue: {} });
  protected readonly saving = signal(false);
  protected readonly failure = signal<AdkWriteError<Product> | null>(null);
  /** The changes that the server has been sent and has not refused. */
  protected readonly sent = signal<Partial<Product> | null>(null);

  constructor() {
    inject(AdkShownFailures).add(() => {
      const failure = this.failure();
      return failure && { failure };
    });
  }

  ngOnInit(): void {
    this.form.patchValue(this.product());
  }

  ngOnDestroy(): void {
    // Cancel gives up a refused save. One that may have been made is left to the list's notice.
    if (this.failure()?.outcome === 'refused') this.#dismissFailure();
  }

  protected async save(): Promise<void> {
    this.form.markAllAsTouched();
    if (this.form.invalid || this.saving()) return;
    const [earlier, changes] = [this.sent(), this.#changes()];
    if (!Object.keys(changes).length) return this.done.emit();
    this.#dismissFailure();
    this.saving.set(true);
    this.sent.set(changes);
    const result = await this.#writes.update(this.product().id, changes);
    // If the form was closed meanwhile, the list's notice shows any failure.
    if (this.#destroyRef.destroyed) return;
    this.saving.set(false);
    if (!result.ok) {
      this.failure.set(result.error);
      if (result.error.outcome === 'refused') this.sent.set(earlier);
    } else if (!this.#typedSince(changes)) this.done.emit();
  }

  /** Only what the user has changed, so that a colleague's change to another field stays. */
  #changes(): Partial<Product> {
    const product = this.product();
    const isChanged = ([key, value]: [string, unknown]): boolean =>
      value !== product[key as keyof Product] || key in (this.sent() ?? {});
    return Object.fromEntries(Object.entries(this.form.getRawValue()).filter(isChanged));
  }

  /** Whether the user went on typing during the save. Closing the form would lose that. */
  #typedSince(saved: Partial<Product>): boolean {
    return JSON.stringify(this.#changes()) !== JSON.stringify(saved);
  }

  #dismissFailure(): void {
    const fields = Object.keys(this.failure()?.changes ?? {}) as (keyof Product)[];
    for (const field of fields) this.#writes.dismiss(this.product().id, field);
    this.failure.set(null);
  }
}
