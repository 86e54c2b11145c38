import { Directive } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { QueryClient } from '@tanstack/query-core';
import { expect, it, vi } from 'vitest';
import { AdkCache, provideAdkCache } from '@adk/state/cache';
import { AdkMutations } from '@adk/state/mutations';
import { fakeSource } from '@adk/state/testing';
import { mountCollection, rowsOf } from '../../../../tests/collection';
import { collectGarbage, Watched } from '../../../../tests/soundness/census';
import { startApp } from '../../../../tests/soundness/screen';

it('lets go of a client that was made for one element', async () => {
  const clients = new Watched();
  const client = () => {
    const made = new QueryClient();
    clients.add(made);
    return made;
  };
  @Directive({ providers: [provideAdkCache({ client, gcTime: 0 })] })
  class OwnClient {}

  const { mount, server } = await startApp();
  async function visit() {
    const ref = await mount([OwnClient]);
    await server.answer();
    expect(clients.alive()).not.toEqual([]);
    ref.destroy();
    ref.location.nativeElement.remove();
  }
  for (let round = 0; round < 3; round++) await visit();
  await vi.waitFor(async () => {
    await collectGarbage();
    expect(clients.alive()).toHaveLength(0);
  }, 10_000);
});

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
