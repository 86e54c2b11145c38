import type { AdkRowEvent } from '@adk/state/collection';
import type { AdkSelection } from './selection';
import type { SelectionStore } from './selection-store';

/** Keeps a selection true to what a write does to a row. */
export function followWrite(store: SelectionStore, event: AdkRowEvent, multiple: boolean): void {
  const { type, id } = event;
  const all = store.total !== null;
  const { removing } = store;
  if (type === 'renamed') {
    if (removing.delete(`${id}`)) removing.add(`${event.newId}`);
    if (store.has(id) === all) return;
    store.flip(id);
    store.set([event.newId], !all);
  } else if (store.followsTotal) {
    // The total has lost this row already, so as an exception it would be subtracted twice.
    if (type === 'removed' || type === 'discarded') store.set([id], true);
  } else if (type === 'drafted') {
    store.recount(1);
  } else if (type === 'restored') {
    if (removing.delete(`${id}`) && (multiple || !store.count())) store.set([id], true);
  } else {
    if (type === 'removing' && store.has(id)) removing.add(`${id}`);
    if (type !== 'removing') removing.delete(`${id}`);
    // A row that never came to be is neither selected nor an exception.
    store.set([id], all && type === 'discarded');
    if (type === 'discarded') store.recount(-1);
  }
}

/** Tells a test's replacement of a remove, through the members that it has. */
export function followWriteOnMock(mock: Partial<AdkSelection>, { type, id }: AdkRowEvent): void {
  if ((type === 'removing' || type === 'removed') && mock.selected?.(id)) mock.deselect?.(id);
}
