// A domain directive tested with one piece replaced.
//
// Whatever injects `AdkHttpClient` gets the mock. The real piece is constructed, but does nothing.
import { Directive, inject } from '@angular/core';
import { AdkHttpClient } from '@adk/state/http';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { mockDirective, mountDirective } from '@adk/state/testing';
import { expect, it } from 'vitest';

@Directive({
  selector: '[app-orders]',
  hostDirectives: [{ directive: AdkHttpClient, inputs: ['adkUrl'] }, AdkList, AdkLoader],
})
export class Orders {
  readonly list = inject(AdkList, { self: true });
}

it('shows the orders', async () => {
  const { directive, fixture } = mountDirective(Orders, {
    inputs: { adkUrl: '/api/orders' },
    mocks: [mockDirective(AdkHttpClient, { get: async () => ({ items: [{ id: 7 }], total: 1 }) })],
  });
  await fixture.whenStable();
  expect(directive.list.ids()).toEqual([7]);
});
