// @vitest-environment node
import { Component, ErrorHandler, inject } from '@angular/core';
import { bootstrapApplication, type BootstrapContext } from '@angular/platform-browser';
import { provideServerRendering, renderApplication } from '@angular/platform-server';
import { expect, it, vi } from 'vitest';
import { provideAdkSource } from '@adk/state';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkMutations } from '@adk/state/mutations';
import { AdkPagination } from '@adk/state/pagination';
import { AdkSelection } from '@adk/state/selection';
import { AdkBulkRemove, AdkSelectionBar } from '@adk/state/ui';

@Component({
  selector: 'app-root',
  hostDirectives: [AdkList, AdkSelection, AdkPagination, AdkLoader, AdkMutations],
  providers: [provideAdkSource(() => ({ get: async () => ({ items: [{ id: 1 }], total: 30 }) }))],
  imports: [AdkSelectionBar, AdkBulkRemove],
  template: `<adk-selection-bar><button adk-bulk-remove>Delete</button></adk-selection-bar>`,
})
class Page {
  constructor() {
    inject(AdkSelection).select(1, 12);
  }
}

it('renders on a server', async () => {
  const handleError = vi.fn();
  vi.stubGlobal('ngServerMode', true);
  const providers = [
    provideServerRendering(),
    { provide: ErrorHandler, useValue: { handleError } },
  ];
  const start = (context: BootstrapContext) => bootstrapApplication(Page, { providers }, context);
  const html = await renderApplication(start, { document: '<app-root></app-root>' });

  expect(handleError.mock.calls).toEqual([]);
  expect(html).toMatch(/2 selected.*1 out of view.*Select all 30 matching/s);
});
