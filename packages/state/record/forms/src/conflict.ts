import type { AdkConflict } from '@adk/state/collection';
import { patched } from '@adk/state/internal';
import type { Draft } from './draft';

/** The two versions of a row, by the dotted paths of a form's fields. */
export interface AdkFormConflict<T> extends AdkConflict<T> {
  /** The fields that both people changed, to different values. If empty, saving again keeps both changes. */
  readonly fields: readonly string[];
  /** The fields that the other person changed. It is empty if the form shows none of them. */
  readonly theirFields: readonly string[];
}

/** Compares what `draft` holds with its latest row. */
export function conflictOf<T extends object>(draft: Draft<T>): AdkFormConflict<T> | null {
  if (!draft.row) return null;
  const changed = draft.changed();
  return {
    theirs: draft.row,
    mine: patched(draft.row, draft.members(changed, draft.read(changed))),
    fields: draft.clashes().map(({ key }) => key),
    theirFields: draft.changedByOthers().map(({ key }) => key),
  };
}
