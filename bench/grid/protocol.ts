/** What the page and the runner agree on. */
export const GRIDS = { adk: 'Ours', ag: 'AG Grid', tanstack: 'TanStack' } as const;
export type GridName = keyof typeof GRIDS;

/** In the order of a round. Each step starts from the grid that the last one left. */
export const STEPS = ['earlySearch', 'open', 'sort', 'edit', 'scroll', 'live', 'search'] as const;
export type Step = (typeof STEPS)[number];

/** What a user does to our grid alone, at 1,000,000 rows. Each starts from what the last one left. */
export const GESTURES = {
  firstKey: 'First keystroke of a search',
  secondKey: 'Second keystroke',
  clear: 'Clear the search',
  sortNumbers: 'Click to sort by a number',
  sortText: 'Click to sort by text',
  jump: 'Drag the scrollbar to the end at once',
  restedJump: 'The same, three seconds after a sort',
} as const;
export type Gesture = keyof typeof GESTURES;
export type Action = Step | Gesture | 'openMillion';

/** The same for a grid with groups and a hierarchy. */
export const NESTED_GESTURES = {
  group: 'Group by two keys',
  editInGroup: 'First edit under the groups',
  regroup: 'An edit moves a row to another group',
  create: 'Create a row at the top',
  collapseGroups: 'Collapse all groups',
  expandGroups: 'Expand all groups',
  sortGroups: 'Click to sort them by text',
  searchGroups: 'First keystroke under the groups',
  tree: 'Turn to a hierarchy',
  expandTree: 'Expand all of it',
  toggle: 'Close one of its rows',
  move: 'Move a row to another parent',
  sortTree: 'Click to sort it by text',
  searchTree: 'A keystroke under it',
} as const;
export type NestedAction = keyof typeof NESTED_GESTURES | 'openMillion';

export interface Outcome {
  /** Milliseconds from the action to the first painted frame that shows its result. */
  readonly time: number;
  /** How many frames of a scroll showed no row in the middle of the view. */
  readonly blank?: number;
  /** Milliseconds of the longest task, or 0 if none reached the 50 from which the browser tells. */
  readonly block?: number;
}

/** What the runner calls in the page. Only `run` is measured. */
export interface GridBench {
  /** Makes the step's data, and works out what it must show. */
  prepare(action: Action | NestedAction): Promise<void>;
  run(): Promise<Outcome>;
  /** The text and the height of the first rows, on which the grids must agree. */
  checksum(): string;
}

declare global {
  interface Window {
    gc?: () => void;
    gridBench?: GridBench;
  }
}
