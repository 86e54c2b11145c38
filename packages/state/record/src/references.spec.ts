import {
  ApplicationRef,
  Component,
  computed,
  effect,
  Injector,
  runInInjectionContext,
  signal,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { AdkError, provideAdkSource, type AdkSource, type ID } from '@adk/state';
import { createAdkCollection } from '@adk/state/collection';
import { AdkList } from '@adk/state/list';
import { AdkMutations } from '@adk/state/mutations';
import { adkReferences, type AdkReferencesOptions } from '@adk/state/record';
import { fakeSource } from '@adk/state/testing';
import { ADK_TABLE, type AdkColumn } from '@adk/state/ui/table';
import { drain } from '../../../../tests/collection';
import { collectGarbage } from '../../../../tests/soundness/census';

interface Customer {
  id: number;
  name: string;
}

const customers = (hold = false) =>
  fakeSource<Customer>(
    Array.from({ length: 30 }, (_, id) => ({ id, name: `C${id}` })),
    { hold, ignoreAbort: true },
  );

async function settle() {
  for (let round = 0; round < 3; round++) {
    TestBed.tick();
    await drain();
  }
}

function setup(source: AdkSource<Customer>, options?: AdkReferencesOptions<Customer>) {
  const injector = Injector.create({ providers: [], parent: TestBed.inject(Injector) });
  const references = runInInjectionContext(injector, () => adkReferences(source, options));
  /** Reads `id` as a template would, and lists what each run saw. */
  const show = (id: ID) => {
    const seen: string[] = [];
    effect(() => void seen.push(references.get(id)?.name ?? references.status(id)), { injector });
    return seen;
  };
  return { references, show, injector };
}

const screenOn = (source: AdkSource<Customer>) =>
  TestBed.runInInjectionContext(() =>
    createAdkCollection<Customer>({
      pieces: [AdkList, AdkMutations],
      providers: [provideAdkSource(() => source)],
    }),
  );

describe('adkReferences', () => {
  it('fills and updates the cells of 50 rows with one request each time', async () => {
    const source = customers();
    @Component({
      imports: [ADK_TABLE, AdkList],
      template: `
        <table adk-table adk-list [adkItems]="orders" [adkColumns]="columns">
          <ng-template adkCell="link" let-order>{{ names.get(order.by)?.name }}</ng-template>
        </table>
      `,
    })
    class Orders {
      names = adkReferences(source);
      orders = Array.from({ length: 50 }, (_, id) => ({ id, by: id % 20 }));
      columns: AdkColumn<{ id: number; by: number }>[] = [
        { key: 'by', format: ({ by }) => this.names.get(by)?.name ?? '…' },
        { key: 'link' },
      ];
    }
    const fixture = TestBed.createComponent(Orders);
    const cells = (row: number) =>
      [...fixture.nativeElement.querySelectorAll('tbody tr')[row].cells].map((cell) =>
        cell.textContent.trim(),
      );
    await fixture.whenStable();
    expect(cells(41)).toEqual(['C1', 'C1']);
    expect(source.requests.map(({ ids }) => ids?.length)).toEqual([20]);

    await screenOn(source).piece(AdkMutations).update(1, { name: 'Acme' });
    await fixture.whenStable();
    expect([cells(1), cells(41)].flat()).toEqual(['Acme', 'Acme', 'Acme', 'Acme']);
    expect(source.requests.filter(({ kind }) => kind === 'getMany')).toHaveLength(2);
  });

  it('asks once for both spellings of an id, and never for a blank or temporary one', async () => {
    const source = customers();
    const { references } = setup(source);
    const ids = [1, '1', 0, null, undefined, '', 'adk-temp-x'];
    const statuses = computed(() => ids.map(references.status).join());
    expect(statuses()).toBe('loading,loading,loading,idle,idle,idle,idle');
    await settle();
    expect(statuses()).toBe('resolved,resolved,resolved,idle,idle,idle,idle');
    expect(source.requests.map(({ ids }) => ids)).toEqual([[1, 0]]);
  });

  it('wakes only the readers of an id', async () => {
    const { show } = setup(customers());
    const first = show(1);
    await settle();
    show(2);
    await settle();
    expect(first).toEqual(['loading', 'C1']);
  });

  it.each(['getMany', 'getOne'])('remembers a missing row, with only %s', async (method) => {
    const source = customers();
    const { show } = setup({ ...source, [method === 'getOne' ? 'getMany' : 'getOne']: undefined });
    const seen = [show(1), show(99)];
    await settle();
    const { length } = source.requests;
    seen.push(show(99));
    await settle();
    expect(seen.map((each) => each.at(-1))).toEqual(['C1', 'missing', 'missing']);
    expect(source.requests).toHaveLength(length);
  });

  it('stays failed until it is refreshed, and keeps a row whose refresh fails', async () => {
    const source = customers();
    const { references, show } = setup(source);
    source.failNext();
    const seen = show(1);
    await settle();
    expect([references.error(1)?.status, source.requests.length]).toEqual([500, 1]);
    references.refresh();
    await settle();
    expect(seen).toEqual(['loading', 'error', 'loading', 'C1']);
    source.failNext();
    references.refresh();
    await settle();
    expect([seen.at(-1), references.status(1)]).toEqual(['C1', 'error']);
  });

  it.each(['time', 'network'])('asks again after an outage, prompted by the %s', async (sign) => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'], shouldAdvanceTime: true });
    onTestFinished(() => void vi.useRealTimers());
    const source = customers();
    const getMany = vi.fn(source.getMany).mockRejectedValueOnce(new AdkError('network', 'Down.'));
    const { show, injector } = setup({ ...source, getMany });
    const seen = show(3);
    await settle();
    expect(seen.at(-1)).toBe('error');
    if (sign === 'time') vi.advanceTimersByTime(5000);
    else window.dispatchEvent(new Event('online'));
    await settle();
    expect([...new Set(seen)]).toEqual(['loading', 'error', 'C3']);

    getMany.mockRejectedValue(new AdkError('network', 'Down.'));
    show(4);
    await settle();
    injector.destroy();
    vi.advanceTimersByTime(5000);
    await settle();
    expect(getMany).toHaveBeenCalledTimes(3);
  });

  it('reads once more for many changes during a slow read, and only the rows in use', async () => {
    const source = customers();
    const { references, show } = setup(source);
    const screen = screenOn(source);
    const seen = show(1);
    await references.load([2]);
    await settle();
    const before = source.requests.length;
    for (const name of ['A', 'B', 'C']) {
      source.hold(false);
      await source.update(1, { name });
      source.hold();
      screen.apply({ type: 'put', row: { id: 1, name } });
      await settle();
    }
    expect(seen.at(-1)).toBe('C1');
    source.hold(false);
    source.releaseAll();
    await settle();
    expect(seen.at(-1)).toBe('C');
    expect(source.requests.slice(before).flatMap(({ ids }) => ids ?? [])).toEqual([1, 1]);
  });

  it('drops its rows and late replies when the key changes', async () => {
    const tenant = signal<'a' | 'b'>('a');
    const sources = { a: customers(true), b: fakeSource([{ id: 1, name: 'Other' }]) };
    const { references, show } = setup({
      ...sources.a,
      key: tenant,
      getMany: (ids, options) => sources[tenant()].getMany(ids, options),
    });
    const seen = show(1);
    const loading = references.load([1]).catch((error) => error.name);
    await settle();
    tenant.set('b');
    await settle();
    sources.a.releaseAll();
    await settle();
    expect(seen).toEqual(['loading', 'loading', 'Other']);
    expect(await loading).toBe('AbortError');
  });

  it('keeps the app unstable during a read, until it is destroyed', async () => {
    const source = customers(true);
    const { references, injector } = setup(source);
    let stable = false;
    TestBed.inject(ApplicationRef).isStable.subscribe((now) => (stable = now));
    references.get(1);
    await settle();
    expect(stable).toBe(false);
    injector.destroy();
    references.get(2);
    await TestBed.inject(ApplicationRef).whenStable();
    expect(source.requests.map(({ aborted }) => aborted)).toEqual([true]);
  });

  it('loads rows in the order asked, rejects on a failure and asks again', async () => {
    const source = customers();
    const { references } = setup(source, { keep: 1 });
    source.failNext();
    await expect(references.load([2, 1])).rejects.toMatchObject({ status: 500 });
    const rows = await references.load([2, null, 99, 1]);
    expect(rows.map((row) => row?.name)).toEqual(['C2', undefined, undefined, 'C1']);
    expect(source.requests).toHaveLength(2);
  });

  it('lets go of old rows, but not of those that are shown', async () => {
    const { references, show } = setup(customers(), { keep: 2 });
    [1, 2, 3].forEach(show);
    await settle();
    await references.load([4, 5, 6]);
    await settle();
    await collectGarbage();
    const held = [6, 5, 4, 3, 2, 1].filter((id) => references.get(id));
    expect(held).toEqual([6, 5, 3, 2, 1]);
  });

  it('reports rows without an id, and finds them by idOf', async () => {
    const getMany = async () => [{ name: 'x' } as Customer];
    const source = { ...customers(), getMany };
    await expect(setup(source).references.load(['x'])).rejects.toThrow('without an id');
    const { references } = setup(source, { idOf: ({ name }) => name });
    expect(await references.load(['x'])).toEqual([{ name: 'x' }]);
  });

  it('names a mistake', () => {
    expect(() => setup({ get: customers().get })).toThrow('Give it getMany or getOne.');
    expect(() => setup(customers(), { keep: 0 })).toThrow('keep is 0');
    expect(() => setup(customers()).references.get({} as ID)).toThrow('id is an object');
  });
});
