import { AdkError, type ID } from '@adk/state';
import { isTempId, looksLike } from '@adk/state/internal';
import type { ListSync, Snapshot } from '../rows/list-sync';
import type { TempIds } from './temp-ids';
import type { Author } from './write';

/** How long the report of an unknown outcome waits for the rows, in milliseconds. */
const MAX_WAIT = 3000;

/** One sending of a create that the server may have stored. */
export interface Try<T> {
  /** What was sent. */
  readonly draft: Partial<T>;
  /** What its screen showed when it was sent, and when it failed. */
  readonly pages: readonly Snapshot[];
  /** The row that it made, once that has been seen. From then on it may be edited. */
  copyId?: ID;
}

/** A stored row as it is now, and the draft that it was made from. */
export interface Copy<T> {
  readonly row: T;
  readonly draft: Partial<T>;
}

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
 * The row that one of `tries` stored: one with the draft's values that has come onto the same page
 * since. On another page, a row like that could be any older one.
 */
export function findCopy<T extends object>(
  { screen: own, resource }: Author<T>,
  tries: readonly Try<T>[],
  temps: TempIds,
): Copy<T> | undefined {
  for (const each of tries) {
    for (const screen of own.withOthersOn(each.pages)) {
      const before = each.pages.find(({ page }) => page === screen.snapshot().page);
      const isCopy = (id: ID): boolean => {
        const row = !before?.ids().has(`${id}`) && screen.confirmed(resource, id);
        // A row that has had a temporary id was made by another create.
        return !!row && looksLike(row, each.draft) && !isTempId(temps.original(id, () => resource));
      };
      if (before) each.copyId ??= screen.list?.ids().findLast(isCopy);
      const row = each.copyId !== undefined && screen.confirmed(resource, each.copyId);
      if (row) return { row, draft: each.draft };
    }
  }
  return undefined;
}

/** Reads every screen again on which the row of one of `tries` could show, and looks for it. */
export async function readAndFindCopy<T extends object>(
  author: Author<T>,
  tries: readonly Try<T>[],
  temps: TempIds,
): Promise<Copy<T> | undefined> {
  const pages = tries.flatMap((each) => each.pages);
  const screens = author.screen.withOthersOn(pages);
  await Promise.all(screens.map(({ refresher }) => refresher.refresh(false)));
  const copy = findCopy(author, tries, temps);
  // Each load that lands makes a new snapshot.
  if (copy || !author.screen.canLoad || !pages.includes(author.screen.snapshot())) return copy;
  throw new AdkError('network', 'The rows could not be read to check.');
}
