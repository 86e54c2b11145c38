import type { AdkSource } from '@adk/state';

/** A source inside its wrappers. An outbox reads the count, so as not to send a write past them. */
export interface CountedSource extends AdkSource<unknown> {
  /** How many of the wrappers go around writes. */
  readonly adkWriteWrappers?: number;
}
