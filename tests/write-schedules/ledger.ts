import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import type { ID } from '@adk/state';
import type { AdkBulkWrite, AdkWrite, AdkWriteEvent, AdkWrites } from '@adk/state/collection';
import type { Item, Network, Request, Server } from './network';
import type { Screen } from './screen';

type Operation = AdkWrite<Item>['operation'];

/** One thing that the user asked for. */
export interface Intent {
  screen: Screen;
  server: Server;
  operation: Operation;
  changes: Partial<Item>;
  /** The tags of the rows that it may touch, and how many of them. */
  tags: Set<number>;
  count: number;
  optimistic: boolean;
  /** For a select-all: whether a row matches it. */
  matches?: (row: Item) => boolean;
  bulk?: AdkBulkWrite<Item>;
  writes: Write[];
  cancelled?: boolean;
  settled?: boolean;
}

/** What an intent does to one row. */
export interface Write {
  intent: Intent;
  listed: AdkWrite<Item>;
  id: ID;
  tag: number;
  /** For a create: the page that was on screen when it was sent, if that had loaded. */
  page?: string;
  /** Whether the row that it stored was on that page when it failed. */
  seen?: boolean;
  request?: Request;
  state: 'pending' | 'confirmed' | 'failed' | 'withdrawn';
  startedAt: number;
  endedAt: number;
}

export const isUnknown = (request?: Request) =>
  [null, 502, 504].includes(request?.reply?.error?.status as number);

const isStopped = ({ bulk, cancelled, writes }: Intent) =>
  !!bulk && (cancelled || writes.some(({ request }) => request?.reply?.error?.status === 401));

/** Matches each event and request with what the user asked for, and refuses any other. */
export class Ledger {
  readonly intents: Intent[] = [];
  writes: Write[] = [];
  /** The library catches what a listener or a source throws, so it is kept for the next check. */
  readonly faults: unknown[] = [];
  /** The intent whose method is being called. */
  calling?: Intent;
  #clock = 0;

  constructor(
    private readonly app: AdkWrites<Item>,
    private readonly network: Network,
    private readonly screens: Screen[],
  ) {
    network.onWrite = (request) => this.guard(() => this.#onRequest(request));
  }

  guard(check: () => void): void {
    try {
      check();
    } catch (error) {
      this.faults.push(error);
    }
  }

  of(server: Server, id: ID): Write[] {
    return this.writes.filter((write) => write.intent.server === server && write.id === id);
  }

  pending(server?: Server, id?: ID): Write[] {
    return (id === undefined ? this.writes : this.of(server!, id)).filter(
      ({ state, intent }) => state === 'pending' && intent.server === (server ?? intent.server),
    );
  }

  tagOf(server: Server, id: ID): number | undefined {
    const draft = this.writes.find(
      (write) => write.intent.server === server && write.listed.id === id,
    );
    return server.history.get(id)?.[0].tag ?? draft?.tag;
  }

  hear(server: Server, event: AdkWriteEvent<Item>): void {
    this.guard(() =>
      event.phase === 'started' ? this.#start(server, event) : this.#end(server, event),
    );
  }

  #start(server: Server, { id, kind }: AdkWriteEvent<Item>): void {
    const listed = this.app.pending().find((each) => !this.writes.some((w) => w.listed === each))!;
    const intent =
      this.calling ??
      this.intents.find(
        ({ matches, bulk, writes }) => matches && writes.length < (bulk?.progress().total ?? 0),
      )!;
    assert.ok(intent && listed, 'a write started that nobody made');
    const tag = listed.changes.tag ?? this.tagOf(server, id)!;
    const startedAt = ++this.#clock;
    const write: Write = {
      intent,
      listed,
      id,
      tag,
      state: 'pending',
      startedAt,
      endedAt: Infinity,
    };
    this.writes.push(write);
    intent.writes.push(write);
    assert.deepEqual(
      [server.name, listed.resource],
      [intent.server.name, intent.server.name],
      'a write went to another resource',
    );
    assert.ok(intent.tags.has(tag), 'a write touches a row that was not chosen');
    assert.ok(intent.writes.length <= intent.count, 'more rows than counted');
    assert.deepEqual(
      [kind, { ...listed.changes, id }],
      [intent.operation, { ...intent.changes, id }],
      'another write started',
    );
  }

  #onRequest(request: Request): void {
    const { server, call } = request;
    const tag = call.changes?.tag ?? this.tagOf(server, call.id!);
    const [next] = call.kind === 'create' ? [] : this.pending(server, call.id);
    const create = this.pending(server).find(
      (write) => write.tag === tag && write.intent.operation === 'create' && !write.request,
    );
    // A retried create that finds its row sends the edits made since as an update.
    const isNext =
      next && !next.request && isDeepStrictEqual(next.intent.changes, call.changes ?? {});
    const write = isNext ? next : create;
    assert.ok(write, 'a request is out of turn, sent twice or made by nobody');
    assert.ok(!isStopped(write.intent), 'a bulk write went on after a cancel or a 401');
    write.request = request;
    const { screen, operation, changes } = write.intent;
    if (call.kind !== 'create') {
      if (operation === 'create') this.#checkCorrection(write, request);
      return;
    }
    assert.deepEqual(call.changes, changes);
    const tries = this.writes.filter((each) => each.tag === tag && each.page);
    const visible = tries.some((each) => this.screens.some((on) => this.#showsCopy(on, each)));
    assert.equal(visible, false, 'a retry made a second row');
    const lost = tries.findLast((each) => each.intent.screen === screen && isUnknown(each.request));
    if (lost && screen.open && screen.page() === lost.page) {
      const read = this.#readsSince(lost).some(({ reply }) => !reply!.error);
      assert.ok(read, 'a create was sent again before the page was read');
    }
    const loaded = screen.open && screen.server() === server && screen.collection.total() !== null;
    if (loaded && screen.loader.status() !== 'loading') write.page = screen.page();
  }

  /** A row that was edited before it was first seen cannot be told from any other. */
  #showsCopy(screen: Screen, { page, request, seen }: Write): boolean {
    const stored = request?.answer as Item | undefined;
    if (!stored || screen.page() !== page || !screen.list.has(stored.id)) return false;
    const shown = screen.list.get(stored.id)!;
    return seen
      ? shown.tag === stored.tag
      : isDeepStrictEqual(shown, stored) && request!.server.rows.get(stored.id) === stored;
  }

  #checkCorrection({ intent }: Write, { server, call }: Request): void {
    assert.deepEqual(
      { ...intent.changes, ...call.changes },
      intent.changes,
      'a request was made by nobody',
    );
    const earlier = server.history.get(call.id!)!;
    for (const [field, value] of Object.entries(call.changes!)) {
      const overwritten =
        earlier.some((row) => row[field] === value) && earlier.at(-1)![field] !== value;
      assert.equal(overwritten, false, 'a retried create brought back an overwritten value');
    }
  }

  #end(server: Server, { id, kind, phase }: AdkWriteEvent<Item>): void {
    const listed = this.app.pending();
    const named = kind === 'create' && phase === 'confirmed';
    const write = this.pending(server).find(
      (each) =>
        !listed.includes(each.listed) &&
        each.intent.operation === kind &&
        (named ? each.tag === this.tagOf(server, id) : each.id === id),
    )!;
    assert.ok(write, 'a write ended twice, or never started');
    const { request, intent } = write;
    write.state = phase as Write['state'];
    write.endedAt = ++this.#clock;
    if (named) this.#rename(write, id);

    if (request) {
      const { error } = request.reply ?? assert.fail('a write ended before its reply');
      const accepted = !error || (kind === 'remove' && error.status === 404);
      assert.equal(phase, accepted ? 'confirmed' : 'failed', 'the outcome is not the reply');
      if (kind !== 'create' || !isUnknown(request)) return;
      this.#checkReadAgain(write);
      write.seen = intent.screen.open && this.#showsCopy(intent.screen, write);
    } else if (phase === 'confirmed') {
      const found = named || (kind === 'remove' && typeof id === 'string');
      assert.ok(found, 'a write was confirmed but never sent');
    } else if (this.#draftFailed(write)) {
      // It fails with the error of its draft, which stops a bulk write if it is a 401.
      const cause = this.of(server, id).findLast((each) => each.request)?.request;
      intent.cancelled ||= cause?.reply?.error?.status === 401;
    } else if (this.#couldNotCheck(write)) return;
    else if (isStopped(intent)) {
      write.state = 'withdrawn';
    } else assert.ok(this.#cannotReach(intent), 'a write was dropped');
  }

  /** A create in doubt is not sent again while its page cannot be read. */
  #couldNotCheck({ intent: { operation, server, screen }, id }: Write): boolean {
    const lost = this.of(server, id).findLast(({ request }) => isUnknown(request));
    return (
      operation === 'create' &&
      !!lost &&
      this.#readsSince(lost, screen).some(({ reply }) => reply!.error)
    );
  }

  #draftFailed({ intent, id }: Write): boolean {
    const create = this.of(intent.server, id).findLast((w) => w.intent.operation === 'create');
    return intent.operation !== 'create' && create?.state === 'failed' && typeof id === 'string';
  }

  /** A source without `adkPin` cannot reach a resource that it has left. */
  #cannotReach({ screen, server }: Intent): boolean {
    return !screen.options.pinnable && screen.server() !== server;
  }

  /** A draft's writes go on under its real id, after any that were made under that id. */
  #rename(create: Write, id: ID): void {
    const moved = this.of(create.intent.server, create.id);
    for (const write of moved) write.id = id;
    this.writes = [...this.writes.filter((write) => !moved.includes(write)), ...moved];
  }

  #checkReadAgain(write: Write): void {
    const { screen, server } = write.intent;
    if (!screen.open || screen.server() !== server) return;
    const waited = Date.now() - write.request!.reply!.at >= 3000;
    assert.ok(
      waited || this.#readsSince(write).length,
      'an unknown outcome shows before the page is read',
    );
  }

  /** The answered reads that `screen` has sent since the reply to a write. */
  #readsSince({ request, intent }: Write, screen = intent.screen): Request[] {
    return this.network.requests
      .slice(request!.reply!.requestsSoFar)
      .filter(
        ({ call, sender, reply }) => call.kind === 'get' && sender === screen.server && reply,
      );
  }
}
