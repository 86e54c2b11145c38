import assert from 'node:assert/strict';
import { TestBed } from '@angular/core/testing';
import fc from 'fast-check';
import { vi } from 'vitest';
import { drain } from '../collection';
import { App, type Choice, type Extras, type Setup } from './app';
import { checkAtRest } from './checks';
import type { Write } from './ledger';
import { errorOf, type Item } from './network';

const WRITING = ['create', 'update', 'remove', 'bulk', 'retry'] as const;
const CHOOSING = ['tick', 'all', 'choose', 'cancel'] as const;
const MOVING = ['page', 'sort', 'filter', 'switch', 'reopen'] as const;
const SERVING = ['handle', 'answer', 'refuse', 'lose', 'hang', 'other', 'wait', 'reads'] as const;
const ACTIONS = [...WRITING, ...CHOOSING, ...MOVING, ...SERVING];

type Action = (typeof ACTIONS)[number];
/** An action, which screen takes it, and two numbers that pick its row and its variant. */
type Step = [Action, screen: number, n: number, variant: number];
export type Schedule = Setup & { steps: Step[] };

/** Each schedule leans on one theme, so that the rare sequences of each are reached. */
const THEMES: Action[][] = [
  [...WRITING, 'answer', 'answer', 'reads'],
  ['create', 'update', 'lose', 'lose', 'retry', 'retry', 'reads', 'reads', 'answer'],
  ['tick', 'tick', 'all', 'choose', 'bulk', 'bulk', 'filter', 'switch', 'reads', 'reads', 'refuse'],
  ['update', 'update', 'refuse', 'refuse', 'retry', 'remove', 'bulk', 'cancel'],
  ['create', 'update', 'handle', 'handle', 'other', 'other', 'answer', 'reads'],
  ['all', 'bulk', 'bulk', 'cancel', 'answer', 'refuse', 'other', 'reads'],
  ['remove', 'update', 'bulk', 'hang', 'answer', 'answer'],
];

export const schedules: fc.Arbitrary<Schedule> = fc.oneof(
  ...THEMES.map((theme) =>
    fc.record({
      count: fc.nat(8),
      optimistic: fc.constantFrom(true, true, false),
      pinnable: fc.boolean(),
      local: fc.constantFrom('neither', 'second', 'main'),
      steps: fc.array(
        fc.tuple(
          fc.constantFrom(...ACTIONS, ...Array.from({ length: 6 }, () => theme).flat()),
          fc.constantFrom(0, 0, 0, 1),
          fc.nat(59),
          fc.nat(11),
        ),
        { maxLength: 40, size: 'max' },
      ),
    }),
  ),
);

const pick = <V>(values: readonly V[], n: number): V | undefined => values[n % values.length];

/** Returns a function that takes one step in `app`. */
function player(app: App) {
  const { network, ledger, servers } = app;
  const choices: Choice[] = [];
  let fresh = 100;

  return ([action, which, n, variant]: Step): void => {
    const screen = app.screens[which];
    const { writes, selection } = screen;
    const row = pick(screen.rows(), n);
    const changes: Partial<Item> = { [variant % 2 ? 'b' : 'a']: ++fresh };
    const writing = network.open.filter(({ call }) => call.kind !== 'get');
    const request = pick(variant < 9 && writing.length ? writing : network.open, n);
    const actions: Record<Action, () => unknown> = {
      create() {
        const draft = { tag: fresh, a: fresh, b: variant % 2 ? fresh : 0 };
        const choice = { server: screen.server(), tags: new Set([fresh]), count: 1 };
        app.ask({ screen, ...choice, operation: 'create', changes: draft }, () =>
          writes.create(draft, { index: n % 4 }),
        );
      },
      update: () =>
        row &&
        app.ask({ screen, ...app.byIds(screen, [row]), operation: 'update', changes }, () =>
          writes.update(row.id, changes),
        ),
      remove: () =>
        row &&
        app.ask({ screen, ...app.byIds(screen, [row]), operation: 'remove', changes: {} }, () =>
          writes.remove(row.id),
        ),
      bulk() {
        const earlier = n % 3 === 1 ? pick(choices, variant) : undefined;
        const choice =
          earlier ?? (n % 3 ? app.bySelection(screen) : app.byIds(screen, screen.rows()));
        if (variant < 8)
          app.ask({ screen, ...choice, operation: 'update', changes }, () =>
            writes.updateMany(choice.target, changes),
          );
        else
          app.ask({ screen, ...choice, operation: 'remove', changes: {} }, () =>
            writes.removeMany(choice.target),
          );
      },
      retry() {
        const failure = pick(variant % 2 ? writes.errors() : app.writes.failed(), n);
        if (failure) app.retry(failure, variant % 2 ? screen : undefined);
      },
      tick() {
        if (!row) return;
        selection.toggle(row.id);
        if (selection.selected(row.id)) screen.ticked.add(row.tag);
        if (selection.selected(row.id)) screen.unticked.delete(row.tag);
        else screen.unticked.add(row.tag);
      },
      all() {
        selection.selectAllMatching();
        screen.unticked.clear();
      },
      choose: () => choices.push(app.bySelection(screen)),
      cancel() {
        const bulk = pick(app.writes.bulk(), n);
        for (const intent of ledger.intents) {
          intent.cancelled ||= variant % 2 ? intent.bulk === bulk : intent.screen === screen;
        }
        if (variant % 2) bulk?.cancel();
        else writes.cancel();
      },
      page: () => screen.pages.goTo(1 + (n % 3)),
      sort: () => screen.sort.toggle('a'),
      filter: () => screen.filter.set('b', pick([null, { max: 50 }, { min: 51 }], n)!),
      switch: () => screen.server.update((server) => servers.find((each) => each !== server)!),
      reopen: () => app.reopen(screen),
      handle: () => request?.handle(),
      answer: () => request?.deliver(),
      reads: () => network.open.forEach((each) => each.call.kind === 'get' && each.deliver()),
      refuse: () => request?.handled === false && request.deliver(errorOf(n % 3 ? 500 : 401)),
      lose() {
        if (variant % 4) request?.handle();
        request?.deliver(errorOf(pick([0, 502, 504], n)!));
      },
      hang: () => request?.handled === false && (request.hung = true),
      // Another user's change, or with the last variants the echo of a row as it is.
      other() {
        const server = pick([screen.server(), screen.server(), ...servers], n)!;
        const badge = app.badges[servers.indexOf(server)];
        const { collection } = n % 2 && screen.server() === server ? screen : badge;
        const stored = pick([...server.rows.values()].reverse(), n >> 2);
        if (!stored || variant < 2) {
          collection.apply({ type: 'put', row: server.insert({ tag: fresh, a: fresh, b: n }) });
        } else if (variant < 4) {
          server.rows.delete(stored.id);
          collection.apply({ type: 'remove', id: stored.id });
        } else {
          collection.apply({
            type: 'put',
            row: variant < 10 ? server.put({ ...stored, ...changes }) : stored,
          });
        }
      },
      wait: () => vi.advanceTimersByTime(variant % 3 ? 300 : 3000),
    };
    actions[action]();
  };
}

async function render(): Promise<void> {
  await drain();
  TestBed.tick();
  await drain();
}

/** Answers all that does not hang, and lets the timers run out. */
async function comeToRest(app: App): Promise<void> {
  for (let round = 0, quiet = 0; quiet < 2; round++) {
    assert.ok(round < 200, 'the requests never end');
    await render();
    const { open } = app.network;
    quiet = open.length ? 0 : quiet + 1;
    if (!open.length) vi.advanceTimersByTime(10_000);
    for (const request of open.reverse()) {
      request.deliver();
      await drain();
    }
    app.check();
  }
}

/** Checks every screen, and that only what waits for a hung request is left. */
async function checkRest(app: App): Promise<void> {
  await comeToRest(app);
  const screens = [...app.screens, ...app.badges];
  for (const { loader } of screens) if (loader.error()) void loader.load();
  await comeToRest(app);

  const hung = app.network.requests.filter((request) => request.hung);
  for (const screen of screens) {
    const waits = hung.some(({ call }) => call.kind === 'get') && screen.loader.loading();
    if (!waits) checkAtRest(screen, app.ledger);
  }
  for (const { settled, server, writes, matches } of app.ledger.intents) {
    if (settled) continue;
    const here = hung.filter((request) => request.server === server || request.call.kind === 'get');
    // A write waits for its row's earlier writes and for room; a select-all waits for all writes.
    const waits = ({ id, request }: Write) =>
      request?.hung ||
      here.length >= 2 ||
      here.some(({ call }) => call.kind === 'get') ||
      app.ledger.pending(server, id).some((write) => write.request?.hung);
    const listing = matches && !writes.length && here.length > 0;
    assert.ok(listing || writes.some(waits), 'a promise never settled');
  }
  if (hung.length) return;
  assert.deepEqual(app.writes.pending(), [], 'a write never ended');
  assert.deepEqual(
    app.writes.bulk().filter(({ progress }) => !progress().done),
    [],
  );
  assert.equal(
    screens.some(({ writes }) => writes.pending()),
    false,
  );
}

/** Plays one schedule. It needs fake timers. */
export async function play({ steps, ...setup }: Schedule, extras: Extras): Promise<void> {
  const app = new App(setup, extras);
  try {
    await render();
    for (const request of app.network.open) request.deliver();
    await render();
    const take = player(app);
    for (const step of steps) {
      take(step);
      // Some steps follow each other with no change detection between them.
      await (step[2] % 5 === 4 && step[0] !== 'reopen' ? drain() : render());
      app.check();
    }
    await checkRest(app);
    const hung = app.network.requests.filter((request) => request.hung);
    for (const request of hung) request.hung = false;
    if (hung.length) await checkRest(app);
  } finally {
    for (const screen of [...app.screens, ...app.badges]) screen.close();
    vi.clearAllTimers();
  }
}

/**
 * Plays random schedules of single and bulk writes, retries and another user's changes, on screens
 * that move between two servers and close, against replies that are late, refused, lost or missing.
 */
export async function checkAppSchedules(numRuns: number, extras: Extras = {}, seed = 12) {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] });
  try {
    const property = fc.asyncProperty(schedules, (schedule) => play(schedule, extras));
    await fc.assert(property, { seed, numRuns });
  } finally {
    vi.useRealTimers();
  }
}
