import { TestBed } from '@angular/core/testing';
import { expect, it } from 'vitest';
import { AdkCache, provideAdkCache } from '@adk/state/cache';
import { AdkMutations } from '@adk/state/mutations';
import { fakeSource } from '@adk/state/testing';
import { mountCollection, rowsOf } from '../../../../tests/collection';

it('serves no answer from before a write that a screen without a cache made', async () => {
  TestBed.configureTestingModule({ providers: [provideAdkCache({ staleTime: Infinity })] });
  const source = fakeSource(rowsOf(2));
  async function open(piece) {
    const mounted = mountCollection(source, { directives: [piece] });
    await mounted.fixture.whenStable();
    return mounted;
  }
  (await open(AdkCache)).destroy();
  await (await open(AdkMutations)).inject(AdkMutations).remove(1);
  expect((await open(AdkCache)).list.ids()).toEqual([2]);
});
