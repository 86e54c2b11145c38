import type { AdkLabel } from '@adk/state/ui/controls';
import type { AdkViewsErrorKind } from '@adk/state/views';

/** The texts of `AdkSavedViews`. */
export interface SavedViewsLabels {
  /** Names the choice of view: "Saved views". */
  views?: AdkLabel;
  /** Stands in the choice while no view is shown: "Choose a view", "No saved views" or "Loading views…". */
  viewNone?: AdkLabel<{ count: number; busy: boolean }>;
  /** A view that cannot be opened, in the choice: "Mine (unavailable)". */
  viewUnavailable?: AdkLabel<{ name: string }>;
  /** The button that asks for a name: "Save view". */
  viewSaveAs?: AdkLabel;
  /** Names the field for that name: "View name". */
  viewName?: AdkLabel;
  /** The button beside it: "Save", or "Replace" if the name is taken. */
  viewSave?: AdkLabel<{ replaces: boolean }>;
  /** Warns of a taken name: "This replaces the view “Mine”." */
  viewReplaces?: AdkLabel<{ name: string }>;
  /** Announces "Saved the view “Mine”." */
  viewSaved?: AdkLabel<{ name: string }>;
  /** The button that asks whether to delete: "Delete view". */
  viewRemove?: AdkLabel;
  /** The question: "Delete the view “Mine”? This cannot be undone." */
  viewRemoveQuestion?: AdkLabel<{ name: string }>;
  /** The button that deletes: "Delete". */
  viewRemoveConfirm?: AdkLabel;
  /** Announces "Deleted the view “Mine”." */
  viewRemoved?: AdkLabel<{ name: string }>;
  /** The button that leaves without saving or deleting: "Cancel". */
  viewCancel?: AdkLabel;
  /** Says what went wrong. `name` is empty if the views could not be listed. */
  viewError?: AdkLabel<{ kind: AdkViewsErrorKind; name: string }>;
  /** The button that lists the views again after that: "Try again". */
  viewRetry?: AdkLabel;
}

export const ENGLISH: Required<SavedViewsLabels> = {
  views: 'Saved views',
  viewNone: ({ count, busy }) =>
    count ? 'Choose a view' : busy ? 'Loading views…' : 'No saved views',
  viewUnavailable: ({ name }) => `${name} (unavailable)`,
  viewSaveAs: 'Save view',
  viewName: 'View name',
  viewSave: ({ replaces }) => (replaces ? 'Replace' : 'Save'),
  viewReplaces: ({ name }) => `This replaces the view “${name}”.`,
  viewSaved: ({ name }) => `Saved the view “${name}”.`,
  viewRemove: 'Delete view',
  viewRemoveQuestion: ({ name }) => `Delete the view “${name}”? This cannot be undone.`,
  viewRemoveConfirm: 'Delete',
  viewRemoved: ({ name }) => `Deleted the view “${name}”.`,
  viewCancel: 'Cancel',
  viewError: ({ kind, name }) =>
    ({
      name: 'Type a name of up to 100 characters.',
      missing: `The view “${name}” no longer exists.`,
      corrupt: `The view “${name}” is damaged, so it cannot be opened or replaced.`,
      newer: `The view “${name}” was saved by a newer version. Reload the page to use it.`,
      outdated: `The view “${name}” was not opened: it uses something that this list no longer has.`,
      partial: `The view “${name}” was opened without a setting that this list no longer has.`,
      unstorable: 'These settings cannot be saved as a view.',
      quota: 'There is no room for this view. Delete another one first.',
      blocked: name
        ? `The change to “${name}” could not be stored.`
        : 'The saved views could not be loaded.',
    })[kind],
  viewRetry: 'Try again',
};
