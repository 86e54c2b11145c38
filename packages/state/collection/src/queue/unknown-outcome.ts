import { AdkError, type ID } from '@adk/state';
import { findId } from '@adk/state/internal';
import type { ListSync } from '../rows/list-sync';
import { looksLike } from '../rows/staleness';

/** How long the report of an unknown outcome waits for the rows, in milliseconds. */
const MAX_WAIT = 3000;

/** The error for a create that the server may have stored. */
export function unknownOutcome(error: AdkError): AdkError {
  const message = `It is not known whether the row was added. ${error.message}`;
  return new AdkError(error.kind, message, error);
}

/** Reads the screen's rows again, so that the user can see whether a create was stored. */
export function readAgain<T extends object>(screen: ListSync<T>): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, MAX_WAIT);
    void screen.refresher.refresh(true).finally(() => {
      clearTimeout(timer);
      resolve();
    });
  });
}

/**
 * A search for the row that a create may have stored: one with the draft's values that has come
 * onto this page since now. On another page, a row like that could be any older one.
 */
export function watchForCopy<T extends object>(
  screen: ListSync<T>,
  draft: Partial<T>,
  draftId: ID,
  isOwnRow: (id: ID) => boolean,
): () => Promise<T | undefined> {
  const before = screen.snapshot();
  return async () => {
    await screen.refresher.refresh(false);
    if (screen.snapshot().page !== before.page) return undefined;
    return screen.list?.items().findLast((row) => {
      const id = findId(screen.list, row)!;
      return looksLike(row, draft, draftId) && !before.has(id) && !isOwnRow(id);
    });
  };
}
