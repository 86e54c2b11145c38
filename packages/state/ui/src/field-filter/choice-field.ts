import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  computed,
  input,
  output,
  viewChild,
  type ElementRef,
} from '@angular/core';
import type { AdkFilterValue, AdkValue } from '@adk/state';
import { say } from '@adk/state/internal';
import { injectLabels } from '../labels';
import { ENGLISH } from './labels';
import { factsOf, sameFilter } from './values';

/** A choice of `AdkFieldFilter`: a value that is its own label, or a label for any filter. */
export type AdkFilterOption = AdkValue | { readonly label: string; readonly value: AdkFilterValue };

interface Choice {
  readonly label: string;
  readonly value: AdkFilterValue | undefined;
}

/** A select over filters. It goes by position, since the DOM would turn every value into text. */
@Component({
  selector: 'label[adk-choice-field]',
  template: `
    <span data-label>{{ label() }}</span>
    <select #box (change)="picked.emit(choices()[box.selectedIndex].value)">
      @for (choice of choices(); track $index) {
        <option [attr.selected]="$index === current() ? '' : null">{{ choice.label }}</option>
      }
    </select>
  `,
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class ChoiceField {
  readonly #labels = injectLabels(ENGLISH);

  readonly label = input.required<string>();
  readonly options = input.required<readonly AdkFilterOption[]>();
  readonly value = input.required<AdkFilterValue | undefined>();
  readonly picked = output<AdkFilterValue | undefined>();

  protected readonly box = viewChild.required<ElementRef<HTMLSelectElement>>('box');
  protected readonly choices = computed((): readonly Choice[] => {
    const value = this.value();
    const listed = [
      { label: say(this.#labels.filterAll, { label: this.label() }), value: undefined },
      ...this.options().map((option) =>
        typeof option === 'object' ? option : { label: String(option), value: option },
      ),
    ];
    if (value === undefined || listed.some((each) => sameFilter(each.value, value))) return listed;
    // Showing "All" would hide a filter that is in force, and leave no way to remove it.
    return [...listed, { label: say(this.#labels.filterOther, factsOf(value)), value }];
  });
  protected readonly current = computed(() =>
    this.choices().findIndex(({ value }) => sameFilter(value, this.value())),
  );

  constructor() {
    // Once the user has chosen, the browser ignores the `selected` attribute.
    afterRenderEffect(() => {
      this.choices();
      this.box().nativeElement.selectedIndex = this.current();
    });
  }
}
