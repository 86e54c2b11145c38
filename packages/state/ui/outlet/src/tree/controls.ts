import type { Type } from '@angular/core';
import type { AdkTreeControl } from './format';

/** What a tree asks of a form. `AdkTreeForm` provides it, so that the tree imports no forms. */
export abstract class AdkTreeControls {
  /** Reads what the controls belong to. The tree is rendered anew when it changes. */
  abstract readonly group: () => unknown;
  /** Throws if the control could not join. Hidden nodes are checked too. */
  abstract check(control: AdkTreeControl): void;
  /** Adds a control, and gives the directives for its node and the way to take it out again. */
  abstract join(control: AdkTreeControl): {
    directives: { type: Type<unknown>; inputs?: Record<string, unknown> }[];
    leave(): void;
  };
}
