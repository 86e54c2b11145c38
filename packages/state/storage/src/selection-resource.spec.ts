import { Directive, inject, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { provideAdkSource } from '@adk/state';
import { provideAdkHook, provideAdkState } from '@adk/state/collection';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkSelection } from '@adk/state/selection';
import { AdkPersist, provideAdkPersist } from '@adk/state/storage';
import { fakeSource, mountDirective } from '@adk/state/testing';
import { afterEach, describe, expect, it } from 'vitest';
import { drain, rowsOf } from '../../../../tests/collection';
import { SELECTION } from '../fixtures/format-1-state';

@Directive({ hostDirectives: [AdkList, AdkLoader, AdkSelection, AdkPersist] })
class Rows {
  selection = inject(AdkSelection);
  persist = inject(AdkPersist);
}

const stored = (key = 'k') => JSON.parse(localStorage.getItem(`adk:${key}`) ?? '{}').state;
const store = (state: object, key = 'k') =>
  localStorage.setItem(`adk:${key}`, JSON.stringify({ adk: 1, version: 1, state }));

async function settle() {
  for (let round = 0; round < 2; round++) {
    TestBed.tick();
    await drain();
  }
  window.dispatchEvent(new Event('pagehide'));
}

/** `saveUrl` makes the source's key a saved state, and `linkedUrl` sets it as a link would. */
async function open(initial: string, { saveUrl = false, linkedUrl = '' } = {}) {
  const url = signal(initial);
  const source = fakeSource(rowsOf(3));
  const mounted = mountDirective(Rows, {
    providers: [
      provideAdkSource(() => ({ get: source.get, key: url })),
      provideAdkPersist({ include: saveUrl ? ['selection', 'state'] : ['selection'] }),
      provideAdkState(() => ({ name: 'url', value: url, parse: String })),
      provideAdkHook('onStart', () => {
        const persist = inject(AdkPersist);
        return (stage) => {
          if (stage === 'defaults') persist.setKey('k');
          if (stage === 'link' && linkedUrl) url.set(linkedUrl);
        };
      }),
    ],
  });
  await settle();
  const { selection, persist } = mounted.directive;
  return { url, source, selection, persist, destroy: mounted.destroy };
}

afterEach(() => {
  TestBed.resetTestingModule();
  localStorage.clear();
});

it('writes the selection sample, and opens it on its own source only', async () => {
  const first = await open('/a');
  first.selection.select(1, 'b');
  first.destroy();
  expect(localStorage.getItem('adk:k')).toBe(SELECTION);
  const other = await open('/b');
  expect([other.selection.ids(), other.persist.error()]).toEqual([[], null]);
  expect((await open('/a')).selection.ids()).toEqual([1, 'b']);
});

it('keeps the ticks of two tabs on different sources apart', async () => {
  const [a, b] = [await open('/a'), await open('/b')];
  a.selection.select(1);
  await settle();
  expect(b.selection.ids()).toEqual([]);
  b.selection.select(2);
  await settle();
  expect([a.selection.ids(), b.selection.ids()]).toEqual([[1], [2]]);
  b.persist.clear();
  expect(stored()).toBeUndefined();
});

it('saves a waiting tick under the source that it was made on', async () => {
  const { selection, url } = await open('/a');
  selection.select(1);
  TestBed.tick();
  url.set('/b');
  await settle();
  expect([selection.ids(), stored()]).toEqual([[], { selection: [1], selectionResource: '/a' }]);
});

it("does not save a tick on the old source's rows under the new source", async () => {
  const { selection, url, source } = await open('/a');
  source.hold();
  url.set('/b');
  await settle();
  selection.select(1);
  await settle();
  expect(stored()).toBeUndefined();
});

it('opens an entry without a resource, but does not carry it to the next source', async () => {
  store({ selection: [1] });
  const { selection, url } = await open('/a');
  expect(selection.ids()).toEqual([1]);
  url.set('/b');
  await settle();
  expect(selection.ids()).toEqual([]);
});

it.each([
  ['/a', { linkedUrl: '/b' }, []],
  ['/b', { linkedUrl: '/b' }, [1]],
  ['/a', { saveUrl: true }, []],
  ['/b', { saveUrl: true }, [1]],
])('checks ticks from %s against a source chosen by %j', async (resource, options, ids) => {
  store({ 'state.url': '/b', selection: [1], selectionResource: resource });
  expect((await open('/a', options)).selection.ids()).toEqual(ids);
});

describe.each([{ selectionResource: '/b' }, {}])(
  'a key that changes with a slow source, %j',
  (saved) => {
    it.each(['key first', 'source first', 'key function'])(
      'restores its ticks: %s',
      async (order) => {
        store({ selection: [2], ...saved }, '/b');
        const { selection, persist, url, source } = await open('/a');
        persist.setKey(order === 'key function' ? url : '/a');
        selection.select(1);
        await settle();
        source.hold();
        if (order === 'key first') persist.setKey('/b');
        url.set('/b');
        if (order === 'source first') persist.setKey('/b');
        await settle();
        expect(selection.ids()).toEqual([2]);
        source.releaseAll();
        await settle();
        expect([selection.ids(), stored('/b').selection]).toEqual([[2], [2]]);
        expect(stored('/a')).toEqual({ selection: [1], selectionResource: '/a' });
      },
    );
  },
);
