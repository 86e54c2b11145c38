import { expect, it, vi } from 'vitest';
import { AdkCache } from '@adk/state/cache';
import { AdkLocalView, provideAdkLocalView } from '@adk/state/local';
import { AdkMutations } from '@adk/state/mutations';
import { fakeSource } from '@adk/state/testing';
import { mountCollection, range, rowsOf } from '../../../../tests/collection';

it('keeps a local view and a paged list of one resource apart, and in step', async () => {
  const source = { ...fakeSource(rowsOf(9)), key: () => '/rows' };
  const mount = (...more) =>
    mountCollection(source, {
      directives: [AdkCache, AdkMutations, ...more],
      inputs: { adkLimit: 3 },
      providers: [provideAdkLocalView({ pageSize: 3 })],
    });
  const [local, paged] = [mount(AdkLocalView), mount()];
  const shows = (...ids: number[][]) =>
    vi.waitFor(() => expect([local.list.ids(), paged.list.ids()]).toEqual(ids));
  await shows(range(1, 9), [1, 2, 3]);
  await local.inject(AdkMutations).remove(1);
  await shows(range(2, 9), [2, 3, 4]);
  await paged.inject(AdkMutations).remove(2);
  await shows(range(3, 9), [3, 4, 5]);
});
