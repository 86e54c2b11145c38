import { signal } from '@angular/core';
import { expect, it, vi } from 'vitest';
import { mountDirective } from '@adk/state/testing';
import { AdkOpen } from '@adk/state/ui/behaviors';
import { page } from './page.fixture';

/** jsdom's dialog has no methods. As in a browser, these leave the `close` event for later. */
async function setup(attributes = '') {
  const open = signal(false);
  const view = await page(`<dialog adk-open [(adkOpen)]="open" ${attributes}></dialog>`, { open });
  const element = view.find<HTMLDialogElement>('dialog');
  const setOpen = (value: boolean) => vi.fn(() => void (element.open = value));
  const methods = { show: setOpen(true), showModal: setOpen(true), close: setOpen(false) };
  open.set(true);
  const dialog = Object.assign(element, methods);
  await view.settle();
  return { ...view, open, dialog };
}

it('holds the state on any element, and reports each change once', () => {
  const adkOpenChange = vi.fn();
  const { directive } = mountDirective(AdkOpen, { outputs: { adkOpenChange } });
  directive.show();
  directive.show();
  expect(directive.open()).toBe(true);
  directive.toggle();
  directive.close();
  expect(adkOpenChange.mock.calls).toEqual([[true], [false]]);
});

it.each([
  ['', 'showModal'],
  ['adkModal="false"', 'show'],
])('opens a dialog with "%s" through %s', async (attributes, method) => {
  const { dialog } = await setup(attributes);
  expect(dialog[method]).toHaveBeenCalledOnce();
});

it('follows a dialog that the browser closes, and can open it again', async () => {
  const { dialog, open, settle } = await setup();
  dialog.close();
  dialog.dispatchEvent(new Event('close'));
  await settle();
  expect([open(), dialog.open]).toEqual([false, false]);
  open.set(true);
  await settle();
  expect(dialog.open).toBe(true);
});

it('is not undone by the late event of an earlier close', async () => {
  const { dialog, piece, settle } = await setup();
  piece(AdkOpen).close();
  await settle();
  piece(AdkOpen).show();
  dialog.dispatchEvent(new Event('close'));
  await settle();
  expect(dialog.open).toBe(true);
});

it('closes its dialog when destroyed', async () => {
  const { dialog, fixture } = await setup();
  fixture.destroy();
  expect(dialog.open).toBe(false);
});

it('returns the focus to the opener of a dialog that is removed before it is destroyed', async () => {
  const { dialog, fixture, piece, settle } = await setup();
  piece(AdkOpen).close();
  await settle();
  const opener = document.body.appendChild(document.createElement('button'));
  opener.focus();
  piece(AdkOpen).show();
  await settle();
  dialog.appendChild(document.createElement('input')).focus();
  dialog.remove();
  fixture.destroy();
  expect(document.activeElement).toBe(opener);
  opener.remove();
});
