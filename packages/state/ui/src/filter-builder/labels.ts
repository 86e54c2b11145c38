import type { AdkFieldType } from '@adk/state';
import type { AdkLabel } from '@adk/state/ui/controls';
import type { Match, Operator } from './fields';

/** The texts of `AdkFilterBuilder`. A `place` is a position such as "2.1". */
export interface FilterBuilderLabels {
  /** The button that opens the editor: "Add filter", or "Edit filter" while one is `active`. */
  whereEdit?: AdkLabel<{ active: boolean }>;
  /** Names the editor: "Filter". */
  whereEditor?: AdkLabel;
  /** Names the list of chips: "Filters in force". */
  whereChips?: AdkLabel;
  /** Says that a condition could not be used: for a link the `reason` and "Remove the filter, or make another.", else "Your last filter cannot be used…". */
  whereRefused?: AdkLabel<{ from: 'link' | 'storage'; reason: string }>;
  /** Names a chip's button: "Remove filter: Price is at most 5". */
  whereRemoveChip?: AdkLabel<{ text: string }>;
  /** An operator: "contains", "is on or before". `op` is an `AdkOperator` or `notContains`. */
  whereOperator?: AdkLabel<{ op: Operator; type: AdkFieldType }>;
  /** One test in a chip: "Price is between 5 and 20". `operator` is the text of `whereOperator`. */
  whereTest?: AdkLabel<{ label: string; op: Operator; operator: string; values: string[] }>;
  /** Joins the `parts` of a chip: "a or b", "not (a and b)". It is `nested` inside another group. */
  whereJoin?: AdkLabel<{ match: Match; parts: string[]; nested: boolean }>;
  /** A group without members, which only a link or code can give: "every row" or "no row". */
  whereConstant?: AdkLabel<{ matches: boolean }>;
  /** Quotes a user's text in a chip: “oak”. */
  whereQuote?: AdkLabel<{ text: string }>;
  /** A boolean: "Yes" or "No". */
  whereBoolean?: AdkLabel<{ value: boolean }>;
  /** How a group joins its members: "Match all of these", and so for `any`, `none` and `notAll`. */
  whereMatch?: AdkLabel<{ match: Match }>;
  /** Names a group: "Group 2". */
  whereGroup?: AdkLabel<{ place: string }>;
  /** Names a condition: "Condition 2.1". */
  whereCondition?: AdkLabel<{ place: string }>;
  /** Names a control: "Match", "Field", "Operator", "Value", "Values", "From" or "To". */
  whereControl?: AdkLabel<{ control: keyof typeof CONTROLS }>;
  /** Stands in a select until a value is chosen: "Choose…". */
  whereChoose?: AdkLabel;
  /** A button: "Add condition". */
  whereAddCondition?: AdkLabel;
  /** A button: "Add group". */
  whereAddGroup?: AdkLabel;
  /** Names a button: "Remove condition 2.1". */
  whereRemoveCondition?: AdkLabel<{ place: string }>;
  /** Names a button: "Remove group 2". */
  whereRemoveGroup?: AdkLabel<{ place: string }>;
  /** A button: "Apply". */
  whereApply?: AdkLabel;
  /** A button: "Cancel". */
  whereCancel?: AdkLabel;
  /** Shown from the first edit on: "Not applied yet". */
  whereNotApplied?: AdkLabel;
  /** Refuses a blank text: "Enter a value, or remove this condition." */
  whereBlank?: AdkLabel;
  /** Refuses a missing choice: "Choose a value, or remove this condition." */
  whereUnchosen?: AdkLabel;
  /** Refuses text typed over a moment that a link gave: "Enter a date such as 2025-03-31." */
  whereNotADay?: AdkLabel<{ example: string }>;
  /** Refuses more nesting: "A filter can be nested at most 20 deep." */
  whereTooDeep?: AdkLabel<{ limit: number }>;
  /** Refuses more conditions: "A filter can have at most 500 conditions." */
  whereTooMany?: AdkLabel<{ limit: number }>;
  /** Refuses a huge text or list: "A value of this filter is too long." */
  whereTooLong?: AdkLabel;
}

const CONTROLS = {
  match: 'Match',
  field: 'Field',
  operator: 'Operator',
  value: 'Value',
  values: 'Values',
  from: 'From',
  to: 'To',
};

const OPERATORS: Record<Operator, string> = {
  eq: 'is',
  ne: 'is not',
  lt: 'is less than',
  lte: 'is at most',
  gt: 'is more than',
  gte: 'is at least',
  in: 'is one of',
  notIn: 'is none of',
  between: 'is between',
  contains: 'contains',
  notContains: 'does not contain',
  startsWith: 'starts with',
  endsWith: 'ends with',
  empty: 'is empty',
  notEmpty: 'is not empty',
};

const DAY_OPERATORS: Partial<Record<Operator, string>> = {
  lt: 'is before',
  lte: 'is on or before',
  gt: 'is after',
  gte: 'is on or after',
};

export const ENGLISH: Required<FilterBuilderLabels> = {
  whereEdit: ({ active }) => (active ? 'Edit filter' : 'Add filter'),
  whereEditor: 'Filter',
  whereRefused: ({ from, reason }) =>
    from === 'link'
      ? `${reason} Remove the filter, or make another.`
      : 'Your last filter cannot be used, so these rows are shown without it.',
  whereChips: 'Filters in force',
  whereRemoveChip: ({ text }) => `Remove filter: ${text}`,
  whereOperator: ({ op, type }) =>
    ((type === 'date' || type === 'timestamp') && DAY_OPERATORS[op]) || OPERATORS[op],
  whereTest: ({ label, op, operator, values }) => {
    if (op === 'empty' || op === 'notEmpty') return `${label} ${operator}`;
    // A comma within a value would read as the end of it.
    const list = values.map((value) => (/^[^“].*, /s.test(value) ? `“${value}”` : value));
    return `${label} ${operator} ${(op === 'in' || op === 'notIn' ? list : values).join(op === 'between' ? ' and ' : ', ') || '(nothing)'}`;
  },
  whereJoin: ({ match, parts, nested }) => {
    const text = parts.join(match === 'all' || match === 'notAll' ? ' and ' : ' or ');
    if (match === 'none' || match === 'notAll') return `not (${text})`;
    return nested ? `(${text})` : text;
  },
  whereConstant: ({ matches }) => (matches ? 'every row' : 'no row'),
  whereQuote: ({ text }) => `“${text}”`,
  whereBoolean: ({ value }) => (value ? 'Yes' : 'No'),
  whereMatch: ({ match }) => `Match ${match === 'notAll' ? 'not all' : match} of these`,
  whereGroup: ({ place }) => `Group ${place}`,
  whereCondition: ({ place }) => `Condition ${place}`,
  whereControl: ({ control }) => CONTROLS[control],
  whereChoose: 'Choose…',
  whereAddCondition: 'Add condition',
  whereAddGroup: 'Add group',
  whereRemoveCondition: ({ place }) => `Remove condition ${place}`,
  whereRemoveGroup: ({ place }) => `Remove group ${place}`,
  whereApply: 'Apply',
  whereCancel: 'Cancel',
  whereNotApplied: 'Not applied yet',
  whereBlank: 'Enter a value, or remove this condition.',
  whereUnchosen: 'Choose a value, or remove this condition.',
  whereNotADay: ({ example }) => `Enter a date such as ${example}.`,
  whereTooDeep: ({ limit }) => `A filter can be nested at most ${limit} deep.`,
  whereTooMany: ({ limit }) => `A filter can have at most ${limit} conditions.`,
  whereTooLong: 'A value of this filter is too long.',
};
