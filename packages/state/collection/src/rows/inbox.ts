import { inject } from '@angular/core';
import type { ID, Identifiable } from '@adk/state';
import type { AdkChange } from '../collection';
import { injectAdkConnector } from '../connector';
import { injectListSync } from './list-sync';
import { RESOURCES } from './resources';

/** Takes in a stream of changes for one resource. Unlike `apply`, it leaves the time of a reload open. */
export interface AdkInbox<T> {
  /** Whether this element holds the row. */
  has(id: ID): boolean;
  /** Whether a create has been sent and not answered, so that an unknown row may be its echo. */
  creating(): boolean;
  /** Tells every screen of a change. A row for which `knownTo` is true is left alone. */
  apply(id: ID, change: AdkChange<T>, knownTo?: (row: T) => boolean): void;
  /** Has the screens read again that the changes so far have outdated or, with `all`, every one. */
  reload(all?: boolean): void;
}

/** Gives a function that opens an inbox. That stays with the resource that the element has then. */
export function injectAdkInbox<T extends object = Identifiable>(): () => AdkInbox<T> {
  const connector = injectAdkConnector();
  const screen = injectListSync<T>();
  const resources = inject(RESOURCES);
  return () => {
    const resource = screen.resource(connector.source());
    return {
      has: (id) => !!screen.confirmed(resource, id),
      creating: () =>
        [...(resources.pending.get(resource)?.values() ?? [])].some(({ draft }) => draft?.sent),
      apply(id, applied, knownTo) {
        const change = { ...applied, origin: { screen }, streamed: true, knownTo };
        resources.applied.next([resource, id, applied]);
        resources.publish<T>(resource, { type: 'confirmed', id, change }, screen);
      },
      reload(all) {
        if (all) screen.outdate(resource);
        else resources.publish(resource, { type: 'settled', state: 'applied' });
      },
    };
  };
}
