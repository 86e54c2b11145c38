import { expect } from '@playwright/test';
import { readFile } from 'node:fs/promises';
import { expectAccessible } from './audit';
import { cell, editNote, form, open, order, showLines, test, total } from './orders-page';
import { button, fail, hold, notice, pending } from './table-page';
import { PHONE } from './users';

test.use({ viewport: { width: 1280, height: 900 } });

test('scrolls to the first of 100,000 orders, filters, saves the view and exports it', async ({
  page,
  api,
}) => {
  await open(page);
  await expect(total(page)).toHaveText('100,000');
  await page.locator('[adk-virtual-rows]').evaluate((view) => (view.scrollTop = view.scrollHeight));
  await expect(order(page, 1)).toBeInViewport();

  await page.getByRole('combobox', { name: 'Status' }).selectOption({ label: 'On hold' });
  await button(page, 'Add filter').click();
  await page.getByLabel('Operator').selectOption({ label: 'is more than' });
  await page.getByLabel('Value', { exact: true }).fill('9000');
  await expectAccessible(page);
  await button(page, 'Apply').click();
  const found = await api.find('order', { status: 'held', total: { gt: 9000 } });
  expect(found.length).toBeGreaterThan(20);
  await expect(total(page)).toHaveText(`${found.length}`);
  await button(page, 'Save view').click();
  await page.getByLabel('View name').fill('Large and held');
  await page.keyboard.press('Enter');

  await open(page);
  await page.getByRole('combobox', { name: 'Saved views' }).selectOption('Large and held');
  await expect(total(page)).toHaveText(`${found.length}`);
  await button(page, 'Export').click();
  const [file] = await Promise.all([page.waitForEvent('download'), button(page, 'CSV').click()]);
  const [head, ...lines] = (await readFile(await file.path(), 'utf8')).trim().split('\r\n');
  expect(head).toBe('Order,Customer,City,Status,Placed,Due,Total,Note');
  expect(lines.map((line) => line.split(',')[0])).toEqual(found.map((o) => o['number']).reverse());
  for (const line of lines) expect(line).toMatch(/^SO-\d+,\w+ \w+ [^,]+,\w+,On hold,/);
});

test('ships many orders in one request, and undoes that and a delete', async ({
  page,
  api,
  requests,
}) => {
  const held = async () => (await api.find('order', { status: 'held' })).length;
  const before = await held();
  await page.goto('/orders');
  await page.getByRole('combobox', { name: 'Status' }).selectOption({ label: 'On hold' });
  await expect(total(page)).toHaveText(`${before}`);
  await page.getByRole('checkbox', { name: 'Select all matching rows' }).check();
  await button(page, 'Mark as shipped').click();
  await expect(page.getByRole('grid')).toContainText('No orders match');
  expect(await held()).toBe(0);
  expect(requests.filter((path) => path.includes('/update'))).toHaveLength(1);
  await button(page, 'Undo').click();
  await expect(total(page)).toHaveText(`${before}`);
  await expect.poll(held).toBe(before);

  await open(page);
  await order(page, 99_999).getByRole('checkbox').check();
  await button(page, 'Delete').click();
  await expect(order(page, 99_999)).toBeHidden();
  await button(page, 'Undo').click();
  await expect(order(page, 99_999)).toBeVisible();
  expect(await api.find('order', { id: 99_999 })).toHaveLength(1);
});

test('copes with a slow, failing and restarted server', async ({ page, api }) => {
  // A stream that opens has the rows read again, which would mend the failure unasked.
  const stream = await hold(page, 'GET', '**/events');
  const load = await hold(page, 'GET', '**/order/findMany?*');
  await page.goto('/orders');
  await expect(page.getByRole('grid')).toContainText('Loading…');
  await fail(await load());
  await page.getByRole('grid').getByRole('button', { name: 'Retry' }).first().click();
  await (await stream()).continue();

  const save = await hold(page, 'PATCH');
  await editNote(page, 100_000, 'Slow');
  await expect(pending(page)).toContainText('Slow');
  await (await save()).continue();
  await expect(pending(page)).toHaveCount(0);

  await order(page, 99_999).getByRole('link').click();
  await form(page).getByLabel('Note').fill('x'.repeat(201));
  await button(page, 'Save').click();
  await expect(form(page).getByLabel('Note')).toHaveAccessibleDescription(/200/);
  await expectAccessible(page);
  await form(page).getByLabel('Note').fill('Short');
  await button(page, 'Save').click();
  await expect(form(page)).toBeHidden();

  await api.stop();
  await expect(page.locator('adk-connection-status')).toContainText('Reconnecting');
  await editNote(page, 99_998, 'While down');
  await expect(page.locator('adk-outbox-notice')).toContainText('1 change');
  await api.start();
  await expect(page.locator('adk-connection-status')).toHaveText('Live');
  await expect(page.locator('adk-outbox-notice')).toHaveText('');
  await expect(notice(page)).toHaveText('');
  const stored = await api.find('order', { id: { gte: 99_998 } });
  expect(stored.map(({ note }) => note)).toEqual(['While down', 'Short', 'Slow']);
});

test.describe('on a phone', () => {
  test.use({ ...PHONE, colorScheme: 'dark' });

  test('fits the screen, with lines and with customers', async ({ page }) => {
    const width = () => page.evaluate(() => document.documentElement.scrollWidth);
    await open(page);
    await showLines(page, 100_000);
    await cell(page, 100_000, 'number').scrollIntoViewIfNeeded();
    await expectAccessible(page);
    expect(await width()).toBe(PHONE.viewport.width);
    await page.getByRole('link', { name: 'Customers' }).tap();
    await expect(page.getByRole('table')).toContainText('Alder Bakeries');
    await expectAccessible(page);
    expect(await width()).toBe(PHONE.viewport.width);
  });
});
