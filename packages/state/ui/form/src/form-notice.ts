import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { fieldReader, say } from '@adk/state/internal';
import { AdkRecordForm } from '@adk/state/record/forms';
import { FORM_LABELS } from './labels';

/** How a conflict names a field and writes its values. A table's column is one. */
export interface AdkFormField<T> {
  /** The field, with dots for nested objects. */
  readonly key: string;
  /** What it is called. By default the key. */
  readonly header?: string;
  /** Gives its text in a row. */
  readonly format?: (row: T) => string;
  /** The labels of its values. */
  readonly options?: readonly { readonly value: unknown; readonly label: string }[];
}

/**
 * Says why the form around it was not saved. In a conflict it shows both versions and lets the user choose.
 *
 * ```html
 * <form adk-record-form [formGroup]="form"><adk-form-notice [adkFields]="columns" /></form>
 * ```
 */
@Component({
  selector: 'adk-form-notice',
  exportAs: 'adkFormNotice',
  templateUrl: './form-notice.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AdkFormNotice<T extends object = object> {
  /** The fields' names and formats. One that is left out goes by its key. */
  readonly fields = input<readonly AdkFormField<T>[] | null>(undefined, { alias: 'adkFields' });

  /** @internal */
  protected readonly form = injectForm<T>();
  /** @internal */
  protected readonly labels = FORM_LABELS.inject();
  /** @internal */
  protected readonly say = say;
  /** @internal */
  protected readonly columns = ['field', 'mine', 'theirs'] as const;
  /** @internal */
  protected readonly theirFields = computed(
    () => this.form.conflict()?.theirFields.map((key) => this.#field(key).header ?? key) ?? [],
  );
  /** @internal */
  protected readonly clashes = computed(() => {
    const { fields = [], mine, theirs } = this.form.conflict() ?? {};
    return fields.map((key) => ({
      key,
      header: this.#field(key).header ?? key,
      mine: this.#text(key, mine!),
      theirs: this.#text(key, theirs!),
    }));
  });

  #field(key: string): AdkFormField<T> {
    return this.fields()?.find((field) => field.key === key) ?? { key };
  }

  #text(key: string, row: T): string {
    const { format, options } = this.#field(key);
    const value = fieldReader(key)(row);
    const own = format?.(row) ?? options?.find((option) => option.value === value)?.label;
    return own || say(this.labels.value, { value });
  }
}

function injectForm<T extends object>(): AdkRecordForm<T> {
  const form = inject<AdkRecordForm<T>>(AdkRecordForm, { optional: true });
  if (form) return form;
  throw new Error('AdkFormNotice: there is no AdkRecordForm above it. Put it inside the form.');
}
