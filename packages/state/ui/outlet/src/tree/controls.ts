import type { Type } from '@angular/core';
import type { AdkTreeControl } from './format';

/** Connects a tree to a form. `AdkTreeForm` provides it, so that the tree imports no forms. */
export abstract class AdkTreeControls {
  /** The form group. The tree is rendered again when it changes. */
  abstract readonly group: () => unknown;
  /** Throws if the control could not join. Hidden nodes are checked too. */
  abstract check(control: AdkTreeControl): void;
  /** Adds a control, and returns the directives for its node and a function that removes it. */
  abstract join(control: AdkTreeControl): {
    directives: { type: Type<unknown>; inputs?: Record<string, unknown> }[];
    leave(): void;
  };
  /** Called after each round of `join` and `leave`, so that the form can update once for all. */
  flush?(): void;
}
