// @vitest-environment node
import { AdkTree, provideAdkComponents } from '@adk/state/ui/outlet';
import { Component, destroyPlatform, ErrorHandler, model, signal } from '@angular/core';
import { bootstrapApplication, provideClientHydration } from '@angular/platform-browser';
import { provideServerRendering, renderApplication } from '@angular/platform-server';
import { createRequire } from 'node:module';
import { afterEach, expect, it, vi } from 'vitest';

const { JSDOM } = createRequire(import.meta.url)('jsdom');

@Component({
  selector: 'app-count',
  template: '<button (click)="value.set(value() + 1)">{{ value() }}</button><ng-content />',
})
class Count {
  readonly value = model(0);
}

const page = { json: null as unknown };

@Component({
  selector: 'app-root',
  imports: [AdkTree],
  template: `<ng-container [adkTree]="json" [(adkTreeModel)]="data" [adkTreeErrorTemplate]="bad" />
    <ng-template #bad let-error>{{ error.path }}</ng-template>
    <p>|{{ data().n }}</p>`,
})
class Root {
  readonly json = page.json;
  readonly data = signal({ n: 1 });
}

/** Renders on a server, then hydrates. */
async function setup(json: unknown) {
  page.json = json;
  vi.spyOn(console, 'log').mockImplementation(() => undefined);
  const problems: unknown[] = [];
  vi.spyOn(console, 'warn').mockImplementation((warning) => problems.push(warning));
  const providers = () => [
    provideClientHydration(),
    // A new import for each side, which ends in a later task.
    provideAdkComponents({
      components: {
        count: Count,
        lazy: () => new Promise<typeof Count>((resolve) => setTimeout(resolve, 0, Count)),
      },
    }),
    { provide: ErrorHandler, useValue: { handleError: (error) => problems.push(error) } },
  ];
  vi.stubGlobal('ngServerMode', true);
  const html = await renderApplication(
    (context) =>
      bootstrapApplication(Root, { providers: [providers(), provideServerRendering()] }, context),
    { document: '<html><head></head><body><app-root></app-root></body></html>' },
  );
  const { window } = new JSDOM(html);
  const document: Document = window.document;
  const text = () => document.querySelector('app-root')!.textContent.replace(/\s/g, '');
  const served = text();
  const footer = document.querySelector('p');
  const { Node, Element, HTMLElement } = window;
  const globals = { window, document, Node, Element, HTMLElement, ngServerMode: false };
  for (const [name, value] of Object.entries(globals)) vi.stubGlobal(name, value);
  const app = await bootstrapApplication(Root, { providers: providers() });
  await app.whenStable();
  await app.whenStable();
  expect(problems).toEqual([]);
  expect(document.querySelector('p')).toBe(footer);
  const click = () => (document.querySelector('button')!.click(), app.whenStable());
  return { served, text, click };
}

afterEach(() => {
  destroyPlatform();
  vi.unstubAllGlobals();
});

const models = { value: 'n' };
const children = ['a', { text: 'x', unless: 'n' }, { component: 'count', children: ['b'] }];

it.each([
  ['a flat tree', ['a', { component: 'count', models }], 'a1|1', 'a2|2'],
  ['a nested tree', { component: 'count', models, children }, '1a0b|1', '2a0b|2'],
  ['a lazy tree', { component: 'lazy', models, children }, '1a0b|1', '2a0b|2'],
])('serves %s, which works in a hydrated page', async (_, json, before, after) => {
  const { served, text, click } = await setup(json);
  expect([served, text()]).toEqual([before, before]);
  await click();
  expect(text()).toBe(after);
});

it('serves the error of a bad tree, which the browser shows once', async () => {
  const { served, text } = await setup([{ component: 'x' }]);
  expect([served, text()]).toEqual(['$[0]|1', '$[0]|1']);
});
