import {
  computed,
  DestroyRef,
  Directive,
  effect,
  inject,
  input,
  linkedSignal,
  untracked,
  type Signal,
  type WritableSignal,
} from '@angular/core';
import type { AdkPieceType, AdkSource, ID, Identifiable } from '@adk/state';
import {
  adkWriteMany,
  injectAdkCollection,
  injectAdkConnector,
  injectAdkPeek,
  injectAdkWriteQueue,
  type AdkQueuedWrite,
} from '@adk/state/collection';
import { optionalWholeNumber } from '@adk/state/internal';
import { History } from './history';
import { UNDO_DEFAULTS } from './options';
import { Removals } from './removals';
import { replayOf } from './replay';
import { idOf, Step, type AdkUndoStep, type Change } from './step';
import { UnseenRows } from './unseen-rows';

interface UndoType extends AdkPieceType {
  piece: AdkUndo<this['row']>;
}

/**
 * Undoes and redoes the writes made on its element. A removal waits before it is sent, so undoing it
 * sends nothing. An edit is written back, unless someone else has changed those fields since.
 *
 * ```html
 * <button [disabled]="!history.canUndo()" (click)="history.undo()">Undo</button>
 * ```
 */
@Directive({ selector: '[adk-undo]', exportAs: 'adkUndo' })
export class AdkUndo<T extends object = Identifiable> {
  /** @docs-private */
  declare static readonly typed: UndoType;

  readonly #defaults = UNDO_DEFAULTS.inject();
  readonly #connector = injectAdkConnector();
  readonly #collection = injectAdkCollection<T>();
  readonly #queue = injectAdkWriteQueue<T>();
  readonly #peek = injectAdkPeek<T>();
  readonly #destroyRef = inject(DestroyRef);
  readonly #history = new History<T>(this.#defaults.limit);
  readonly #unseen = new UnseenRows<T>(this.#collection, this.#history);
  readonly #removals = new Removals<T>(
    (step) => [...step.changes.keys()].forEach((key) => this.#history.forget(key)),
    () => this.#connector.source()?.supports,
  );
  /** The resource that the steps belong to. */
  #resource?: string;
  /** The step of the bulk write whose rows are being queued. */
  #bulk?: { readonly write: object; readonly step: Step<T> };
  /** The step that is being undone or redone. */
  #replaying?: Step<T>;

  /** The bound setting. Read `delay` for the current one. */
  readonly delayInput = input(undefined, {
    alias: 'adkUndoDelay',
    transform: optionalWholeNumber('AdkUndo: adkUndoDelay', 0),
  });
  /** Milliseconds that a removal waits before it is sent. With 0 it cannot be undone. */
  readonly delay: WritableSignal<number> = linkedSignal(
    () => this.delayInput() ?? this.#defaults.delay,
  );

  /** The steps that can be undone, the next one last. A removal leaves when it is sent. */
  readonly done: Signal<readonly AdkUndoStep<T>[]> = this.#history.done.asReadonly();
  /** The steps that can be redone, the next one last. */
  readonly undone: Signal<readonly AdkUndoStep<T>[]> = this.#history.undone.asReadonly();
  /** Whether there is a step to undo. */
  readonly canUndo: Signal<boolean> = computed(() => this.done().length > 0);
  /** Whether there is a step to redo. */
  readonly canRedo: Signal<boolean> = computed(() => this.undone().length > 0);

  constructor() {
    this.#connector.connect(
      {
        onWrite: (write) => this.#record(write as AdkQueuedWrite<T>),
        onChange: ({ type, id }) => type === 'remove' && this.#history.forget(this.#key(id)),
      },
      this,
    );
    effect(() => {
      if (this.canUndo() || this.canRedo()) this.#follow(this.#collection.resource());
    });
  }

  /** Takes back the last step. It shows at once; a write that then fails is reported as any other. */
  undo(): void {
    untracked(() => this.#replay('undo'));
  }

  /** Does the last undone step again. */
  redo(): void {
    untracked(() => this.#replay('redo'));
  }

  /** Keeps removals waiting, as while the pointer is on a notice, until the function returned is called. */
  pause(): () => void {
    return this.#removals.pause();
  }

  /** Sends the removals that are waiting, and forgets every step. Call it before a logout. */
  clear(): void {
    untracked(() => {
      this.#removals.sendAll();
      this.#history.clear();
    });
  }

  /** In another resource, the same id is another row. */
  #follow(resource: string): void {
    if (resource !== this.#resource) this.clear();
    this.#resource = resource;
  }

  #record(queued: AdkQueuedWrite<T>): void {
    const { operation, id, resource } = queued.write;
    const key = this.#key(id);
    // A removal that is retried has had its wait, and a restored write is from an earlier visit.
    const final = queued.restored || (operation === 'remove' && (!this.delay() || queued.retried));
    if (final || this.#destroyRef.destroyed) return this.#history.forget(key);
    this.#follow(resource);

    const step = this.#replaying ?? this.#stepFor(queued);
    const change = step.changes.get(key) ?? { first: queued, last: queued };
    step.changes.set(key, Object.assign(change, { last: queued }));
    if (operation === 'remove') this.#removals.hold(step, queued, this.delay());
    if (operation === 'update' && !this.#replaying && !queued.before) {
      this.#unseen.read(this.#connector.source() as AdkSource<T>, step, key);
    }
    void queued.result.then((result) => {
      if (result.ok) return;
      const superseded = change.last !== queued || change.reverted === queued;
      if (superseded && result.error.outcome === 'unknown') change.doubt = result.error;
      if (superseded && operation !== 'create') return;
      if (result.error.outcome === 'refused') step.failed.push(queued);
      this.#history.forget(key, step);
      if (!step.count) this.#removals.send(step);
    });
  }

  #stepFor({ bulk, write }: AdkQueuedWrite<T>): Step<T> {
    if (bulk && bulk === this.#bulk?.write) return this.#bulk.step;
    const step = new Step<T>(write.operation);
    this.#history.add(step);
    this.#bulk = bulk && { write: bulk, step };
    // A bulk write queues its rows in one go. Those of a later `resume` are another step.
    if (bulk) queueMicrotask(() => (this.#bulk = undefined));
    return step;
  }

  #replay(direction: 'undo' | 'redo'): void {
    if (this.#destroyRef.destroyed || this.#resource === undefined) return;
    this.#follow(this.#collection.resource());
    const step = this.#history.move(direction);
    if (!step) return;
    for (const { write } of step.failed.splice(0)) {
      for (const field of Object.keys(write.changes)) this.#queue.dismiss(write.id, field);
    }
    const changes = [...step.changes.values()];
    const removes = step.operation === (direction === 'undo' ? 'create' : 'remove');
    if (removes) return this.#write(step, changes, direction);

    // What has not been sent is taken back, and needs no write.
    const unsent = changes.filter(({ last }) => !last.cancelled);
    for (const change of unsent) {
      const last = (change.reverted = change.last);
      if (last.bulk) last.bulk.cancel({ undone: true });
      else last.cancel();
    }
    this.#removals.drop(step);
    const taken = new Set(unsent.filter(({ last }) => last.cancelled));
    const sent = changes.filter((change) => !taken.has(change));
    if (step.operation === 'update') this.#write(step, sent, direction);
  }

  #write(step: Step<T>, changes: readonly Change<T>[], direction: 'undo' | 'redo'): void {
    const currentId = (id: ID): ID => this.#queue.currentId(id);
    const { operation, changesOf, via } = replayOf(step, direction, currentId, this.#peek);
    const ids = changes.map(idOf);
    this.#replaying = step;
    try {
      if (ids.length > 1) adkWriteMany(this.#queue, { operation, rows: { ids }, changesOf, via });
      else
        for (const id of ids) void this.#queue.add({ operation, id, changes: changesOf(id), via });
    } finally {
      this.#replaying = undefined;
    }
  }

  #key(id: ID): string {
    return `${this.#queue.trackId(id)}`;
  }
}
