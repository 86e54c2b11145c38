import { ErrorHandler, inject, InjectionToken } from '@angular/core';
import { Subject, type Observable } from 'rxjs';
import type { AdkError, AdkQuery, ID } from '@adk/state';
import { Notifier } from '@adk/state/internal';
import type { AdkChange } from '../collection';

/** One step of a write. `before` and `after` are there as far as the row is known. */
export interface AdkWriteEvent<T> {
  /** It is `started` when it is queued, and then `confirmed` or `failed`. */
  readonly phase: 'started' | 'confirmed' | 'failed';
  /** What is written. */
  readonly kind: 'create' | 'update' | 'remove';
  /** The row. A new one has a temporary id until it is confirmed. */
  readonly id: ID;
  /** The row without this write. */
  readonly before?: T;
  /** The row with it: as the server stored it if confirmed, and otherwise as it was meant. */
  readonly after?: T;
  /** Why it failed, unless it was cancelled. With an `unknown` outcome it may have been stored. */
  readonly error?: AdkError & { readonly outcome: 'refused' | 'unknown' };
}

/** Who brought a new row, which tells a list whether the row belongs in it. */
export interface Origin {
  /** The `ListSync` of the screen. */
  readonly screen: object;
  /** What that screen's source was asked. */
  readonly query?: AdkQuery;
  /** Where the row goes on that screen. */
  readonly index?: number;
}

/** What the server has done to one row. */
export type Confirmed<T> = (
  | { readonly type: 'create' | 'put'; readonly row: T; readonly origin: Origin }
  | { readonly type: 'update'; readonly changes: Partial<T>; readonly before?: Partial<T> }
  | { readonly type: 'remove' }
) & {
  /** Whether it came through an inbox. */
  readonly streamed?: boolean;
  /** Whether `row` is at least as new as this change, which then leaves it alone. */
  knownTo?(row: T): boolean;
};

/** The unanswered writes of one row, as a list sees them. */
export interface PendingRow<T> {
  readonly id: ID;
  /** Whether it is to be hidden. */
  readonly removing: boolean;
  /** Its create, if that is to be shown. */
  readonly draft?: { readonly row: T; readonly origin: Origin; readonly sent: boolean };
  /** `row` with the changes that are to be shown. */
  patch(row: T): T;
}

/**
 * A write is over, and its queue is `idle`, still `sending` others, or has more `waiting` than it
 * sends at once. Or a change from elsewhere was `applied`.
 */
export type Settled = 'idle' | 'sending' | 'waiting' | 'applied';

/** News of one resource, for the screens that show it. */
export type ResourceEvent<T> =
  /** The pending writes of these rows have changed. */
  | { readonly type: 'pending'; readonly ids: readonly ID[] }
  /** The server has changed a row. A created one has lost its `draftId`. */
  | {
      readonly type: 'confirmed';
      readonly id: ID;
      readonly change: Confirmed<T>;
      readonly draftId?: ID;
    }
  /** A new row could not be created. */
  | { readonly type: 'discarded'; readonly id: ID }
  /** The server may have changed this row, or without an id any, in a way that is not known. */
  | { readonly type: 'uncertain'; readonly id?: ID }
  | { readonly type: 'settled'; readonly state: Settled }
  | { readonly type: 'write'; readonly event: AdkWriteEvent<T> };

/** A screen that follows resources. */
export interface Listener {
  /** `own` says that this screen made the change. */
  hear(resource: string, event: ResourceEvent<object>, own: boolean): void;
}

/** Stands between a key and the form of its rows. It begins a query string for `resourcePath`. */
const FORM = '?\0';

/** Passes news of each resource to the screens of one application. */
export class Resources {
  readonly #errors = inject(ErrorHandler);
  readonly #shapes = new WeakMap<object, number>();
  #shapeCount = 0;

  readonly listeners = new Set<Listener>();
  /** The screens that have closed since the last microtask, as a route does when the next opens. */
  readonly closing = new Set<Listener>();
  /** By resource and then by the id as text. The write queue fills it. */
  readonly pending = new Map<string, ReadonlyMap<string, PendingRow<object>>>();
  /** Fires with each change to `pending`. */
  readonly pendingChanges = new Notifier();
  readonly changed = new Subject<string>();
  /** Emits each change that no queued write made. */
  readonly applied = new Subject<[resource: string, id: ID, change: AdkChange<object>]>();

  /**
   * What to add to a key for rows of this form. Lists of two forms cannot take each other's rows,
   * so they count as two resources on one path.
   */
  suffixFor(shape: object | undefined, ...traits: (string | undefined)[]): string {
    if (shape && !this.#shapes.has(shape)) this.#shapes.set(shape, ++this.#shapeCount);
    return FORM + [shape && this.#shapes.get(shape), ...traits].join();
  }

  close(screen: Listener): void {
    this.listeners.delete(screen);
    this.closing.add(screen);
    queueMicrotask(() => this.closing.delete(screen));
  }

  /** Tells every open screen, and `author` even if it is closed. */
  publish<T extends object>(resource: string, event: ResourceEvent<T>, author?: Listener): void {
    if (event.type === 'confirmed' || event.type === 'uncertain')
      this.changed.next(resource.split(FORM)[0]);
    const closed = author && !this.listeners.has(author) ? [author] : [];
    for (const listener of [...this.listeners, ...closed]) {
      try {
        listener.hear(resource, event as ResourceEvent<object>, listener === author);
      } catch (error) {
        // A team's callback must hold up neither the other screens nor the queue.
        this.#errors.handleError(error);
      }
    }
  }
}

// Tokens stand in for `@Injectable` here, since bundlers keep an unused class that has static fields.
export const RESOURCES = /* @__PURE__ */ new InjectionToken('AdkResources', {
  factory: () => new Resources(),
});

/**
 * Emits the key of each resource that a write or `apply` changes anywhere in the app, before any
 * list reads it again. It is for whatever keeps answers, as a cache does.
 */
export function injectAdkResourceChanges(): Observable<string> {
  return inject(RESOURCES).changed.asObservable();
}
