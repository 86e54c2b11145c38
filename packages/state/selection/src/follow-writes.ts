import type { AdkRowEvent } from '@adk/state/collection';
import type { AdkSelection } from './selection';
import type { SelectionStore } from './selection-store';

/** Keeps a selection true to what a write does to a row. */
export function followWrite(store: SelectionStore, event: AdkRowEvent, multiple: boolean): void {
  const { type, id } = event;
  const key = `${id}`;
  const all = store.total !== null;
  const { removing, membership } = store;
  if (type === 'renamed') {
    if (removing.delete(key)) removing.add(`${event.newId}`);
    membership?.rename(id, event.newId);
    if (store.has(id) === all) return;
    store.flip(id);
    store.set([event.newId], !all);
  } else if (type === 'drafted') {
    membership?.exclude(id);
  } else if (type === 'removing') {
    if (store.has(id)) removing.add(key);
    membership?.uncounted.add(key);
    store.set([id], false);
  } else if (type === 'restored') {
    // A row that was hidden when all were selected is not one of them.
    if (store.has(id)) membership?.exclude(id);
    else membership?.uncounted.delete(key);
    if (removing.delete(key) && (multiple || !store.count())) store.set([id], true);
  } else {
    removing.delete(key);
    membership?.uncounted.delete(key);
    // Where the total loses the row, it would be subtracted twice if it were an exception too.
    const lost = all && (type === 'discarded' || store.followsTotal);
    if (lost && (type === 'discarded' || !store.has(id))) store.recount(store.total! - 1);
    store.set([id], lost);
  }
}

/** Tells a test's replacement of a remove, through the members that it has. */
export function followWriteOnMock(mock: Partial<AdkSelection>, { type, id }: AdkRowEvent): void {
  if ((type === 'removing' || type === 'removed') && mock.selected?.(id)) mock.deselect?.(id);
}
