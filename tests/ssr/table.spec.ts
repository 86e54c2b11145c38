// @vitest-environment node
import { Component, destroyPlatform } from '@angular/core';
import { bootstrapApplication, provideClientHydration } from '@angular/platform-browser';
import { provideServerRendering, renderApplication } from '@angular/platform-server';
import { createRequire } from 'node:module';
import { expect, it, onTestFinished, vi } from 'vitest';
import { ADK_TABLE } from '@adk/state/ui/table';
import { textsOf } from './render';

const { JSDOM } = createRequire(import.meta.url)('jsdom');

@Component({
  selector: 'app-root',
  imports: [ADK_TABLE],
  template: `
    <table
      adk-table
      adkCheckboxes
      [adkRows]="rows"
      [adkColumns]="[{ key: 'id' }, { key: 'name', sortable: true, editor: 'text', footer: 'End' }]"
      [adkSort]="[{ key: 'name', direction: 'asc' }]"
      [adkSelected]="[1]"
    >
      <caption>
        Fruit
      </caption>
      <ng-template adkCell="loud" let-row>{{ row.name }}!</ng-template>
    </table>
    <table
      id="plain"
      adk-table
      [adkRows]="rows"
      [adkColumns]="[{ key: 'id' }, { key: 'size' }]"
    ></table>
  `,
})
class Root {
  rows = ['Pear', 'Fig'].map((name, index) => ({ id: index + 1, name, size: name.length }));
}

const NAMES = 'tbody [data-column=name]';

it('renders on a server, keeps every element on hydration, and then works', async () => {
  vi.spyOn(console, 'log').mockImplementation(() => undefined);
  const complaints = [vi.spyOn(console, 'warn'), vi.spyOn(console, 'error')];
  onTestFinished(() => {
    destroyPlatform();
    vi.unstubAllGlobals();
  });

  vi.stubGlobal('ngServerMode', true);
  const html = await renderApplication(
    (context) =>
      bootstrapApplication(
        Root,
        { providers: [provideClientHydration(), provideServerRendering()] },
        context,
      ),
    { document: '<app-root></app-root>' },
  );
  expect(textsOf(html, 'caption ~ tbody [data-column]')).toEqual([
    '2',
    'Fig',
    'Fig!',
    '1',
    'Pear',
    'Pear!',
  ]);
  expect(textsOf(html, '#plain td')).toEqual(['1', '4', '2', '3']);
  expect(textsOf(html, 'tr[data-selected] [data-column=id]')).toEqual(['1']);
  expect(textsOf(html, 'tbody [checked][aria-label="Select 1"]')).toHaveLength(1);
  expect(textsOf(html, 'th[aria-sort=ascending]')).toEqual(['name']);

  const { window } = new JSDOM(html);
  const document: Document = window.document;
  vi.stubGlobal('ngServerMode', false);
  for (const name of [
    'window',
    'document',
    'Node',
    'Element',
    'HTMLElement',
    'HTMLInputElement',
    'MutationObserver',
  ]) {
    vi.stubGlobal(name, window[name]);
  }
  const all = (css: string) => [...document.querySelectorAll<HTMLElement>(css)];
  const served = all('table *');
  const app = await bootstrapApplication(Root, { providers: [provideClientHydration()] });
  await app.whenStable();
  expect(all('table *').map((element) => served.indexOf(element))).toEqual([...served.keys()]);

  all('tbody input')[0].click();
  all('th button')[0].click();
  await app.whenStable();
  expect(all(`tr[data-selected] [data-column=name]`).map((cell) => cell.textContent)).toEqual([
    'Pear',
    'Fig',
  ]);
  all(NAMES)[0].click();
  expect((document.activeElement as HTMLInputElement).value).toBe('Pear');
  expect(complaints.flatMap((spy) => spy.mock.calls)).toEqual([]);
});
