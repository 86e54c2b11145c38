import { effect, untracked } from '@angular/core';
import type { AdkConnector, AdkShownColumn } from '@adk/state/collection';
import type { Column } from './layout';

/** For each collection, the columns of its open tables. A hook cannot be taken back, so one reads this. */
const tables = /* @__PURE__ */ new WeakMap<AdkConnector, Set<() => readonly AdkShownColumn[]>>();

/** Tells the collection of a table's columns, for its layout and its export. Needs an injection context. */
export function shareColumns<T>(
  connector: () => AdkConnector | undefined,
  all: () => readonly Column<T>[],
  shown: () => readonly Column<T>[],
): void {
  const describe = (): AdkShownColumn[] =>
    shown().map(({ key, header, format, options, text, prepare }) => ({
      key,
      header,
      ...((format ?? options) && {
        text: text as AdkShownColumn['text'],
        labelled: !!(options ?? prepare),
        prepare: prepare as AdkShownColumn['prepare'],
      }),
    }));
  effect((onCleanup) => {
    const collection = connector();
    if (!collection) return;
    untracked(() => {
      const open = tables.get(collection) ?? register(collection);
      const forget = collection.hooks('layout')[0]?.define(all);
      open.add(describe);
      onCleanup(() => (open.delete(describe), forget?.()));
    });
  });
}

function register(connector: AdkConnector): Set<() => readonly AdkShownColumn[]> {
  const open = new Set<() => readonly AdkShownColumn[]>();
  tables.set(connector, open);
  connector.connect({ shownColumns: () => [...open].at(-1)?.() ?? null });
  return open;
}
