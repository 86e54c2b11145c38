import assert from 'node:assert/strict';
import type { ID } from '@adk/state';
import type { AdkWrites } from '@adk/state/collection';
import { isUnknown, type Ledger, type Write } from './ledger';
import { FIELDS, within, type Item, type Server } from './network';
import type { Screen } from './screen';

const is = (operation: string) => (write: Write) => write.intent.operation === operation;

/** The server whose rows a screen shows, which lags behind the one that it asks. */
export function shownServer(screen: Screen, ledger: Ledger, servers: Server[]): Server {
  const [row] = screen.list.items();
  return (
    servers.find((server) => row && ledger.tagOf(server, row.id) === row.tag) ?? screen.server()
  );
}

/** What holds for a screen after every step. */
export function checkScreen(screen: Screen, server: Server, ledger: Ledger): void {
  const rows = screen.list.items();
  for (const row of rows) {
    assert.equal(ledger.tagOf(server, row.id), row.tag, 'rows of two resources show');
    const writes = ledger.of(server, row.id);
    const shown = writes.filter(({ state, intent }) => state === 'pending' && intent.optimistic);
    const removed = writes.some(
      (write) => is('remove')(write) && write.state === 'confirmed' && write.request,
    );
    assert.equal(removed || shown.some(is('remove')), false, 'a removed row shows');

    const history = server.history.get(row.id) ?? [];
    for (const field of FIELDS) {
      const sets = ({ intent }: Write) => field in intent.changes;
      const edit = shown.findLast(
        (write) => sets(write) && (is('update')(write) || !history.length),
      );
      if (edit) {
        assert.equal(row[field], edit.intent.changes[field], 'a pending edit does not show');
        continue;
      }
      const version = history.findLastIndex((each) => each[field] === row[field]);
      assert.ok(version >= 0, 'a rejected change shows');
      const saved = writes.findLast((write) => write.state === 'confirmed' && sets(write));
      const savedVersion = history.indexOf(saved?.request?.answer as Item);
      assert.ok(version >= savedVersion, 'an edit was undone');
    }
    // A draft is told from its stored copy by its values, so one that has been edited shows too.
    const stored = [...server.history.values()].filter(([{ tag }]) => tag === row.tag);
    if (stored.length < 2 && (stored[0]?.length ?? 0) < 2) {
      assert.equal(rows.filter(({ tag }) => tag === row.tag).length, 1, 'a row shows twice');
    }
  }
  for (const id of rows.length ? screen.selection.ids() : []) {
    assert.ok(screen.ticked.has(ledger.tagOf(server, id)!), 'a tick crossed to another row');
  }
}

/** The failure that the writes of one row leave: what failed and nothing has replaced since. */
export function standingFailure(writes: Write[]) {
  const create = writes.findLast(is('create'));
  if (create?.state === 'failed') {
    const later = writes.slice(writes.indexOf(create) + 1).filter((w) => w.state !== 'withdrawn');
    const lastRemove = later.findLast(is('remove'));
    const dropped =
      lastRemove && (lastRemove.state === 'confirmed' || !writes.some((w) => isUnknown(w.request)));
    if (dropped) return undefined;
    const changes = Object.assign({}, ...[create, ...later].map(({ intent }) => intent.changes));
    return { operation: 'create' as const, changes };
  }
  const changes: Partial<Item> = {};
  let remove = false;
  for (const [index, write] of writes.entries()) {
    // What failed with a draft was sent again with it.
    const resent = typeof write.listed.id === 'string' && write.endedAt < create!.endedAt;
    if (write.state !== 'failed' || resent) continue;
    const later = writes
      .slice(index + 1)
      .filter((each) => each.endedAt > write.endedAt && !is('create')(each));
    const replaced = ({ state, startedAt }: Write) =>
      startedAt > write.endedAt || state === 'confirmed' || state === 'failed';
    if (is('remove')(write)) remove = !later.some(replaced);
    for (const [field, value] of Object.entries(write.intent.changes)) {
      if (!later.some((each) => is('remove')(each) || field in each.intent.changes))
        changes[field] = value;
    }
  }
  if (Object.keys(changes).length) return { operation: 'update' as const, changes };
  return remove ? { operation: 'remove' as const, changes } : undefined;
}

/** `ADK_WRITES` lists exactly what is pending or failed. */
export function checkWrites(app: AdkWrites<Item>, ledger: Ledger, servers: Server[]): void {
  const pending = ledger.pending().map(({ listed }) => listed);
  const listed = app.pending();
  const same = listed.length === pending.length && pending.every((each) => listed.includes(each));
  assert.ok(same, 'the pending writes are listed wrongly');

  const expected: Record<string, unknown> = {};
  for (const server of servers) {
    for (const id of new Set(ledger.writes.map((write) => write.id))) {
      const failure = standingFailure(ledger.of(server, id));
      if (failure) expected[`${server.name} ${id}`] = failure;
    }
  }
  const failed = app
    .failed()
    .map(({ resource, id, operation, changes }) => [`${resource} ${id}`, { operation, changes }]);
  assert.deepEqual(Object.fromEntries(failed), expected, 'the failed writes are listed wrongly');
}

/** A screen with nothing left to load shows its server, under the writes that still hang. */
export function checkAtRest(screen: Screen, ledger: Ledger): void {
  const server = screen.server();
  const hung = (id?: ID) => ledger.pending(server, id).filter(({ intent }) => intent.optimistic);
  const overlaid = (rows: Item[]): Item[] =>
    rows
      .filter(({ id }) => !hung(id).some(is('remove')))
      .map((row) =>
        Object.assign(
          {},
          row,
          ...hung(row.id)
            .filter(is('update'))
            .map(({ intent }) => intent.changes),
        ),
      );
  const stored = (rows: readonly Item[]) => rows.filter(({ id }) => typeof id === 'number');
  const matching = server.matching(screen.collection.query());

  if (screen.options.local) {
    const all = stored(screen.list.items()).sort((x, y) => +x.id - +y.id);
    assert.deepEqual(
      all,
      overlaid([...server.rows.values()]),
      'a local view differs from its server',
    );
    const count = screen.list.items().filter((row) => within(row, screen.bounds())).length;
    assert.equal(screen.collection.total(), count, 'a local total is wrong');
    return;
  }
  const end = screen.pages.page() * screen.options.limit;
  const page = matching.slice(end - screen.options.limit, end);
  assert.deepEqual(stored(screen.rows()), overlaid(page), 'a page differs from its server');
  // A pending write counts in the total only as far as this screen knows its row.
  const slack = (operation: string) => hung().filter(is(operation)).length;
  const total = screen.collection.total();
  assert.ok(
    total! >= matching.length - slack('remove'),
    `a total is too low: ${total} on ${screen.options.name}`,
  );
  assert.ok(
    total! <= matching.length + slack('create'),
    `a total is too high: ${total} on ${screen.options.name}`,
  );
  if (!hung().length) assert.equal(page.length > 0, matching.length > 0, 'a page is empty');
}
