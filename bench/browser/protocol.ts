/** What the page and the runner agree on. */
export const SCREENS = {
  table: 'Our table',
  pieces: 'Our `@for`',
  ngrx: 'NgRx `@for`',
  ngrxRows: 'NgRx rows',
  tanstack: 'TanStack `@for`',
  tanstackRows: 'TanStack rows',
  floor: 'Floor',
} as const;
export type ScreenName = keyof typeof SCREENS;

/** In the order of a round. Each step starts from the screen that the last one left. */
export const STEPS = {
  render: 'First render',
  edit: 'Edit one row',
  tick: 'Tick one row',
  sort: 'Sort',
  search: 'Search',
} as const;
export type Step = keyof typeof STEPS;

export const ROW_COUNT = 1000;

/** Milliseconds until the DOM is up to date, and until the next frame is painted. */
export interface Timing {
  script: number;
  total: number;
}

export interface Outcome {
  timings: Timing[];
  /** Of the text, the ticks and the order that the step left on screen. */
  checksum: number;
}

declare global {
  interface Window {
    gc?: () => void;
    runStep?: (step: Step) => Promise<Outcome>;
  }
}
