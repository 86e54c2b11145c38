import type { ID } from '@adk/state';
import type { AdkConnector } from '@adk/state/collection';
import { keyOf, Notifier } from '@adk/state/internal';

/** The rows that writes have removed. A reload can follow so soon that the list alone cannot tell. */
export class Removals {
  readonly #ids = new Set<ID>();
  readonly #changed = new Notifier();

  constructor(connector: AdkConnector) {
    connector.connect({
      onRow: ({ type, id }) => {
        this.#changed.notify();
        if (type === 'removing' || type === 'removed') this.#ids.add(keyOf(id));
        else this.#ids.delete(keyOf(id));
      },
    });
  }

  has(id: ID): boolean {
    this.#changed.track();
    return this.#ids.has(keyOf(id));
  }

  forget(): void {
    this.#ids.clear();
  }
}

// A hook cannot be disconnected, so the tables of one collection share one.
const shared = /* @__PURE__ */ new WeakMap<AdkConnector, Removals>();

/** Starts to record the collection's removals, unless that has been done. */
export function watchRemovals(connector: AdkConnector): Removals {
  if (!shared.has(connector)) shared.set(connector, new Removals(connector));
  return shared.get(connector)!;
}
