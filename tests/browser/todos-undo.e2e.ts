import { expect, type Page } from '@playwright/test';
import { audit } from './audit';
import { test } from './fixtures';
import { button, notice, row, rows, settled, status } from './table-page';
import {
  action,
  expectLoaded,
  letDeletesGo,
  open,
  pageCheckbox,
  ticked,
  titles,
  undoNotice,
} from './todos-page';
import { PHONE } from './users';

const said = (page: Page) => undoNotice(page).getByRole('status');
const written = (requests: string[]) => requests.filter((path) => path.includes('/todos/'));

test('undoes a delete without a request, and redoes it', async ({ page, requests, server }) => {
  await page.clock.install();
  await open(page);
  await action(page, titles[1], 'Delete').click();
  await expect(said(page)).toHaveText(`Deleted “${titles[1]}”`);
  await button(page, 'Undo').hover();
  await page.clock.fastForward(60_000);
  await expect(notice(page)).toHaveText('');
  // The audit resizes the page, which takes the notice from under the pointer.
  await button(page, 'Undo').focus();
  await audit(page);

  await page.mouse.move(600, 0);
  await page.keyboard.press('Control+z');
  await expect(said(page)).toHaveText(`Restored “${titles[1]}”`);
  await expectLoaded(page, 1, 10);
  expect(written(requests)).toEqual([]);

  await button(page, 'Redo').dblclick();
  await page.mouse.move(600, 0);
  await letDeletesGo(page);
  await server.expectChanges({ 199: null });
});

test('undoes and redoes an edit by the keys, but not from a text field', async ({
  page,
  server,
}) => {
  await open(page);
  await action(page, titles[0], 'Complete').click();
  await server.expectChanges({ 200: { completed: true } });
  await page.getByLabel('New todo').press('Control+z');
  await expect(said(page)).toContainText('Changed');
  await page.getByRole('heading').click();
  for (const redo of ['Control+Shift+Z', 'Control+y']) {
    await page.keyboard.press('Control+z');
    await server.expectChanges({});
    await page.keyboard.press(redo);
    await server.expectChanges({ 200: { completed: true } });
  }

  await page.evaluate(() =>
    document.body.appendChild(document.createElement('dialog')).showModal(),
  );
  await page.keyboard.press('Control+z');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('dialog')).toBeHidden();
  await expect(said(page)).toContainText('Changed');
  await page.keyboard.press('Control+z');
  await server.expectChanges({});
});

test('brings back a deleted page with its ticks', async ({ page, requests }) => {
  await page.clock.install();
  await open(page);
  await pageCheckbox(page).check();
  await button(page, 'Delete selected').click();
  await expect(said(page)).toHaveText('Deleted 10 rows');
  await button(page, 'Undo').hover();
  await expect(page.getByRole('table').getByRole('status')).toContainText('More rows will show');
  await expect(status(page)).toContainText('of 190');
  await expect(page.locator('[data-bulk]')).toHaveText('');

  await button(page, 'Undo').click();
  await expectLoaded(page, 1, 10);
  await expect(ticked(page)).toHaveCount(10);
  await expect(page.locator('[data-bulk]')).toHaveText('');
  expect(written(requests)).toEqual([]);

  await button(page, 'Redo').click();
  await page.mouse.move(600, 0);
  await letDeletesGo(page);
  await expect(rows(page)).toContainText(titles.slice(10, 20));
});

test('shows both titles when an undo meets someone else’s', async ({ page, request, server }) => {
  await open(page);
  await button(page, `Edit Title: ${titles[0]}`).click();
  await page.getByRole('textbox', { name: 'Title' }).fill('Milk');
  await page.keyboard.press('Enter');
  await server.expectChanges({ 200: { title: 'Milk' } });
  await settled(page);
  await request.patch('/api/todos/200', { data: { title: 'Tea' } });
  await page.keyboard.press('Control+z');
  await expect(notice(page)).toContainText(`yours is “${titles[0]}”, theirs is “Tea”`);
  await audit(page);
  await button(page, 'Keep mine').click();
  await server.expectChanges({});
});

for (const [way, leave] of Object.entries({
  closed: (page: Page) => page.close({ runBeforeUnload: true }),
  reloaded: (page: Page) => page.reload(),
  left: (page: Page) => page.goto('about:blank'),
})) {
  test(`sends a waiting delete, without asking, when the page is ${way}`, async ({
    page,
    server,
  }) => {
    const prompts: string[] = [];
    page.on('dialog', (dialog) => (prompts.push(dialog.type()), dialog.accept()));
    await open(page);
    await action(page, titles[0], 'Delete').click();
    await button(page, 'Undo').hover();
    await server.expectChanges({});
    await leave(page);
    await server.expectChanges({ 200: null });
    expect(prompts).toEqual([]);
  });
}

test.describe('on a phone', () => {
  test.use(PHONE);

  test('goes on counting after a tap on the notice', async ({ page, server }) => {
    await page.clock.install();
    await open(page);
    await action(page, titles[0], 'Delete').tap();
    await button(page, 'Undo').tap();
    await expect(row(page, titles[0])).toBeVisible();
    await page.keyboard.press('Control+y');
    await letDeletesGo(page);
    await server.expectChanges({ 200: null });
  });
});
