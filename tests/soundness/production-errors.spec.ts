import { provideHttpClient } from '@angular/common/http';
import { isDevMode, type Type } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { expect, it, vi } from 'vitest';
import { provideAdkCache } from '@adk/state/cache';
import { AdkFilter } from '@adk/state/filter';
import { AdkHttpClient, httpSource } from '@adk/state/http';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkLocalView } from '@adk/state/local';
import { AdkMutations } from '@adk/state/mutations';
import { AdkPagination } from '@adk/state/pagination';
import { provideAdkUrlSync } from '@adk/state/router';
import { AdkSelection } from '@adk/state/selection';
import { AdkSort } from '@adk/state/sort';
import { provideAdkPersist } from '@adk/state/storage';
import { fakeSource, mountDirective } from '@adk/state/testing';
import { provideAdkLabels } from '@adk/state/ui/controls';
import { AdkTable } from '@adk/state/ui/table';
import { mountCollection, rowsOf } from '../collection';

// Before the imports, as a production build has it.
vi.hoisted(() => vi.stubGlobal('ngDevMode', false));

const piece = <T>(type: Type<T>, inputs = {}, directives: Type<object>[] = []) =>
  mountDirective(type, { inputs, directives }).directive;
const writer = (source: object) =>
  mountCollection(source as never, { directives: [AdkMutations] }).inject(AdkMutations);
const http = () => TestBed.runInInjectionContext(() => httpSource({ url: '/rows' }));

it('runs in production mode', () => {
  expect(isDevMode()).toBe(false);
});

it.each<[string, string, () => unknown]>([
  ['AdkList', 'NaN', () => piece(AdkList).add({ id: NaN })],
  ['AdkSelection', 'null', () => piece(AdkSelection).select(null as never)],
  ['AdkPagination', '1.5', () => piece(AdkPagination).goTo(1.5)],
  ['AdkSort', '"up"', () => piece(AdkSort).set([{ key: 'name', direction: 'up' as never }])],
  ['AdkFilter', '7', () => piece(AdkFilter).setSearch(7 as never)],
  ['AdkHttpClient', '" "', () => piece(AdkHttpClient, { adkUrl: ' ' }).get()],
  ['httpSource', '".."', () => http().remove('..')],
  ['AdkLoader', 'AdkList', () => piece(AdkLoader)],
  ['AdkLoader', 'source', () => piece(AdkLoader, {}, [AdkList])],
  ['AdkLocalView', 'AdkList', () => piece(AdkLocalView)],
  ['AdkMutations', 'NaN', () => writer(fakeSource([])).remove(NaN)],
  ['AdkMutations', 'remove', () => writer({ get: fakeSource([]).get }).remove(1)],
  ['AdkTable', '"name"', () => piece(AdkTable, { adkColumns: 'name' }, [AdkList])],
  ['provideAdkCache', '-1', () => provideAdkCache({ staleTime: -1 })],
  ['provideAdkUrlSync', '"filter"', () => provideAdkUrlSync({ prefix: 'filter' })],
  ['provideAdkPersist', '"disk"', () => provideAdkPersist({ storage: 'disk' as never })],
  ['provideAdkLabels', '7', () => provideAdkLabels({ nextPage: 7 as never })],
])('%s names itself and %s in a whole sentence', (owner, value, act) => {
  TestBed.configureTestingModule({ providers: [provideHttpClient()] });
  expect(act).toThrow(
    expect.objectContaining({
      message: expect.toSatisfy(
        (text: string) =>
          text.startsWith(`${owner}: `) &&
          text.includes(value) &&
          /\.\s?$/.test(text) &&
          !/undefined|false/.test(text),
      ),
    }),
  );
});

it('keeps the documented messages of the first and the last page', () => {
  const pages = piece(AdkPagination);
  expect(() => pages.next()).toThrow('You are already on the last page');
  expect(() => pages.previous()).toThrow('You are already on the first page');
});

it('keeps the messages that a user is shown', async () => {
  const source = fakeSource(rowsOf(3));
  const { loader } = mountCollection(source);
  await loader.load();
  source.failNext(new TypeError('secret'));
  await loader.load();
  expect(loader.error()?.message).toBe('The request failed unexpectedly.');
  vi.spyOn(source, 'get').mockResolvedValue({ items: [{ name: 'no id' } as never], total: 1 });
  await loader.load();
  expect(loader.error()?.message).toMatch(/row without an id/);
});
