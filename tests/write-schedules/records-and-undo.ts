import assert from 'node:assert/strict';
import { ErrorHandler } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import fc from 'fast-check';
import { vi } from 'vitest';
import type { ID } from '@adk/state';
import { ADK_WRITES } from '@adk/state/collection';
import { AdkRecord } from '@adk/state/record';
import { AdkUndo } from '@adk/state/undo';
import { openCollection, render } from '../screens';
import { errorOf, FIELDS, Network, Server, type Item, type Request } from './network';
import { openScreen } from './screen';

const ROWS = 5;
/** After these alone, undoing every step must restore the server. */
const REVERSIBLE = [
  ...['edit', 'edit', 'editMany', 'remove', 'removeMany', 'create', 'undo', 'undo', 'redo'],
  ...['handle', 'deliver', 'deliverAll', 'deliverAll', 'deliverAll', 'open', 'refresh'],
];
const ALL = [
  ...REVERSIBLE,
  'save',
  'save',
  'removeRecord',
  'colleague',
  'colleague',
  'refuse',
  'wait',
  'undo',
];

const stepsOf = (names: string[]) =>
  fc.array(fc.tuple(fc.constantFrom(...names), fc.nat(99), fc.nat(99)), {
    maxLength: 40,
    size: 'max',
  });

/** A list with an undo history, a record on the same server, and a colleague. */
class Desk {
  readonly network = new Network();
  readonly server = new Server('one', ROWS, 0);
  readonly faults: unknown[] = [];
  readonly screen;
  readonly detail;
  readonly record;
  readonly history;
  readonly writes;
  /** The fields, as `id field`, that the colleague has changed and the user has not typed in since. */
  readonly theirs = new Set<string>();
  #value = 1000;
  /** Where the user typed last, which is where a colleague's change matters most. */
  #lastTyped: readonly [ID, string] = [1, 'a'];

  constructor(local: boolean) {
    const handleError = (error: unknown) => this.faults.push(error);
    TestBed.resetTestingModule().configureTestingModule({
      providers: [{ provide: ErrorHandler, useValue: { handleError } }],
    });
    const options = { name: 'list', limit: 50, local, directives: [AdkUndo] };
    this.screen = openScreen(this.network, this.server, options);
    this.history = this.screen.collection.piece(AdkUndo);
    this.detail = openCollection(
      this.network.source(() => this.server, this, false),
      {
        pieces: [AdkRecord],
        bindings: { adkId: 1 },
      },
    );
    this.record = this.detail.collection.piece(AdkRecord);
    this.writes = TestBed.inject(ADK_WRITES);
    this.network.onWrite = (request) => this.#checkWrite(request);
  }

  take([name, x, y]: [string, number, number]): void {
    const { list, writes, collection } = this.screen;
    const ids = list.ids();
    const id = ids[x % ids.length] as ID | undefined;
    const some = ids.filter((_, index) => (y >> index) & 1);
    const request = this.network.open[x % this.network.open.length] as Request | undefined;
    const field = FIELDS[y % 2];
    const typed = (rows: readonly ID[]): Partial<Item> => {
      for (const each of rows) this.theirs.delete(`${writes.currentId(each)} ${field}`);
      this.#lastTyped = [rows[0] ?? 1, field];
      return { [field]: this.#value++ };
    };
    const shown = this.record.value();

    if (name === 'edit' && id) void writes.update(id, typed([id]));
    if (name === 'editMany') void writes.updateMany(some, typed(some));
    if (name === 'remove' && id) void writes.remove(id);
    if (name === 'removeMany') void writes.removeMany(some);
    if (name === 'create') void writes.create({ tag: this.#value++, a: 0, b: 0 });
    if (name === 'save' && shown) void this.record.save(typed([shown.id]));
    if (name === 'removeRecord' && shown) void this.record.remove();
    if (name === 'open') this.record.id.set(id ?? 1);
    if (name === 'undo' || name === 'redo') this.history[name]();
    if (name === 'refresh') void (y % 2 ? collection : this.detail.collection).refresh();
    if (name === 'wait') vi.advanceTimersByTime(y * 60);
    if (name === 'handle') request?.handle();
    if (name === 'deliver') request?.deliver();
    if (name === 'deliverAll') for (const each of this.network.open) each.deliver();
    if (name === 'refuse' && request && !request.handled) request.deliver(errorOf(500));
    if (name === 'colleague')
      this.#colleagueEdits(...(x % 4 ? this.#lastTyped : ([(y % ROWS) + 1, field] as const)));
  }

  /** Answers every request. With `wait`, it also lets the removals go. */
  async rest(wait: boolean): Promise<void> {
    for (let quiet = 0, round = 0; quiet < 2; round++) {
      assert.ok(round < 300, 'the requests never end');
      await render();
      const { open } = this.network;
      quiet = open.length ? 0 : quiet + 1;
      if (!open.length && wait) vi.advanceTimersByTime(10_000);
      for (const request of open.reverse()) request.deliver();
    }
  }

  checkScreens(): void {
    const { list, loader, writes } = this.screen;
    assert.deepEqual(this.writes.pending(), [], 'a write never ended');
    const byId = (a: Item, b: Item) => +a.id - +b.id;
    if (!loader.error())
      assert.deepEqual(list.items().toSorted(byId), [...this.server.rows.values()]);
    if (this.record.status() === 'error') return;
    assert.deepEqual(
      this.record.value(),
      this.server.rows.get(writes.currentId(this.record.id()!)),
    );
  }

  #colleagueEdits(id: ID, field: string): void {
    const row = this.server.rows.get(id);
    // Without versions, a change between an undo's read and its write cannot be noticed.
    if (!row || this.screen.writes.pending(id)) return;
    this.theirs.add(`${id} ${field}`);
    const changed = this.server.put({ ...row, [field]: this.#value++ });
    this.screen.collection.apply({ type: 'put', row: changed });
  }

  #checkWrite({ call: { kind, id, changes = {} } }: Request): void {
    const lost = Object.keys(changes).find((field) => this.theirs.has(`${id} ${field}`));
    if (lost) this.faults.push(new Error(`the colleague's ${lost} of row ${id} was overwritten`));
    if (kind === 'remove' && this.screen.list.has(id!))
      this.faults.push(new Error(`row ${id} is on screen, but was removed`));
  }
}

async function play(
  local: boolean,
  steps: [string, number, number][],
  finish: (desk: Desk) => Promise<void>,
): Promise<void> {
  const desk = new Desk(local);
  try {
    await desk.rest(false);
    for (const step of steps) {
      desk.take(step);
      // Some steps follow each other with nothing between them.
      if (step[2] % 5 !== 4) await render();
    }
    await finish(desk);
    if (desk.faults.length) throw desk.faults[0];
  } finally {
    desk.screen.close();
    desk.detail.close();
    vi.clearAllTimers();
  }
}

/**
 * Plays random schedules of writes from a list and a record, with undo, redo and a colleague's
 * changes. Both screens must end equal to the server, and undoing everything must restore it.
 */
export async function checkUndoSchedules(numRuns: number, seed = 15): Promise<void> {
  const agree = async (desk: Desk) => {
    await desk.rest(true);
    desk.checkScreens();
  };
  const restore = async (desk: Desk) => {
    while (desk.history.canUndo()) desk.history.undo();
    await agree(desk);
    assert.deepEqual(desk.server.rows, new Server('one', ROWS, 0).rows);
    assert.deepEqual(desk.writes.failed(), []);
  };
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  try {
    for (const [names, finish] of [
      [ALL, agree],
      [REVERSIBLE, restore],
    ] as const) {
      const property = fc.asyncProperty(fc.boolean(), stepsOf(names), (local, steps) =>
        play(local, steps, finish),
      );
      await fc.assert(property, { seed, numRuns });
    }
  } finally {
    vi.useRealTimers();
  }
}
