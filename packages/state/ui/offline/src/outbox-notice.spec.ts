import { Component, ElementRef, inject, LOCALE_ID } from '@angular/core';
import { expect, it } from 'vitest';
import { AdkOutboxNotice, provideAdkOutboxLabels } from '@adk/state/ui/offline';
import { refusal } from '../../../../../tests/offline/server';
import { never, setup } from '../../../../../tests/offline/setup';

@Component({
  selector: 'app-shell',
  imports: [AdkOutboxNotice],
  providers: [
    provideAdkOutboxLabels({ discard: 'Drop' }),
    { provide: LOCALE_ID, useValue: 'en_US' },
  ],
  template: '<adk-outbox-notice />',
})
class Shell {
  readonly element: HTMLElement = inject(ElementRef).nativeElement;
}

async function setupNotice() {
  const world = setup();
  const screen = await world.visit();
  const { element } = screen.tab.show(Shell);
  const texts = (selector: string) =>
    [...element.querySelectorAll(selector)].map(({ textContent }) => textContent.trim());
  return { ...world, ...screen, element, texts, status: () => texts('[role=status]')[0] };
}

it('lists what waits as text, and discards one write for a double click', async () => {
  const { browser, writes, element, texts, status } = await setupNotice();
  await browser.setOnline(false);
  void writes.create({ name: '<b>Fig</b>' });
  void writes.update(1, { quantity: 2 });
  await browser.settle();
  expect(status()).toBe('You are offline. 2 changes are waiting.');
  expect(texts('li > *')).toEqual(['Add “<b>Fig</b>”', 'Drop', 'Change “Apple”: quantity', 'Drop']);
  for (const detail of [1, 2]) {
    element.querySelector('li button')!.dispatchEvent(new MouseEvent('click', { detail }));
    await browser.settle();
  }
  expect(status()).toBe('You are offline. 1 change is waiting.');
  await browser.setOnline(true);
  expect(status()).toBe('');
});

it('names a row as the write notice does', async () => {
  const { browser, writes, texts } = await setupNotice();
  await browser.setOnline(false);
  void writes.create({ quantity: 2, name: ' ', note: 'Ripe' });
  void writes.create({ name: 'x'.repeat(81) });
  void writes.create({ quantity: 2 });
  void writes.remove(9);
  await browser.settle();
  expect(texts('li > span')).toEqual([
    'Add “Ripe”',
    `Add “${'x'.repeat(80)}…”`,
    'Add the new row',
    'Delete row 9',
  ]);
});

it('mentions a write only once it is slow', async () => {
  const { writes, intercept, wait, status } = await setupNotice();
  intercept.push(never);
  void writes.update(1, { quantity: 2 });
  await wait(5000);
  expect(status()).toBe('');
  await wait(1000);
  expect(status()).toBe('1 change is waiting.');
});

it('asks for a new login', async () => {
  const { browser, writes, intercept, status } = await setupNotice();
  intercept.push(() => refusal(401));
  void writes.update(1, { quantity: 2 });
  await browser.settle();
  expect(status()).toBe('1 change is waiting. Sign in again to send your changes.');
});
