import {
  booleanAttribute,
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  input,
  untracked,
} from '@angular/core';
import type { AdkCondition, AdkOperator } from '@adk/state';
import { adkConnectorOf, type AdkCollection } from '@adk/state/collection';
import { injectElement, say } from '@adk/state/internal';
import { AdkWhere } from '@adk/state/where';
import { injectRequiredPiece } from '../required-piece';
import { injectEndGesture } from '../end-gesture';
import { uniqueId } from '../unique-id';
import { draftOf } from './draft';
import { Editing } from './editing';
import { checkedFields, type Offer } from './fields';
import { injectFocus, isSecondClick } from './focus';
import { GroupEditor } from './group-editor';
import { Wording } from './wording';

/**
 * Edits the condition of an `AdkWhere`, and sums it up in removable chips. Edits take effect together,
 * when the user applies them.
 *
 * ```html
 * <adk-filter-builder [adkFields]="[{ key: 'name', label: 'Name' }, { key: 'price', type: 'number' }]" />
 * ```
 */
@Component({
  selector: 'adk-filter-builder',
  exportAs: 'adkFilterBuilder',
  imports: [GroupEditor],
  viewProviders: [Editing, Wording],
  host: {
    '[attr.data-active]': 'where() ? "" : null',
    '[attr.data-open]': 'editing.root() ? "" : null',
  },
  templateUrl: './filter-builder.html',
  changeDetection: ChangeDetectionStrategy.OnPush,
})
export class AdkFilterBuilder {
  /** The collection to filter in place of the nearest one. */
  readonly for = input<AdkCollection<object> | null>(undefined, { alias: 'adkFor' });
  /** The fields to offer, each an `AdkFilterField`. Bind `null` while they are loading. */
  readonly fields = input.required({ alias: 'adkFields', transform: checkedFields });
  /** The only operators to offer, for a server that lacks the others. By default all. */
  readonly operators = input<readonly AdkOperator[] | null>(undefined, { alias: 'adkOperators' });
  /** Whether to offer "or". With `false` there are no groups, and all conditions must hold. */
  readonly or = input(true, { alias: 'adkOr', transform: onByDefault });
  /** Whether to offer negated groups and "does not contain". */
  readonly not = input(true, { alias: 'adkNot', transform: onByDefault });

  readonly #host = injectElement();
  readonly #focus = injectFocus();
  readonly #endGesture = injectEndGesture();
  readonly #wording = inject(Wording);
  readonly #piece = injectRequiredPiece(
    { part: 'AdkFilterBuilder', piece: 'AdkWhere' },
    AdkWhere,
    this.for,
    { where: null, set: undefined },
  );

  /** @internal */
  protected readonly editing = inject(Editing);
  /** @internal */
  protected readonly labels = this.#wording.labels;
  /** @internal */
  protected readonly say = say;
  /** @internal */
  protected readonly where = computed(() => this.#piece().where());
  /** @internal */
  protected readonly refused = computed(() => {
    const hooks = adkConnectorOf(this.#piece())?.hooks('refusedWhere') ?? [];
    const all = hooks.flatMap((hook) => hook() ?? []);
    return all.find(({ from }) => from === 'link') ?? all.at(0);
  });
  /** @internal */
  protected readonly offer = computed((): Offer => ({
    fields: this.fields(),
    operators: this.operators(),
    or: this.or(),
    not: this.not(),
  }));
  /** @internal */
  protected readonly chips = computed(() =>
    partsOf(this.where()).map((part) => this.#wording.sentence(draftOf(part), this.fields())),
  );
  /** @internal */
  protected readonly chipsId = uniqueId();
  /** @internal */
  protected readonly chipIds = computed(() =>
    this.chips()
      .map((_, index) => `${this.chipsId}-${index}`)
      .join(' '),
  );

  constructor() {
    // Applying a draft of the old condition would undo a link or a view that has just been opened.
    effect(() => {
      this.#piece();
      this.where();
      untracked(() => {
        if (this.editing.root()) this.#open(!!this.#host.querySelector('[data-editor] :focus'));
      });
    });
  }

  /** @internal */
  protected toggle(event: MouseEvent): void {
    if (isSecondClick(event)) return;
    if (this.editing.root()) this.close();
    else this.#open(true);
  }

  /** @internal */
  protected apply(event: Event): void {
    event.preventDefault();
    // A form of the app around the builder must not take this for its own.
    event.stopPropagation();
    const condition = this.editing.finish(this.offer());
    if (condition === undefined) return;
    this.close();
    this.#piece().set(condition);
  }

  /** @internal */
  protected escape(event: Event): void {
    if ((event as KeyboardEvent).isComposing) return;
    // A dialog around the builder stays open.
    event.preventDefault();
    event.stopPropagation();
    this.close();
  }

  /** @internal */
  protected close(): void {
    this.#endGesture();
    this.editing.root.set(null);
    this.#focus('[data-toggle]');
  }

  /** @internal */
  protected removeChip(index: number, event: MouseEvent): void {
    if (isSecondClick(event)) return;
    const rest = partsOf(this.where()).filter((_, at) => at !== index);
    this.#piece().set(rest.length ? { and: rest } : null);
    this.#focus(
      `[data-chip]:nth-child(${Math.min(index + 1, rest.length)}) button`,
      '[data-toggle]',
    );
  }

  #open(focus: boolean): void {
    // What stands in for a refused link matches no row, and so would anything that is added to it.
    this.editing.open(this.refused()?.from === 'link' ? null : this.where(), this.offer());
    if (focus) this.#focus('[data-field]', '[data-match]');
  }
}

/** The conditions that must all hold. Each is a chip, so removing a chip never hides a row. */
function partsOf(condition: AdkCondition | null): readonly AdkCondition[] {
  if (!condition) return [];
  return 'and' in condition && condition.and.length ? condition.and : [condition];
}

function onByDefault(value: boolean | string | undefined): boolean {
  return booleanAttribute(value ?? true);
}
