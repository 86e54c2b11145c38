import { inject } from '@angular/core';
import type { ID } from '@adk/state';
import { KeyedNotifier, Workload } from '@adk/state/internal';
import { RESOURCES, type PendingRow, type Settled } from '../rows/resources';
import { Lane } from './lane';
import { RowWrites } from './row-writes';
import type { AdkWrite } from './write';

/** Tells the same id in two resources apart. Without an id it names the resource. */
export function rowKey(resource: string, id?: ID): string {
  return JSON.stringify([resource, id === undefined ? null : `${id}`]);
}

/** Knows which rows of which resources have unanswered writes. Its reads are signals. */
export class Lanes<T extends object> {
  readonly #resources = inject(RESOURCES);
  readonly #workload = new Workload();
  readonly #byResource = new Map<string, Lane<T>>();
  /** Fires when a row or a resource gets its first write or loses its last. */
  readonly #busy = new KeyedNotifier();
  readonly #any = this.#resources.pendingChanges;

  constructor(private readonly send: (row: RowWrites<T>, lane: Lane<T>) => void) {
    this.#resources.applied.subscribe(([resource, id, change]) =>
      this.get(resource)?.hear(id, change),
    );
  }

  get(resource: string): Lane<T> | undefined {
    return this.#byResource.get(resource);
  }

  /** Whether the row, or without an id the resource, has an unanswered write. */
  pending(resource: string, id?: ID): boolean {
    this.#busy.track(rowKey(resource, id));
    const lane = this.get(resource);
    return !!(id === undefined ? lane : lane?.row(id));
  }

  /** Every unanswered write. */
  all(): AdkWrite<T>[] {
    this.#any.track();
    return [...this.#byResource.values()]
      .flatMap((lane) => [...lane.rows.values()])
      .flatMap((row) => row.entries.map(({ write }) => write));
  }

  /** The row's unanswered writes. A reader wakes with any write. */
  row(resource: string, id: ID): RowWrites<T> | undefined {
    this.#any.track();
    return this.get(resource)?.row(id);
  }

  /** Whether the resource has an unanswered write that is not held. */
  sending(resource: string): boolean {
    return (this.get(resource)?.state ?? 'idle') !== 'idle';
  }

  /** Resolves when the resource has no such write. */
  idle(resource: string): Promise<void> {
    return new Promise((resolve) =>
      this.sending(resource) ? this.get(resource)!.onIdle.push(resolve) : resolve(),
    );
  }

  /** The writes of a row, for a caller that is about to change them. */
  open(resource: string, id: ID): RowWrites<T> {
    const lane = this.get(resource) ?? this.#openLane(resource);
    this.#any.notify();
    if (!lane.working) this.#workload.begin();
    lane.working = true;
    if (!lane.row(id)) {
      this.#busy.notify(rowKey(resource, id));
      lane.rows.set(`${id}`, new RowWrites<T>(id));
    }
    return lane.row(id)!;
  }

  /** Wakes the readers of `all`, after a write's description has changed. */
  changed(): void {
    this.#any.notify();
  }

  /** Notes that a row has lost a write, and forgets the row with its last. */
  release(resource: string, row: RowWrites<T>): void {
    this.#any.notify();
    if (row.entries.length) return;
    this.#busy.notify(rowKey(resource, row.id));
    this.get(resource)?.rows.delete(`${row.id}`);
    this.get(resource)?.held.delete(row);
  }

  /** Drops the resource's lane if it is empty, and has `report` tell the screens either way. */
  afterWrite(resource: string, report: (state: Settled) => void): void {
    const lane = this.get(resource);
    if (lane?.state !== 'idle') return report(lane?.state ?? 'idle');
    if (!lane.rows.size) {
      this.#busy.notify(rowKey(resource));
      this.#byResource.delete(resource);
      this.#resources.pending.delete(resource);
    }
    const { working } = lane;
    lane.working = false;
    for (const onIdle of lane.onIdle.splice(0)) onIdle();
    report('idle');
    // Only now, so that the app does not look stable between the last write and the refresh.
    if (working) this.#workload.end();
  }

  #openLane(resource: string): Lane<T> {
    const lane = new Lane<T>(this.send);
    this.#busy.notify(rowKey(resource));
    this.#byResource.set(resource, lane);
    this.#resources.pending.set(resource, lane.rows as unknown as Map<string, PendingRow<object>>);
    return lane;
  }
}
