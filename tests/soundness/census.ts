import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { Observable, type Subscription } from 'rxjs';
import { onTestFinished } from 'vitest';
import { KeyedNotifier } from '@adk/state/internal';

/** Collects several times over, since a finalizer can free what the next round takes. */
export async function collectGarbage() {
  setFlagsFromString('--expose-gc');
  const gc = runInNewContext('gc');
  for (let round = 0; round < 5; round++) {
    // A weak reference holds until the current task ends, and finalizers run in a later one.
    await setImmediate();
    gc();
  }
  await setImmediate();
}

/** Objects that are counted without being kept alive. */
export class Watched<T extends object = object> {
  readonly #refs: WeakRef<T>[] = [];

  add(...objects: T[]) {
    for (const object of objects) this.#refs.push(new WeakRef(object));
  }

  alive() {
    return this.#refs.flatMap((ref) => ref.deref() ?? []);
  }
}

/** Reports each call until the test ends. A spy would keep the arguments alive. */
function tap<T extends object>(
  owner: T,
  method: keyof T,
  heard: (self: T, args: unknown[], result: unknown) => void,
) {
  const original = owner[method] as (...args: unknown[]) => unknown;
  const own = Object.hasOwn(owner, method);
  Reflect.set(owner, method, function (this: T, ...args: unknown[]) {
    const result = original.apply(this, args);
    heard(this, args, result);
    return result;
  });
  onTestFinished(() => {
    if (own) Reflect.set(owner, method, original);
    else Reflect.deleteProperty(owner, method);
  });
}

/** Counts the listeners added from now on to the targets that outlive a component. */
export function countListeners() {
  const targets: EventTarget[] = [window, document, document.documentElement, document.body];
  const lists = targets.map((target) => {
    const added: unknown[][] = [];
    const find = ([type, listener]: unknown[]) =>
      added.findIndex((args) => args[0] === type && args[1] === listener);
    tap(target, 'addEventListener', (_, args) => find(args) < 0 && added.push(args));
    tap(target, 'removeEventListener', (_, args) => find(args) < 0 || added.splice(find(args), 1));
    return added;
  });
  return () => lists.flat(1).length;
}

/** Counts the subscriptions made from now on that are neither closed nor collected. */
export function countSubscriptions() {
  const made = new Watched<Subscription>();
  tap(Observable.prototype, 'subscribe', (_, __, result) => made.add(result as Subscription));
  return () => made.alive().filter(({ closed }) => !closed).length;
}

/** Counts the ids for which a piece keeps a signal, over all the pieces that are alive. */
export function countIdSignals() {
  const seen = new WeakSet<KeyedNotifier>();
  const notifiers = new Watched<KeyedNotifier>();
  tap(KeyedNotifier.prototype, 'track', (notifier) => {
    if (!seen.has(notifier)) notifiers.add(notifier);
    seen.add(notifier);
  });
  return () => {
    let count = 0;
    for (const notifier of notifiers.alive()) notifier.notifyWhere(() => !++count);
    return count;
  };
}
