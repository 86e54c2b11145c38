import { computed } from '@angular/core';
import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, it, vi } from 'vitest';
import { KeyedNotifier, Notifier } from '@adk/state/internal';

/** A signal of how often `track` has run. */
function runsOf(track: () => void) {
  let runs = 0;
  const reader = computed(() => (track(), ++runs));
  reader();
  return reader;
}

function keysHeldBy(notifier: KeyedNotifier) {
  const keys: unknown[] = [];
  notifier.notifyWhere((key) => !keys.push(key));
  return keys;
}

async function collectGarbage() {
  setFlagsFromString('--expose-gc');
  // A weak reference holds until the current task ends, and finalizers run in a later one.
  await setImmediate();
  runInNewContext('gc')();
  await setImmediate();
}

it('wakes a reader on every notification', () => {
  const notifier = new Notifier();
  const runs = runsOf(() => notifier.track());
  expect(runs()).toBe(1);
  notifier.notify();
  expect(runs()).toBe(2);
  notifier.notify();
  expect(runs()).toBe(3);
});

it('wakes a reader once for several notifications, and one that came between them', () => {
  const notifier = new Notifier();
  const early = runsOf(() => notifier.track());
  notifier.notify();
  notifier.notify();
  const late = runsOf(() => notifier.track());
  notifier.notify();
  expect([early(), late()]).toEqual([2, 2]);
});

it('refuses to notify inside a computed', () => {
  expect(computed(() => new Notifier().notify())).toThrow(/NG0600/);
});

it('wakes the readers of the notified keys alone', () => {
  const notifier = new KeyedNotifier();
  const readers = [1, 1, 2, 3].map((key) => runsOf(() => notifier.track(key)));
  notifier.notify(1);
  expect(readers.map((runs) => runs())).toEqual([2, 2, 1, 1]);
  notifier.notifyWhere((key) => key === '3');
  expect(readers.map((runs) => runs())).toEqual([2, 2, 1, 2]);
});

it('keeps nothing for a read outside a reactive context', () => {
  const notifier = new KeyedNotifier();
  notifier.track(1);
  expect(keysHeldBy(notifier)).toEqual([]);
});

it('drops the keys whose readers were collected, and still wakes the others', async () => {
  const notifier = new KeyedNotifier();
  const kept = runsOf(() => notifier.track('kept'));
  Array.from({ length: 1000 }).forEach((_, key) => runsOf(() => notifier.track(key)));
  expect(keysHeldBy(notifier)).toHaveLength(1001);

  await vi.waitFor(
    async () => {
      await collectGarbage();
      expect(keysHeldBy(notifier)).toEqual(['kept']);
    },
    { timeout: 20_000 },
  );

  notifier.notify('kept');
  expect(kept()).toBe(2);
});
