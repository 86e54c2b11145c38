import { provideHttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { describe, expect, it, vi } from 'vitest';
import { provideAdkSource } from '@adk/state';
import { ADK_WRITES } from '@adk/state/collection';
import { AdkHttpClient, httpSource } from '@adk/state/http';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkMutations } from '@adk/state/mutations';
import { AdkSelection } from '@adk/state/selection';
import { mountDirective, type AdkMountOptions } from '@adk/state/testing';
import { drain, rowsOf, type Row } from '../../../../tests/collection';

function serve() {
  TestBed.configureTestingModule({ providers: [provideHttpClient(), provideHttpClientTesting()] });
  const network = TestBed.inject(HttpTestingController);
  /** Answers the one open request, and says what it was. */
  async function answer(body: object | null, status = 200) {
    await drain();
    const open = network.expectOne(() => true);
    open.flush(body, { status, statusText: 'Reply', headers: { 'X-Total-Count': '2' } });
    await drain();
    return `${open.request.method} ${open.request.url}`;
  }
  async function open(options: AdkMountOptions = { inputs: { adkUrl: '/rows?tab=open' } }) {
    const http = options.providers ? [] : [AdkHttpClient];
    const mounted = mountDirective<AdkMutations<Row>>(AdkMutations, {
      directives: [...http, AdkList, AdkSelection, AdkLoader],
      ...options,
    });
    await answer(rowsOf(2));
    return { ...mounted, writes: mounted.directive, list: mounted.inject<AdkList<Row>>(AdkList) };
  }
  return { network, answer, open, all: TestBed.inject(ADK_WRITES) };
}

describe('after its screen is closed', () => {
  it('a write to all matching still lists its rows and completes', async () => {
    const { open, answer, all } = serve();
    const { writes, inject, destroy } = await open();
    inject(AdkSelection).selectAllMatching();
    inject(AdkSelection).deselect(1);
    const outcome = writes.removeMany(inject(AdkSelection).value());
    await drain();
    destroy();
    expect(all.bulk().map((bulk) => bulk.progress().total)).toEqual([null]);
    await answer(rowsOf(2));
    expect(await answer(null, 204)).toBe('DELETE /rows/2?tab=open');
    expect([(await outcome).succeeded, all.bulk()]).toEqual([[2], []]);
  });

  it('a bulk write that could not list its rows stays on record', async () => {
    const { open, answer, all } = serve();
    const { writes, destroy } = await open();
    void writes.removeMany({ all: true, except: [] });
    destroy();
    await answer({}, 500);
    expect(all.bulk().map((bulk) => bulk.progress().error?.status)).toEqual([500]);
    all.dismiss();
    expect(all.bulk()).toEqual([]);
  });

  it('a write is listed with its row while pending and once failed, and can be retried', async () => {
    const { open, answer, all } = serve();
    const { writes, destroy } = await open();
    void writes.update(1, { name: 'A' });
    destroy();
    const write = { resource: '/rows?tab=open', id: 1, changes: { name: 'A' }, row: rowsOf(1)[0] };
    expect(JSON.parse(JSON.stringify(all.pending()))).toEqual([
      { ...write, operation: 'update', query: {} },
    ]);
    await answer({}, 500);
    expect([all.pending(), all.failed()]).toMatchObject([[], [{ ...write, outcome: 'refused' }]]);

    const [failure] = all.failed();
    const [first, second] = [all.retry(failure), all.retry(failure)];
    expect(await answer(null, 204)).toBe('PATCH /rows/1?tab=open');
    expect([await first, await second, all.failed()]).toEqual([{ ok: true, id: 1 }, null, []]);
  });

  it('the screen that opens next shows the pending edit, and then its failure', async () => {
    const { open, network } = serve();
    const first = await open();
    void first.writes.update(1, { name: 'A' });
    const save = network.expectOne({ method: 'PATCH' });
    first.destroy();
    const { list, writes } = await open();
    expect([list.get(1)?.name, writes.pending(1)]).toEqual(['A', true]);
    save.flush({}, { status: 500, statusText: 'Error' });
    await drain();
    expect([list.get(1)?.name, writes.error(1)?.changes]).toEqual(['row 1', { name: 'A' }]);
  });
});

describe('after the URL has changed', () => {
  it('a queued write goes to the URL that it was made on', async () => {
    const { open, answer, network } = serve();
    const { writes, setInputs } = await open();
    void writes.update(1, { name: 'A' });
    const queued = writes.update(1, { name: 'B' });
    setInputs({ adkUrl: '/rows?tab=all' });
    network.expectOne('/rows?tab=all').flush(rowsOf(2));
    expect([await answer(null, 204), await answer(null, 204)]).toEqual(
      Array(2).fill('PATCH /rows/1?tab=open'),
    );
    expect((await queued).ok).toBe(true);
    // The other tab selects from the same rows.
    expect(await answer(rowsOf(2))).toBe('GET /rows?tab=all');
  });

  it("a queued write fails where it would bypass a team's own method", async () => {
    const { open, answer, all } = serve();
    const url = signal('/a');
    const update = vi.fn(
      () => new Promise<undefined>((resolve) => queueMicrotask(() => resolve(undefined))),
    );
    const { writes } = await open({
      providers: [provideAdkSource(() => ({ ...httpSource({ url }), update }))],
    });
    void writes.update(1, { name: 'A' });
    void writes.update(1, { name: 'B' });
    url.set('/b');
    TestBed.tick();
    expect(await answer(rowsOf(2))).toBe('GET /b');
    expect(update).toHaveBeenCalledOnce();
    expect(all.failed()).toMatchObject([{ resource: '/a', changes: { name: 'B' } }]);
  });
});
