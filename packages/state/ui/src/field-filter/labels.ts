import type { AdkLabel } from '@adk/state/ui/controls';

/** The texts of `AdkFieldFilter`. */
export interface FieldFilterLabels {
  /** The choice that does not filter: "All". */
  filterAll?: AdkLabel<{ label: string }>;
  /** Shows a filter that came from a link or from code and is not on offer: "5 to 20", "red, blue". */
  filterOther?: AdkLabel<{ value: string } | { min?: string; max?: string }>;
  /** Names the lower bound: "Price from". */
  filterFrom?: AdkLabel<{ label: string }>;
  /** Names the upper bound: "Price to". */
  filterTo?: AdkLabel<{ label: string }>;
  /** The hint in an empty lower bound: "Min". */
  filterMin?: AdkLabel;
  /** The hint in an empty upper bound: "Max". */
  filterMax?: AdkLabel;
  /** Refuses a bound: "Enter a number such as 1234.5." */
  filterNotANumber?: AdkLabel<{ example: string }>;
  /** Refuses a date that lacks a part: "Enter a whole date." */
  filterNotADate?: AdkLabel;
  /** Refuses bounds in the wrong order: "The start is after the end." */
  filterReversed?: AdkLabel;
}

export const ENGLISH: Required<FieldFilterLabels> = {
  filterAll: 'All',
  filterOther: (filter) => {
    if ('value' in filter) return filter.value;
    const { min, max } = filter;
    return min && max ? `${min} to ${max}` : min ? `From ${min}` : `Up to ${max}`;
  },
  filterFrom: ({ label }) => `${label} from`,
  filterTo: ({ label }) => `${label} to`,
  filterMin: 'Min',
  filterMax: 'Max',
  filterNotANumber: ({ example }) => `Enter a number such as ${example}.`,
  filterNotADate: 'Enter a whole date.',
  filterReversed: 'The start is after the end.',
};
