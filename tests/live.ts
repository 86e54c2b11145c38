import type { Provider, Type } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { defer, Subject } from 'rxjs';
import { onTestFinished, vi } from 'vitest';
import { AdkList } from '@adk/state/list';
import { AdkLive, provideAdkLive, type AdkLiveEvent, type AdkLiveOptions } from '@adk/state/live';
import { AdkLoader } from '@adk/state/loader';
import { AdkLocalView } from '@adk/state/local';
import { AdkMutations } from '@adk/state/mutations';
import { AdkPagination } from '@adk/state/pagination';
import { AdkSort } from '@adk/state/sort';
import { fakeSource } from '@adk/state/testing';
import { drain, range } from './collection';
import { openCollection } from './screens';

export interface Row {
  id: number;
  name: string;
  v?: number | string;
}

export const LOCAL = [AdkList, AdkSort, AdkLoader, AdkLocalView, AdkMutations];
export const PAGED = [AdkList, AdkSort, AdkPagination, AdkLoader, AdkMutations];

export const put = (id: number, name: string, v?: Row['v']) =>
  ({ type: 'put', row: { id, name, v } }) as const;

export function useFakeTime() {
  vi.useFakeTimers({
    toFake: [
      'setTimeout',
      'clearTimeout',
      'setInterval',
      'clearInterval',
      'Date',
      'requestAnimationFrame',
      'cancelAnimationFrame',
    ],
  });
  onTestFinished(() => void vi.useRealTimers());
}

/** Lets time pass, by default one frame, and renders. */
export async function pass(milliseconds = 16) {
  TestBed.tick();
  await drain();
  await vi.advanceTimersByTimeAsync(milliseconds);
  TestBed.tick();
  await drain();
}

export function setHidden(hidden: boolean) {
  Object.defineProperty(document, 'hidden', { value: hidden, configurable: true });
  onTestFinished(() => void Reflect.deleteProperty(document, 'hidden'));
  document.dispatchEvent(new Event('visibilitychange'));
}

/** A live collection over `count` rows at version 1, with a stream that the test feeds. */
export async function setup(
  pieces: Type<object>[] = LOCAL,
  options: AdkLiveOptions<Row> & {
    count?: number;
    bindings?: Record<string, unknown>;
    providers?: Provider[];
  } = {},
) {
  const { count = 3, bindings, providers = [], ...live } = options;
  useFakeTime();
  const source = fakeSource<Row>(range(1, count).map((id) => ({ id, name: `row ${id}`, v: 1 })));
  const streams: Subject<AdkLiveEvent<Row>>[] = [];
  const changes = defer(() => streams[streams.push(new Subject()) - 1]);
  const screen = openCollection<Row>(source, {
    pieces: [...pieces, AdkLive],
    providers: [provideAdkLive(() => changes, live), providers],
    bindings,
  });
  const { collection } = screen;
  await pass();
  return {
    ...screen,
    source,
    streams,
    live: collection.piece(AdkLive),
    send: (...events: AdkLiveEvent<Row>[]) =>
      events.forEach((event) => streams.at(-1)!.next(event)),
    names: () =>
      collection
        .piece(AdkList)
        .items()
        .map(({ name }) => name),
    /** Reads of the first page. A cache also reads the next one ahead. */
    loads: () =>
      source.requests.filter(({ kind, query }) => kind === 'get' && (query?.page ?? 1) === 1)
        .length,
  };
}
