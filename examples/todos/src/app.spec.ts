import { collectionHandlers } from '@adk/state/testing/msw';
import { TestBed } from '@angular/core/testing';
import { http, HttpResponse, type HttpHandler } from 'msw';
import { setupServer } from 'msw/node';
import { describe, expect, it, onTestFinished } from 'vitest';
import { App } from './app';
import { appConfig } from './app.config';

function todoHandlers(length: number) {
  const rows = Array.from({ length }, (_, i) => ({ id: i + 1, title: `Todo ${i + 1}` }));
  return collectionHandlers('/api/todos', rows, { dialect: 'json-server-v0' });
}

// The whole app is real, with its own config; msw stands in for the server.
async function setup(...handlers: HttpHandler[]) {
  const server = setupServer(...handlers);
  server.listen({ onUnhandledRequest: 'error' });
  onTestFinished(() => server.close());

  TestBed.configureTestingModule({ imports: [App], providers: appConfig.providers });
  const fixture = TestBed.createComponent(App);
  await fixture.whenStable();
  const find = (css: string): HTMLElement[] => [...fixture.nativeElement.querySelectorAll(css)];
  return {
    texts: (css: string) => find(css).map((element) => element.textContent.trim()),
    async click(label: string) {
      find('button')
        .find((button) => (button.ariaLabel ?? button.textContent.trim()) === label)!
        .click();
      await fixture.whenStable();
    },
  };
}

describe('the todos app', () => {
  it('shows the next page with its range', async () => {
    const { texts, click } = await setup(...todoHandlers(12));
    await click('Next page');
    expect(texts('td[data-column=title]')).toEqual(['Todo 2', 'Todo 1']);
    expect(texts('adk-paginator [role=status]')).toEqual(['11–12 of 12']);
  });

  it('says so when there are no todos', async () => {
    const { texts } = await setup(...todoHandlers(0));
    expect(texts('table [role=status]')).toEqual([expect.stringContaining('Nothing to do')]);
  });

  it('shows a failure until a retry succeeds', async () => {
    const { texts, click } = await setup(
      http.get('/api/todos', () => new HttpResponse(null, { status: 503 }), { once: true }),
      ...todoHandlers(1),
    );
    expect(texts('[role=alert]')).toEqual([expect.stringContaining('503')]);
    await click('Retry');
    expect(texts('[role=alert]')).toEqual([]);
    expect(texts('td[data-column=title]')).toEqual(['Todo 1']);
  });
});
