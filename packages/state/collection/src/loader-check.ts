import type { Injector } from '@angular/core';
import { warnIfNeverFilled } from '@adk/state/internal';
import { AdkList } from '@adk/state/list';
import type { AdkConnector } from './connector';
import type { AdkHooks } from './hooks';

/**
 * Warns of a list that is meant to be read from its source but has no loader.
 *
 * @param connected The hooks of every piece, including those that a test has replaced.
 */
export function checkForLoader(
  connector: AdkConnector,
  connected: readonly Partial<AdkHooks>[],
  injector: Injector,
): void {
  if (connected.some(({ loader }) => loader) || connector.hooks('loader').length) return;
  // Without a sort, a filter, a view or a pagination, the list may be there only for writes.
  const isRead = connected.some(
    (hooks) => hooks.criteria ?? hooks.view ?? (hooks.onCount && !hooks.onRow),
  );
  // A test's mock of the list may lack `count`.
  if (isRead)
    warnIfNeverFilled(
      connector,
      () => injector.get(AdkList, null, { self: true })?.count?.() === 0,
      injector,
    );
}
