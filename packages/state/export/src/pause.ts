/** Lets the page draw and hear of a cancel, and throws after one. */
export type Pause = () => Promise<void>;

/** Rows that are written between two pauses. */
export const CHUNK = 5000;
