// Not run on Angular 21.0, whose debugging tools keep every destroyed root effect in development.
import { Directive } from '@angular/core';
import { QueryClient } from '@tanstack/query-core';
import { expect, it, vi } from 'vitest';
import { provideAdkCache } from '@adk/state/cache';
import { collectGarbage, Watched } from './census';
import { startApp } from './screen';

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
