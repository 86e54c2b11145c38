import { InjectionToken, type Provider } from '@angular/core';
import type { AdkSource, ID } from '@adk/state';

/** Settings for the outbox of an app. */
export interface AdkOutboxOptions {
  /**
   * Who is signed in, or `null`. Writes and rows are kept for each user apart. It may call `inject`,
   * and must read a signal. Without it, everyone who uses the browser counts as one user.
   */
  user?(): ID | null | undefined;
  /**
   * The sources whose stored writes go out at the start, before their screens are opened. Each is a
   * function that makes one, or the providers that its screens have, with their wrappers and `idOf`.
   */
  sources?: readonly ((() => AdkSource<unknown>) | Provider[])[];
  /** Whether writes carry an `Idempotency-Key` header. Built in: `true`. */
  idempotencyKey?: boolean;
  /** The longest reply, in rows, that is kept for offline use. With 0, none is. Built in: 5,000. */
  keepRows?: number;
  /** Names the database, for several apps on one origin. Built in: `adk-outbox`. */
  name?: string;
}

export const DEFAULTS = { idempotencyKey: true, keepRows: 5000, name: 'adk-outbox' };

export const OPTIONS = /* @__PURE__ */ new InjectionToken<AdkOutboxOptions & typeof DEFAULTS>(
  'AdkOutboxOptions',
  { factory: () => DEFAULTS },
);
