import { inject } from '@angular/core';
import type { ID } from '@adk/state';
import { findId, patched, pick } from '@adk/state/internal';
import {
  RESOURCES,
  type AdkWriteEvent,
  type Confirmed,
  type ResourceEvent,
} from '../rows/resources';
import type { Reply } from './send';
import type { AdkWriteError, Entry } from './write';

/** Tells the screens on a resource what becomes of its writes. */
export class Reporter<T extends object> {
  readonly #resources = inject(RESOURCES);

  publish({ author }: Entry<T>, event: ResourceEvent<T>): void {
    this.#resources.publish(author.resource, event, author.screen);
  }

  /** Reports a write that is not confirmed, with the row as it is meant to be. */
  unconfirmed(
    entry: Entry<T>,
    phase: 'started' | 'failed',
    id: ID,
    before: T | undefined,
    error?: AdkWriteError<T>,
  ): void {
    const { operation: kind, changes } = entry.write;
    this.#report(entry, {
      phase,
      kind,
      id,
      before,
      after: rowAfter(entry, before, changes),
      ...(error && { error }),
    });
  }

  /** Reports what the server has stored for the row that was queued under `queuedId`. */
  confirmed(entry: Entry<T>, queuedId: ID, reply: Reply<T>, before: T | undefined): void {
    const { id, fields, corrected } = reply;
    const { author, write, index } = entry;
    const kind = write.operation;
    let change: Confirmed<T> = { type: 'remove' };
    if (kind === 'update') {
      // The author's copy may be out of date, so a field that was written counts as changed.
      const known = before && pick(before, (name) => !(name in write.changes));
      change = { type: kind, changes: fields, before: known };
    }
    if (kind === 'create') change = { type: kind, row: fields as T, origin: { ...author, index } };
    const draftId = kind === 'create' ? queuedId : undefined;
    this.publish(entry, { type: 'confirmed', id, change, draftId });
    if (corrected) {
      this.publish(entry, {
        type: 'confirmed',
        id,
        change: { type: 'update', changes: corrected },
      });
    }
    const after = rowAfter(entry, before, fields);
    this.#report(entry, { phase: 'confirmed', kind, id, before, after });
  }

  /** The event has the row's own id, where the caller may have spelt `3` as `'3'`. */
  #report(entry: Entry<T>, event: AdkWriteEvent<T>): void {
    const id = (event.before && findId(entry.author.screen.identity, event.before)) ?? event.id;
    this.publish(entry, {
      type: 'write',
      event: { ...event, id: event.kind === 'create' ? event.id : id },
    });
  }
}

/** The row once a write has stored `fields`; `undefined` if it is removed or not known. */
export function rowAfter<T extends object>(
  { write: { operation } }: Entry<T>,
  before: T | undefined,
  fields: Partial<T>,
): T | undefined {
  if (operation === 'create') return fields as T;
  return operation === 'update' ? before && patched(before, fields) : undefined;
}
