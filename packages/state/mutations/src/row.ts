import type { ID } from '@adk/state';
import { patched } from '@adk/state/internal';
import type { Order } from './order';
import type { AdkWriteError, AdkWriteResult } from './outcome';

/** One change to one row. */
export interface Change<T> {
  readonly operation: AdkWriteError<T>['operation'];
  readonly changes: Partial<T>;
}

/** A change that the server has not answered yet. */
export interface Write<T> extends Change<T> {
  readonly optimistic: boolean;
  readonly resolve: (result: AdkWriteResult<T>) => void;
}

/** A row that is being written to. */
export interface Row<T> {
  readonly id: ID;
  /** The key of the source that it belongs to. */
  readonly resource: string;
  /** Oldest first. Only the first can be on its way. */
  readonly writes: Write<T>[];
  /** What the server confirmed since the load under way was sent, and which that may lack. */
  landed: Change<T>[];
  /** The row as the server has it; `undefined` if it does not belong on screen. */
  confirmed?: T;
  /** What was last put in the list, or found there. */
  shown?: T;
  /** Where a created row goes. */
  index?: number;
  /** The ids on screen when it was created, none of which can be its real one. */
  elders?: readonly ID[];
  /** The ids on screen when the row was hidden, itself among them. */
  order?: Order;
  /** The page that was shown when a pending remove hid it. */
  page?: number;
  /** Whether hiding it took it out of the selection. */
  deselected?: boolean;
  /** What readers of `pending` were last told. */
  pending?: boolean;
  /** Whether its first write is on its way, or waiting for its turn. */
  sending?: boolean;
}

/** `item` after `change`, where `undefined` is a row that is not there. */
export function applied<T extends object>(item: T | undefined, change: Change<T>): T | undefined {
  if (change.operation === 'create') return item ?? (change.changes as T);
  return item && change.operation === 'update' ? patched(item, change.changes) : undefined;
}

/** Takes the writes before the first create out of `writes`, or all of them if it has none. */
export function takeUntilCreate<T>(writes: Write<T>[]): Write<T>[] {
  const create = writes.findIndex(({ operation }) => operation === 'create');
  return writes.splice(0, create < 0 ? writes.length : create);
}

/** The members of `object` whose names pass `test`. */
export function pick<T extends object>(object: T, test: (name: string) => boolean): Partial<T> {
  return Object.fromEntries(Object.entries(object).filter(([name]) => test(name))) as Partial<T>;
}
