import type { AdkError, ID } from '@adk/state';
import type { AdkQueuedWrite } from '@adk/state/collection';

/** One thing that the user did: a write, or a whole bulk write. */
export interface AdkUndoStep<T> {
  /** What the user did. */
  readonly operation: 'create' | 'update' | 'remove';
  /** To how many rows. */
  readonly count: number;
  /** One of the rows as it was before, or a new row's draft, if that is known. */
  readonly row: Partial<T> | undefined;
}

/** What a step did to one row. */
export interface Change<T> {
  /** The write that the user made. */
  readonly first: AdkQueuedWrite<T>;
  /** The write that last did or undid it. */
  last: AdkQueuedWrite<T>;
  /** The write that the last undo or redo went against. Its cancelling is no failure. */
  reverted?: AdkQueuedWrite<T>;
  /** Why it is not known whether that write was stored, until the user has been told. */
  doubt?: AdkError;
  /** The row before the first write, if it had to be read. */
  read?: T;
}

/** A step in the history. */
export class Step<T> implements AdkUndoStep<T> {
  /** By the first id that the row had, as text. */
  readonly changes = new Map<string, Change<T>>();
  /** The writes of this step that failed. Once it is undone, nobody should retry them. */
  readonly failed: AdkQueuedWrite<T>[] = [];

  constructor(readonly operation: AdkUndoStep<T>['operation']) {}

  get count(): number {
    return this.changes.size;
  }

  get row(): Partial<T> | undefined {
    const [change] = this.changes.values();
    return this.operation === 'create' ? change?.first.write.changes : change && rowBefore(change);
  }
}

export function idOf<T>({ first }: Change<T>): ID {
  return first.write.id;
}

export function rowBefore<T>({ first, read }: Change<T>): T | undefined {
  return read ?? first.before;
}

/** The fields that the user wrote, as they were before or as they were stored. */
export function fieldsOf<T>(change: Change<T>, when: 'before' | 'after'): Partial<T> {
  const { write, stored } = change.first;
  const row = when === 'before' ? rowBefore(change) : { ...write.changes, ...stored };
  // JSON would leave out `undefined`, and the field would keep its new value.
  const entries = Object.keys(write.changes).map((name) => [name, row?.[name as keyof T] ?? null]);
  return Object.fromEntries(entries) as Partial<T>;
}
