import type { ID } from '@adk/state';
import type { AdkMatch } from '@adk/state/collection';

/** What a selection was made under. A bulk write holds to it, whatever is on screen by then. */
export interface AdkSelectionScope extends AdkMatch {
  /** Identifies the collection that the selection belongs to. */
  readonly owner: object;
  /** How many rows the user was told are selected; `null` if the source gives no totals. */
  readonly count: number | null;
  /** The ids of the rows that are known to have been added since. A select-all leaves them out. */
  added?(): readonly ID[];
}

/** A whole selection: some ids, or every matching row but some. Pass it on as it is, not a copy. */
export type AdkSelectionValue = (
  | { readonly all: false; readonly ids: readonly ID[] }
  | { readonly all: true; readonly except: readonly ID[] }
) & { readonly scope?: AdkSelectionScope };

/** `value` with its scope. That is not enumerable, so the value can go to a server as it is. */
export function withScope(value: AdkSelectionValue, scope: AdkSelectionScope): AdkSelectionValue {
  return Object.defineProperty(value, 'scope', { value: scope });
}
