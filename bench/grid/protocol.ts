/** What the page and the runner agree on. */
export const GRIDS = { adk: 'Ours', ag: 'AG Grid', tanstack: 'TanStack' } as const;
export type GridName = keyof typeof GRIDS;

/** In the order of a round. Each step starts from the grid that the last one left. */
export const STEPS = ['open', 'sort', 'edit', 'scroll', 'live', 'search'] as const;
export type Step = (typeof STEPS)[number];

export interface Outcome {
  /** Milliseconds from the action to the first painted frame that shows its result. */
  readonly time: number;
  /** The names in the first rows, on which the grids must agree. */
  readonly checksum: string;
  /** How many frames of a scroll showed no row in the middle of the view. */
  readonly blank?: number;
}

declare global {
  interface Window {
    gc?: () => void;
    runGridStep?: (step: Step) => Promise<Outcome>;
  }
}
