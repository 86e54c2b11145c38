import assert from 'node:assert/strict';
import { ErrorHandler, type Provider, type Type } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import {
  ADK_WRITES,
  type AdkBulkResult,
  type AdkWriteError,
  type AdkWriteResult,
  type AdkWrites,
} from '@adk/state/collection';
import type { AdkBulkTarget } from '@adk/state/mutations';
import { checkScreen, checkWrites, shownServer, standingFailure } from './checks';
import { isUnknown, Ledger, type Intent, type Write } from './ledger';
import { Network, Server, within, type Item } from './network';
import { openScreen, type Screen } from './screen';

export interface Setup {
  count: number;
  optimistic: boolean;
  pinnable: boolean;
  /** Which of the two screens has a local view, if either. */
  local: 'main' | 'second' | 'neither';
}

/** Pieces and providers for the main screen. */
export interface Extras {
  directives?: Type<object>[];
  providers?: Provider[];
}

/** Rows as the user chose them, which a confirm dialog may hold on to for long. */
export type Choice = Pick<Intent, 'server' | 'tags' | 'count' | 'matches'> & {
  target: AdkBulkTarget;
};

type Outcome = AdkWriteResult<Item> | AdkBulkResult<Item> | null;

/** Two servers, two screens that can move between them, and a badge for each server. */
export class App {
  readonly network = new Network();
  readonly servers: Server[];
  readonly screens: Screen[] = [];
  readonly badges: Screen[];
  readonly writes: AdkWrites<Item>;
  readonly ledger: Ledger;

  constructor({ count, optimistic, pinnable, local }: Setup, extras: Extras) {
    const handleError = (error: unknown) => this.ledger.faults.push(error);
    TestBed.resetTestingModule().configureTestingModule({
      providers: [{ provide: ErrorHandler, useValue: { handleError } }],
    });
    this.servers = [new Server('one', count, 0), new Server('two', 4, 20)];
    this.writes = TestBed.inject(ADK_WRITES) as unknown as AdkWrites<Item>;
    this.ledger = new Ledger(this.writes, this.network, this.screens);
    for (const name of ['main', 'second']) {
      const own = name === 'main' ? { limit: 3, optimistic, ...extras } : { limit: 5 };
      const options = { name, pinnable, local: local === name, ...own };
      this.screens.push(openScreen(this.network, this.servers[0], options));
    }
    this.badges = this.servers.map((server) => {
      const badge = openScreen(this.network, server, { name: 'badge', limit: 1 });
      badge.filter.set('b', { min: 51 });
      badge.collection.writes.subscribe((event) => this.ledger.hear(server, event));
      return badge;
    });
  }

  shown(screen: Screen): Server {
    return shownServer(screen, this.ledger, this.servers);
  }

  reopen(screen: Screen): void {
    screen.close();
    this.screens[this.screens.indexOf(screen)] = openScreen(
      this.network,
      screen.server(),
      screen.options,
    );
  }

  /** The choice of `rows`, by their ids. */
  byIds(screen: Screen, rows: readonly Item[]): Choice {
    const tags = new Set(rows.map(({ tag }) => tag));
    return {
      server: this.shown(screen),
      tags,
      count: rows.length,
      target: rows.map(({ id }) => id),
    };
  }

  /** The choice that a screen's selection stands for now. */
  bySelection(screen: Screen): Choice {
    const [target, count] = [screen.selection.value(), screen.selection.count()];
    const named = this.servers.find(({ name }) => name === target.scope?.resource);
    // Ticks may be on the rows of the last server, and a choice of no rows may be on either.
    const server = (target.all && count ? undefined : named) ?? screen.server();
    if (!target.all) {
      const tags = target.ids.map((id) => this.ledger.tagOf(server, id)!);
      return { server, tags: new Set(tags.filter((tag) => screen.ticked.has(tag))), count, target };
    }
    const [bounds, unticked] = [screen.bounds(), new Set(screen.unticked)];
    const matches = (row: Item) => within(row, bounds) && !unticked.has(row.tag);
    return { server, tags: new Set(), count, matches, target };
  }

  /** Notes what the user asks for, calls the library, and checks the outcome when it comes. */
  ask(
    asked: Omit<Intent, 'writes' | 'optimistic'>,
    call: () => Promise<Outcome>,
    optimistic = asked.screen.writes.optimistic(),
  ): void {
    const intent: Intent = { ...asked, tags: new Set(asked.tags), optimistic, writes: [] };
    this.ledger.intents.push(intent);
    this.#noteMatches();
    const before = this.writes.bulk();
    this.ledger.calling = intent;
    const outcome = call();
    this.ledger.calling = undefined;
    intent.bulk = this.writes.bulk().find((bulk) => !before.includes(bulk));
    void outcome.then((result) =>
      this.ledger.guard(() => checkOutcome(intent, result, this.ledger)),
    );
  }

  /** Retries a failure through `screen`, or without one through `ADK_WRITES`. */
  retry(failure: AdkWriteError<Item>, screen?: Screen): void {
    const server = this.servers.find(({ name }) => name === failure.resource)!;
    const writes = this.ledger.of(server, failure.id);
    const isCause = ({ state, intent }: Write) =>
      state === 'failed' && intent.operation === failure.operation;
    const author = screen ?? writes.findLast(isCause)!.intent.screen;
    const tags = new Set([writes[0].tag]);
    const { operation, changes } = standingFailure(writes)!;
    // A draft that may have been stored is not shown again.
    const inDoubt = operation === 'create' && writes.some(({ request }) => isUnknown(request));
    const optimistic = (screen?.writes.optimistic() ?? true) && !inDoubt;
    this.ask(
      { screen: author, server, operation, changes, tags, count: 1 },
      () => screen?.writes.retry(failure.id) ?? this.writes.retry(failure),
      optimistic,
    );
  }

  check(): void {
    if (this.ledger.faults.length) throw this.ledger.faults[0];
    for (const screen of this.screens) checkScreen(screen, this.shown(screen), this.ledger);
    checkWrites(this.writes, this.ledger, this.servers);
    this.#noteMatches();
  }

  /** A select-all covers the rows that match at some time before they have been listed. */
  #noteMatches(): void {
    for (const { matches, tags, server, screen, writes, settled } of this.ledger.intents) {
      if (!matches || writes.length || settled) continue;
      const shown =
        screen.options.local && this.shown(screen) === server ? screen.list.items() : [];
      for (const row of [...server.rows.values(), ...shown]) if (matches(row)) tags.add(row.tag);
    }
  }
}

function checkOutcome(intent: Intent, result: Outcome, ledger: Ledger): void {
  intent.settled = true;
  const count = (state: string) => intent.writes.filter((write) => write.state === state).length;
  assert.equal(count('pending'), 0, 'a promise settled before its write');
  assert.ok(result, 'a retry found no failure');
  const [ok, failed] =
    'ok' in result! ? [+result.ok, +!result.ok] : [result!.succeeded.length, result!.failed.length];
  // Removing a draft that was never stored needs no request, and counts as done.
  const moot = intent.writes.filter(
    ({ listed }) => listed.operation === 'remove' && typeof listed.id === 'string',
  ).length;
  // A bulk write counts a failed row as written once a later write has made up for it.
  const madeUp = intent.writes.filter(
    ({ state, id, endedAt }) =>
      intent.bulk &&
      state === 'failed' &&
      ledger
        .of(intent.server, id)
        .some(
          (later) =>
            later.state === 'confirmed' &&
            later.startedAt >= endedAt &&
            later.listed.operation === intent.operation &&
            Object.entries(intent.changes).every(
              ([field, value]) => later.listed.changes[field as keyof Item] === value,
            ),
        ),
  ).length;
  assert.equal(ok + failed, count('confirmed') + count('failed'), 'a result has the wrong rows');
  assert.ok(ok >= count('confirmed'), 'an accepted write is reported as failed');
  assert.ok(ok <= count('confirmed') + moot + madeUp, 'a rejected write is reported as done');
  if ('ok' in result! || result!.error || result!.cancelled || intent.matches) return;
  assert.ok(intent.writes.length >= intent.tags.size, 'a chosen row was left out');
}
