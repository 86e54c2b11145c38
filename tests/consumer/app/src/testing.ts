// The entry points for tests and development, in a development build. TestBed needs the compiler.
import '@angular/compiler';
import { provideAdkSource } from '@adk/state';
import { provideAdkDevtools } from '@adk/state/devtools';
import { httpSource, jsonServerV1Dialect } from '@adk/state/http';
import { AdkList } from '@adk/state/list';
import { AdkLoader } from '@adk/state/loader';
import { AdkSelection } from '@adk/state/selection';
import { fakeSource, mockDirective, mountDirective } from '@adk/state/testing';
import { collectionHandlers } from '@adk/state/testing/msw';
import { provideHttpClient } from '@angular/common/http';
import { signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { BrowserTestingModule, platformBrowserTesting } from '@angular/platform-browser/testing';
import { setupWorker } from 'msw/browser';

const rows = [{ id: 1 }, { id: 2 }, { id: 3 }];

const checks: Record<string, () => Promise<unknown>> = {
  async fakeSource() {
    const providers = [provideAdkSource(() => fakeSource(rows))];
    const { directive, fixture } = mountDirective(AdkList, { directives: [AdkLoader], providers });
    await fixture.whenStable();
    return directive.ids();
  },

  async provideAdkDevtools() {
    TestBed.configureTestingModule({ providers: [provideAdkDevtools()] });
    await checks['fakeSource']();
    const panel = document.querySelector('adk-devtools')!.shadowRoot!;
    panel.querySelector('button')!.click();
    TestBed.tick();
    return panel.querySelector('.reason')?.textContent;
  },

  async mockDirective() {
    const mocks = [mockDirective(AdkSelection, { count: signal(7) })];
    return mountDirective(AdkSelection, { mocks }).directive.count();
  },

  async collectionHandlers() {
    await setupWorker(...collectionHandlers('/faked', rows)).start({ quiet: true });
    TestBed.configureTestingModule({ providers: [provideHttpClient()] });
    const source = TestBed.runInInjectionContext(() =>
      httpSource({ url: '/faked', dialect: jsonServerV1Dialect() }),
    );
    await source.remove(1);
    const { items, total } = await source.get({ page: 1, limit: 1 });
    return { items, total };
  },
};

TestBed.initTestEnvironment(BrowserTestingModule, platformBrowserTesting());
checks[location.search.slice(1)]().then((result) => {
  document.title = JSON.stringify(result);
}, console.error);
