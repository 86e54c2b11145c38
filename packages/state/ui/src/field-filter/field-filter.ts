import {
  ChangeDetectionStrategy,
  Component,
  computed,
  input,
  type InputSignalWithTransform,
} from '@angular/core';
import type { AdkCollection } from '@adk/state/collection';
import { AdkFilter } from '@adk/state/filter';
import { mistake } from '@adk/state/internal';
import { injectRequiredPiece } from '../required-piece';
import { ChoiceField, type AdkFilterOption } from './choice-field';
import { RangeField } from './range-field';

/**
 * Filters by one field: by a choice, a range of numbers or a range of days.
 *
 * ```html
 * <adk-field-filter adkKey="status" adkLabel="Status" [adkOptions]="['open', 'paid']" />
 * <adk-field-filter adkKey="price" adkLabel="Price" adkKind="range" />
 * <adk-field-filter adkKey="due" adkLabel="Due" adkKind="date" />
 * ```
 */
@Component({
  selector: 'adk-field-filter',
  exportAs: 'adkFieldFilter',
  imports: [ChoiceField, RangeField],
  host: {
    '[attr.data-kind]': 'kind()',
    '[attr.data-active]': 'value() === undefined ? null : ""',
  },
  template: `
    @if (kind() === 'choice') {
      <!-- eslint-disable-next-line @angular-eslint/template/label-has-associated-control -->
      <label
        adk-choice-field
        [label]="label() ?? key()"
        [options]="choices()"
        [value]="value()"
        (picked)="filter().set(key(), $event)"
      ></label>
    } @else {
      <div
        adk-range-field
        [label]="label() ?? key()"
        [dates]="kind() === 'date'"
        [value]="value()"
        (picked)="filter().set(key(), $event)"
      ></div>
    }
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AdkFieldFilter {
  /** The collection to filter in place of the nearest one. */
  readonly for = input<AdkCollection<object> | null>(undefined, { alias: 'adkFor' });
  /** The field. */
  readonly key = input.required<string>({ alias: 'adkKey' });
  /** What the field is called; by default its key. */
  readonly label = input<string>(undefined, { alias: 'adkLabel' });
  /** `choice`, the default, offers `adkOptions`. `range` takes two numbers, and `date` two days. */
  readonly kind: InputSignalWithTransform<
    'choice' | 'range' | 'date',
    'choice' | 'range' | 'date'
  > = input('choice', { alias: 'adkKind', transform: checkedKind });
  /** The choices, after one that does not filter. Bind `null` while they are loading. */
  readonly options = input<readonly AdkFilterOption[] | null>(undefined, { alias: 'adkOptions' });

  /** @internal */
  protected readonly filter = injectRequiredPiece(
    { part: 'AdkFieldFilter', piece: 'AdkFilter' },
    AdkFilter,
    this.for,
    { filters: {}, set: undefined },
  );
  /** @internal */
  protected readonly value = computed(() => {
    const filters = this.filter().filters();
    return Object.hasOwn(filters, this.key()) ? filters[this.key()] : undefined;
  });
  /** @internal */
  protected readonly choices = computed(() => this.options() ?? []);
}

function checkedKind(kind: 'choice' | 'range' | 'date'): 'choice' | 'range' | 'date' {
  if (['choice', 'range', 'date'].includes(kind)) return kind;
  throw mistake('AdkFieldFilter: adkKind', kind, 'Use choice, range or date.');
}
