import { LOCALE_ID, type Provider } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { AdkError } from '@adk/state';
import { AdkShownFailures } from '@adk/state/ui/controls';
import { provideAdkTableLabels } from '@adk/state/ui/table';
import { click, itemsOf, press, settle, setup, type } from './table.fixture';

afterEach(() => void vi.unstubAllGlobals());

async function editing(providers: Provider[] = []) {
  const page = await setup([{ key: 'name', editor: 'text' }], { providers });
  await click(page.one('tbody button'));
  return page;
}

async function rejected(error: AdkError, providers: Provider[] = []) {
  const page = await editing(providers);
  page.source.failNext(error);
  await type('Quince');
  await press('Enter');
  return page;
}

describe('a number without a format', () => {
  it.each([
    [{}, ['1,125', '2025']],
    [{ decimals: 2 }, ['1,13', '2.025,00']],
    [{ editor: 'number', parse: Number }, ['1.125', '2025']],
  ])('is written for the locale under %j', async (column, shown) => {
    const rows = itemsOf('a', 'b').map((row, index) => ({ ...row, stock: [1.125, 2025][index] }));
    const providers = [{ provide: LOCALE_ID, useValue: 'de-DE' }];
    const { texts } = await setup([{ key: 'stock', ...column }], { rows, providers });
    expect(texts('td[data-column]')).toEqual(shown);
  });
});

describe('a rejected edit', () => {
  it('shows what the server said of another field', async () => {
    const fieldErrors = { stock: ['Too low.'] };
    const { texts } = await rejected(new AdkError('http', 'Not valid.', { fieldErrors }));
    expect(texts('[role=alert]')).toEqual(['Not valid. stock: Too low.']);
  });

  it('is translated', async () => {
    const labels = provideAdkTableLabels({ saveFailed: ({ error }) => `Fehler: ${error.kind}` });
    const { texts } = await rejected(new AdkError('network', 'No reply.'), [labels]);
    expect(texts('[role=alert]')).toEqual(['Fehler: network']);
  });

  it('is left to a notice while its cell is scrolled out of view', async () => {
    let report;
    vi.stubGlobal(
      'IntersectionObserver',
      class {
        constructor(listener) {
          report = (isIntersecting) => listener([{ isIntersecting }]);
        }
        observe() {}
        disconnect() {}
      },
    );
    const { items } = await rejected(new AdkError('http', 'No.'));
    const isShown = () => TestBed.inject(AdkShownFailures).has(items.writes.errors()[0]);
    report(false);
    expect(isShown()).toBe(false);
    report(true);
    expect(isShown()).toBe(true);
  });
});

describe('an open editor', () => {
  it('saves when the user goes back', async () => {
    const { updates } = await editing();
    await type('Quince');
    window.dispatchEvent(new PopStateEvent('popstate'));
    await settle();
    expect(updates()).toEqual([{ name: 'Quince' }]);
  });

  it('has the browser ask before a reload, once it is changed', async () => {
    const asks = () => !window.dispatchEvent(new Event('beforeunload', { cancelable: true }));
    await editing();
    expect(asks()).toBe(false);
    await type('Quince');
    expect(asks()).toBe(true);
    await press('Escape');
    expect(asks()).toBe(false);
  });
});

it('says that the rows under a failed load are from before', async () => {
  const { source, items, texts } = await setup([{ key: 'name' }]);
  source.failNext();
  items.filter.set('name', 'Fig');
  await settle();
  expect(texts('[data-earlier]')).toEqual(['These are the rows from before.']);
});
