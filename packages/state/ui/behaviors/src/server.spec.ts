// @vitest-environment node
import { ErrorHandler, provideZonelessChangeDetection } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideServerRendering, renderApplication } from '@angular/platform-server';
import { expect, it, vi } from 'vitest';
import { definePage } from './page.fixture';

it('renders the state of every behaviour without a browser', async () => {
  vi.stubGlobal('ngServerMode', true);
  vi.spyOn(console, 'log').mockImplementation(() => undefined);
  const handleError = vi.fn();
  const root = definePage(
    `<dialog adk-open adkOpen adk-hover>
       <form adk-focus-invalid adk-show-once adkShowOnceKey="tip">
         <input adk-autofocus adk-permission adkPermission="a" /><button adk-busy adkBusy></button>
         <b *adkIfPermitted="'a'; else no">granted</b><ng-template #no>denied</ng-template>
       </form>
     </dialog>`,
    {},
  );
  const providers = [
    provideZonelessChangeDetection(),
    provideServerRendering(),
    { provide: ErrorHandler, useValue: { handleError } },
  ];
  const html = await renderApplication(
    (context) => bootstrapApplication(root, { providers }, context),
    { document: '<app-page></app-page>' },
  );
  expect(handleError.mock.calls).toEqual([]);
  expect(html.match(/aria-\w+="true"|data-open|granted|denied/g)?.sort()).toEqual([
    'aria-busy="true"',
    'aria-disabled="true"',
    'aria-disabled="true"',
    'data-open',
    'denied',
  ]);
});
