// Prints the heap while a screen with every piece is opened and closed, and while it takes in live changes.
import { setImmediate } from 'node:timers/promises';
import { getHeapCodeStatistics, writeHeapSnapshot } from 'node:v8';
import { LocationStrategy } from '@angular/common';
import { HttpBackend, provideHttpClient } from '@angular/common/http';
import { MockLocationStrategy } from '@angular/common/testing';
import { ApplicationRef, createComponent, type ComponentRef } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideRouter } from '@angular/router';
import { afterEach, expect, it, vi } from 'vitest';
import { AdkExport } from '@adk/state/export';
import { AdkFilter } from '@adk/state/filter';
import { jsonServerV0Dialect, provideAdkHttp } from '@adk/state/http';
import { AdkList } from '@adk/state/list';
import { AdkMutations } from '@adk/state/mutations';
import { AdkOutbox } from '@adk/state/offline';
import { AdkSelection } from '@adk/state/selection';
import { AdkSort } from '@adk/state/sort';
import { collectGarbage } from '../../tests/soundness/census';
import { Screen } from './screen';
import { Server } from './server';

const VISITS = Number(process.env['VISITS'] ?? 1000);
const MINUTES = Number(process.env['MINUTES'] ?? 60);
/** Changes come in bursts of this many, every five seconds. */
const BURST = 200;
/** The most that the heap may grow in the second half of a run, in kB. */
const ALLOWED = 500;

/** A browser's history is not on the page's heap, unlike the mock's. */
class NoHistory extends MockLocationStrategy {
  override pushState(): void {}
  override replaceState(): void {}
}

afterEach(() => vi.useRealTimers());

function start(server: Server): void {
  vi.useFakeTimers();
  localStorage.clear();
  TestBed.configureTestingModule({
    providers: [
      provideHttpClient(),
      { provide: HttpBackend, useValue: server },
      provideAdkHttp({ dialect: jsonServerV0Dialect() }),
      provideRouter([{ path: '**', children: [] }]),
      { provide: LocationStrategy, useFactory: () => new NoHistory() },
    ],
  });
}

/** Lets time pass. Angular renders on the fake clock too. */
async function pass(milliseconds: number): Promise<void> {
  await vi.advanceTimersByTimeAsync(milliseconds);
  for (let turn = 0; turn < 20; turn++) await setImmediate();
}

async function open(server: Server, version?: string): Promise<ComponentRef<Screen>> {
  const app = TestBed.inject(ApplicationRef);
  const screen = createComponent(Screen, { environmentInjector: app.injector });
  const inputs = { changes: server.changes, version, recordId: server.newest.id };
  for (const [name, value] of Object.entries(inputs)) screen.setInput(name, value);
  document.body.append(screen.location.nativeElement);
  app.attachView(screen.hostView);
  await pass(100);
  for (const { collection } of screen.instance.lists()) {
    collection.piece(AdkSort).toggle('name');
    collection.piece(AdkFilter).setSearch('row');
  }
  await pass(1000);
  return screen;
}

/** In kB, without compiled code and its metadata, which grow as the engine optimizes. */
async function heap(): Promise<number> {
  await collectGarbage();
  const { code_and_metadata_size: code, bytecode_and_metadata_size: bytecode } =
    getHeapCodeStatistics();
  return Math.round((process.memoryUsage().heapUsed - code - bytecode) / 1000);
}

/** Runs `step` `count` times, and prints the heap after each tenth of them. */
async function measure(unit: string, count: number, step: () => Promise<void>): Promise<void> {
  const sizes: number[] = [];
  console.log(`\n| ${unit} | Heap, kB | Change |\n| --: | --: | --: |`);
  for (let done = 0; sizes.length < 10;) {
    for (; done < (count * (sizes.length + 1)) / 10; done++) await step();
    const size = await heap();
    console.log(`| ${done} | ${size} | ${size - (sizes.at(-1) ?? size)} |`);
    sizes.push(size);
    if (process.env['SNAPSHOTS'] && sizes.length % 5 === 0) {
      writeHeapSnapshot(`${process.env['SNAPSHOTS']}/${unit}, ${done}.heapsnapshot`);
    }
  }
  expect.soft(sizes[9] - sizes[4], 'kB gained in the second half').toBeLessThan(ALLOWED);
}

it('opens, uses and closes a screen', async () => {
  const server = new Server(4, true);
  start(server);
  await measure('Visits', VISITS, async () => {
    const screen = await open(server, 'version');
    const lists = screen.instance.lists().map(({ collection }) => collection);
    server.churn(5);
    await pass(1000);
    for (const list of lists) {
      const [id] = list.piece(AdkList).ids();
      list.piece(AdkSelection).select(id);
      void list.piece(AdkMutations).update(id, { total: -1 });
    }
    void lists[1].piece(AdkExport).csv();
    await pass(100);
    await pass(100);
    expect(lists[0].piece(AdkOutbox).storageProblem()).toBeFalsy();
    expect(screen.instance.record().status()).toBe('resolved');
    screen.destroy();
    screen.location.nativeElement.remove();
    await pass(10_000);
  });
  expect(server.counts['PATCH']).toBe(VISITS * 4);
});

it.each(['with', 'without'])('takes in live changes %s a version field', async (kind) => {
  const server = new Server(500, kind === 'with');
  start(server);
  const screen = await open(server, kind === 'with' ? 'version' : undefined);
  await measure(`Minutes ${kind} versions`, MINUTES, async () => {
    for (let second = 0; second < 60; second += 5) {
      server.churn(BURST);
      await pass(5000);
    }
  });
  await pass(5000);
  const grouped = screen.instance.lists()[1].collection.piece(AdkList);
  expect([grouped.count(), grouped.get(server.newest.id)]).toEqual([500, server.newest]);
  expect(screen.location.nativeElement.querySelectorAll('tbody tr').length).toBeGreaterThan(2);
});
