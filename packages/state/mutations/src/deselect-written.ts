import { untracked } from '@angular/core';
import type { ID } from '@adk/state';
import type { AdkBulkRequest, AdkConnector } from '@adk/state/collection';
import { attempt, sameJson } from '@adk/state/internal';
import type { AdkSelection } from '@adk/state/selection';

/** The part of a bulk request that takes each written row out of the selection. */
export function deselectWritten(
  selection: Partial<AdkSelection>,
  rows: AdkBulkRequest<never>['rows'],
  connector: AdkConnector,
): Pick<AdkBulkRequest<never>, 'onListed' | 'onWritten' | 'wanted'> {
  const match = 'match' in rows ? rows.match : undefined;
  const resource = ('match' in rows ? rows.match : rows).resource ?? connector.resource();
  // In another resource, the same id is another row.
  const onResource = (change: () => void): void =>
    void attempt(() => untracked(() => connector.resource() === resource && change()));
  const isTicked = (id: ID): boolean => !!attempt(() => selection.selected?.(id));
  const ticked = new Set<string>();
  return {
    // A row that the user has unticked since the stop is no longer meant.
    wanted: (id) =>
      !ticked.has(`${id}`) || !!attempt(() => connector.resource() !== resource) || isTicked(id),
    // A select-all counts by a total, which lags behind the rows that leave the filter. Ids do not.
    onListed: (ids) =>
      onResource(() => {
        const asked = [match?.criteria, connector.criteria()].map((each) => ({
          ...each,
          sort: [],
        }));
        if (match && selection.allMatching?.() && sameJson(asked[0], asked[1]))
          selection.retain?.(ids);
        for (const id of ids) if (isTicked(id)) ticked.add(`${id}`);
      }),
    // A select-all by now is a later choice, and the row may not even be among its matches.
    onWritten: (id) => onResource(() => selection.allMatching?.() || selection.deselect?.(id)),
  };
}
