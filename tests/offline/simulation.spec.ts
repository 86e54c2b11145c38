import assert from 'node:assert/strict';
import fc from 'fast-check';
import { afterEach, expect, it, vi } from 'vitest';
import { AdkUndo } from '@adk/state/undo';
import { Client } from './client';
import { lost, refusal, Server, type Call, type Item } from './server';

const SCHEDULES = Number(process.env['SCHEDULES'] ?? 1000);

interface Turn {
  client: Client;
  server: Server;
  /** Runs `use` on one of `items`, if there is any. */
  withOne<V>(items: readonly V[], use: (item: V) => unknown): void;
  /** Text that no other write has. */
  text: string;
  number: number;
}

/** What can happen, and how often. */
const STEPS: Record<string, [weight: number, run: (turn: Turn) => unknown]> = {
  create: [3, ({ client, text }) => void client.writes.create({ name: text })],
  createChild: [
    1,
    ({ client, withOne, text }) =>
      withOne(client.list.ids(), (parent) => client.writes.create({ name: text, parent })),
  ],
  rename: [
    4,
    ({ client, withOne, text }) =>
      withOne(client.list.ids(), (id) => client.writes.update(id, { name: text })),
  ],
  annotate: [
    3,
    ({ client, withOne, text }) =>
      withOne(client.list.ids(), (id) => client.writes.update(id, { note: text })),
  ],
  remove: [
    2,
    ({ client, withOne }) => withOne(client.list.ids(), (id) => client.writes.remove(id)),
  ],
  undo: [2, ({ client }) => client.collection.piece(AdkUndo).undo()],
  redo: [1, ({ client }) => client.collection.piece(AdkUndo).redo()],
  retry: [
    1,
    ({ client, withOne }) => withOne(client.writes.errors(), ({ id }) => client.writes.retry(id)),
  ],
  answer: [10, ({ client, withOne }) => withOne(client.requests, (each) => client.answer(each))],
  handle: [3, ({ client, withOne }) => withOne(client.requests, (each) => client.handle(each))],
  loseRequest: [
    1,
    ({ client, withOne }) => withOne(client.requests, (each) => client.answer(each, refusal(503))),
  ],
  loseReply: [
    2,
    ({ client, withOne }) =>
      withOne(client.requests, (each) => (client.handle(each), client.answer(each, lost()))),
  ],
  repeatRequest: [
    2,
    ({ client, server, withOne }) => withOne(client.sent, (call) => server.answer(call)),
  ],
  message: [6, ({ client, withOne }) => withOne(client.inbox, (event) => client.deliver(event))],
  repeatMessage: [
    2,
    ({ client, withOne }) => withOne(client.heard, (event) => client.deliver(event)),
  ],
  dropMessages: [1, ({ client }) => client.dropMessages()],
  outage: [3, ({ client }) => client.setOnline(!client.online)],
  reload: [2, ({ client }) => client.load()],
  wait: [5, ({ number }) => vi.advanceTimersByTime([20, 20, 1000, 6000][number % 4])],
};

const step = fc.tuple(
  fc.oneof(
    ...Object.entries(STEPS).map(([name, [weight]]) => ({ weight, arbitrary: fc.constant(name) })),
  ),
  // One client is busier, so that its steps meet each other.
  fc.constantFrom(0, 0, 0, 1, 1, 2),
  fc.nat(11),
);

/** Mends the network, and lets everything arrive. */
async function calmDown(clients: Client[]) {
  for (const client of clients) await client.setOnline(true);
  for (let quiet = 0, round = 0; quiet < 3; round++) {
    assert.ok(round < 300, 'the clients never come to rest');
    const busy = clients.filter(({ requests, inbox }) => requests.length || inbox.length);
    quiet = busy.length ? 0 : quiet + 1;
    for (const client of busy) {
      for (const request of client.requests) client.answer(request);
      for (const event of client.inbox) client.deliver(event);
    }
    if (!busy.length) vi.advanceTimersByTime(31_000);
    await Promise.all(clients.map(({ browser }) => browser.settle()));
  }
}

const textOf = ({ name, note }: Partial<Item> = {}) => name ?? note ?? '';

function checkWrites(client: Client, server: Server) {
  const calls = (list: readonly Call[], kind: string, text: string) =>
    list.filter((call) => call.kind === kind && textOf(call.changes) === text);
  const applied = server.applied.filter((call) => client.sent.includes(call));
  const kept = client.tab.outbox.refused();
  for (const { write, cancelled, guarded } of client.made) {
    const [{ operation }, text] = [write, textOf(write.changes)];
    // Making a removed row anew sends its note with its name.
    const same = client.made.filter(
      (other) => other.write.operation === operation && textOf(other.write.changes) === text,
    );
    const times = calls(applied, operation, text).length;
    assert.ok(times <= same.length, `${operation} "${text}" was applied ${times} times`);
    // An undo gives way to a later change, and is then not sent.
    if (cancelled || guarded || times) continue;
    const isTold = calls(client.refused, operation, text).length > 0;
    const isDone = operation === 'remove' && !server.rows.has(write.id);
    const isKept = kept.some(({ changes }) => textOf(changes) === text);
    assert.ok(isTold || isDone || isKept, `${operation} "${text}" was lost`);
  }
}

async function run(versions: boolean, steps: [string, number, number][]) {
  const server = new Server(['a', 'b', 'c']);
  const clients = [0, 1, 2].map(() => new Client(server, versions));
  server.onChange = (event) => clients.forEach((client) => client.post(event));
  try {
    for (const client of clients) await client.load();
    await calmDown(clients);
    for (const [index, [name, who, number]] of steps.entries()) {
      const withOne: Turn['withOne'] = (items, use) =>
        void (items.length && use(items[number % items.length]));
      await STEPS[name][1]({
        client: clients[who],
        server,
        withOne,
        number,
        text: `text ${index}`,
      });
      await Promise.all(clients.map(({ browser }) => browser.settle()));
    }
    await calmDown(clients);
    const byId = (a: Item, b: Item) => +a.id - +b.id;
    for (const client of clients) {
      expect(client.browser.faults).toEqual([]);
      expect(client.tab.outbox.waiting()).toEqual([]);
      expect([...client.list.items()].sort(byId)).toEqual([...server.rows.values()].sort(byId));
      checkWrites(client, server);
    }
    for (const { parent } of server.rows.values()) assert.notEqual(typeof parent, 'string');
    return server.applied.length;
  } finally {
    for (const { browser } of clients) {
      browser.close();
      indexedDB.deleteDatabase(browser.name);
    }
    vi.clearAllTimers();
  }
}

afterEach(() => vi.useRealTimers());

it(`ends with three clients equal to the server, in ${SCHEDULES} schedules`, async () => {
  vi.useFakeTimers({
    toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'Date', 'performance'],
  });
  // The waits between tries are random too.
  vi.spyOn(Math, 'random');
  let applied = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.boolean(),
      fc.array(step, { maxLength: 60, size: 'max' }),
      async (versions, steps) => {
        let state = 1;
        vi.mocked(Math.random)
          .mockReset()
          .mockImplementation(() => (state = (state * 48271) % 2147483647) / 2147483647);
        applied += await run(versions, steps);
      },
    ),
    { seed: Number(process.env['SEED'] ?? 17), numRuns: SCHEDULES },
  );
  expect(applied).toBeGreaterThan(SCHEDULES * 2);
}, 1_200_000);
