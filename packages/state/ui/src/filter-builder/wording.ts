import { inject, Injectable, LOCALE_ID } from '@angular/core';
import type { AdkValue } from '@adk/state';
import { formatLocaleNumber, isDay, say } from '@adk/state/internal';
import { ENGLISH as FIELD_FILTER_ENGLISH } from '../field-filter/labels';
import { injectLabels } from '../labels';
import type { Draft, Group } from './draft';
import { fieldFor, holdsDays, type Field, type Operator } from './fields';
import { ENGLISH } from './labels';
import { pickedValues, textOf, type Fault } from './operands';
import type { Choice } from './pick';

/** Puts conditions, and what is wrong with them, into the user's words. */
@Injectable()
export class Wording {
  readonly labels = injectLabels({ ...FIELD_FILTER_ENGLISH, ...ENGLISH });
  readonly locale = inject(LOCALE_ID);

  // A day is parsed as midnight in UTC, so any other zone could show its neighbour.
  readonly #days = new Intl.DateTimeFormat(this.locale.replaceAll('_', '-'), {
    dateStyle: 'medium',
    timeZone: 'UTC',
  });

  /** The text of a chip. */
  sentence(draft: Draft, fields: readonly Field[], nested = false): string {
    if (!('members' in draft)) {
      const field = fieldFor(fields, draft.key, draft.given);
      return say(this.labels.whereTest, {
        label: field.label ?? field.key,
        op: draft.op,
        operator: this.operator(draft.op, field),
        values: this.choices(field, pickedValues(draft)).map(({ label }) => label),
      });
    }
    const { match, members } = draft;
    if (!members.length) return this.constant(draft);
    const alone = members.length === 1;
    if (alone && (match === 'all' || match === 'any')) {
      return this.sentence(members[0], fields, nested);
    }
    const parts = members.map((member) => this.sentence(member, fields, !alone));
    return say(this.labels.whereJoin, { match, parts, nested });
  }

  /** What a group without members matches. */
  constant({ match }: Group): string {
    return say(this.labels.whereConstant, { matches: match === 'all' || match === 'none' });
  }

  operator(op: Operator, { type = 'text' }: Field): string {
    return say(this.labels.whereOperator, { op, type });
  }

  /** The values that `field` lists. */
  options({ options, type }: Field): Choice<AdkValue>[] {
    return (options ?? (type === 'boolean' ? [true, false] : [])).map((value) =>
      typeof value === 'object' ? value : { value, label: this.#plain(value) },
    );
  }

  /** Each of `values` with its label, whether or not `field` lists it. */
  choices(field: Field, values: readonly AdkValue[]): Choice<AdkValue>[] {
    const listed = new Map(this.options(field).map(({ value, label }) => [String(value), label]));
    return values.map((value) => ({
      value,
      label: listed.get(String(value)) ?? this.#unlisted(field, value),
    }));
  }

  fault({ fault }: Fault): string {
    const { labels } = this;
    if (fault === 'number') {
      return say(labels.filterNotANumber, { example: formatLocaleNumber(1234.5, this.locale) });
    }
    if (fault === 'dayAsText') return say(labels.whereNotADay, { example: '2025-03-31' });
    const { whereBlank: blank, whereUnchosen: unchosen } = labels;
    const { filterNotADate: day, filterReversed: reversed } = labels;
    return say({ blank, unchosen, day, reversed }[fault]);
  }

  #unlisted(field: Field, value: AdkValue): string {
    if (typeof value !== 'string') return this.#plain(value);
    if (holdsDays(field) && isDay(value)) return this.#days.format(Date.parse(value));
    return say(this.labels.whereQuote, { text: value });
  }

  #plain(value: AdkValue): string {
    if (typeof value === 'boolean') return say(this.labels.whereBoolean, { value });
    return textOf({ value }, this.locale);
  }
}
