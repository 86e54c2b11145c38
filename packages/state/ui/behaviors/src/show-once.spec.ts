import { signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { beforeEach, expect, it, vi } from 'vitest';
import { AdkShowOnce } from '@adk/state/ui/behaviors';
import { page } from './page.fixture';

async function visit(key = signal('tip')) {
  TestBed.resetTestingModule();
  const view = await page('<p adk-show-once [adkShowOnceKey]="key()"></p>', { key });
  const shown = async () => (await view.settle(), view.find('p').style.display !== 'none');
  return { once: view.piece(AdkShowOnce), shown };
}

beforeEach(() => localStorage.clear());

it('stays dismissed on later visits, until it is reset', async () => {
  const first = await visit();
  expect(await first.shown()).toBe(true);
  first.once.dismiss();
  expect(await first.shown()).toBe(false);

  const second = await visit();
  expect(await second.shown()).toBe(false);
  second.once.reset();
  expect(await second.shown()).toBe(true);
  expect(await (await visit()).shown()).toBe(true);
});

it('remembers each key by itself', async () => {
  const key = signal('a');
  const { once, shown } = await visit(key);
  once.dismiss();
  await shown();
  key.set('b');
  expect(await shown()).toBe(true);
  key.set('a');
  expect(await shown()).toBe(false);
});

it('hides, and says why it will forget, when the storage refuses', async () => {
  const { once, shown } = await visit();
  vi.spyOn(Storage.prototype, 'setItem').mockImplementation(() => {
    throw new DOMException('Full', 'QuotaExceededError');
  });
  once.dismiss();
  window.dispatchEvent(new Event('pagehide'));
  expect([await shown(), once.error()?.kind]).toEqual([false, 'quota']);
});
