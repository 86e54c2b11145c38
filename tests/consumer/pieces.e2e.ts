import { expect } from '@playwright/test';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { button, rows, status } from '../browser/table-page';
import { test } from './fixtures';

test.afterEach(({ errors }) => expect(errors).toEqual([]));

test("runs the README's first screen, styled", async ({ page, request }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.goto('/#/readme');
  await expect(status(page)).toHaveText('1–10 of 25');
  await expect(page.locator('.adk-screen')).toHaveCSS('background-color', 'rgb(25, 28, 36)');
  await button(page, 'Page 3').click();
  await expect(rows(page).first()).toHaveText('Order 21');
  await button(page, 'Title').click();
  await button(page, 'Title').click();
  await page.getByRole('searchbox').fill('Order 1');
  await expect(status(page)).toHaveText('1–10 of 10');
  await expect(rows(page).first()).toHaveText('Order 19');

  await rows(page).first().getByRole('button', { name: 'Edit Total' }).click();
  await page.keyboard.type('1,250.5');
  await Promise.all([page.waitForResponse('**/api/orders/19'), page.keyboard.press('Enter')]);
  expect(await (await request.get('/api/orders/19')).json()).toMatchObject({ total: 1250.5 });
});

test('has no devtools in a production build', async ({ page }) => {
  await page.goto('/#/orders');
  await expect(rows(page).first()).toHaveText('Order 01');
  await expect(page.locator('adk-devtools')).toHaveCount(0);
});

test('reads the next page ahead, and each page once', async ({ page }) => {
  const asked: (string | null)[] = [];
  page.on('request', (request) => {
    const { pathname, searchParams } = new URL(request.url());
    if (pathname === '/api/orders') asked.push(searchParams.get('_page'));
  });
  await page.goto('/#/orders');
  await expect.poll(() => asked).toEqual(['1', '2']);
  await button(page, 'On').click();
  await expect(rows(page).first()).toHaveText('Order 11');
  await expect.poll(() => asked).toEqual(['1', '2', '3']);
  await button(page, 'Back').click();
  await expect(rows(page).first()).toHaveText('Order 01');
  expect(asked).toEqual(['1', '2', '3']);
});

test('keeps the sort and search in the URL, and the ticks in storage', async ({ page }) => {
  await page.goto('/#/orders?sort=-title');
  await expect(rows(page).first()).toHaveText('Order 25');
  await page.getByRole('searchbox').fill('Order 0');
  await expect(page).toHaveURL(/sort=-title&search=Order%200$/);
  await expect(rows(page).first()).toHaveText('Order 09');
  await rows(page).nth(1).getByRole('checkbox').check();

  await page.reload();
  await expect(rows(page)).toHaveCount(9);
  await expect(page.locator('tr[data-selected]')).toHaveText(['Order 08']);
});

test('saves an edited cell', async ({ page, request }) => {
  await page.goto('/#/orders');
  await button(page, 'Edit Title: Order 03').click();
  await page.getByRole('textbox').fill('Paid');
  await Promise.all([page.waitForResponse('**/api/orders/3'), page.keyboard.press('Enter')]);
  await expect(rows(page).nth(2)).toHaveText('Paid');
  expect(await (await request.get('/api/orders/3')).json()).toEqual({ id: 3, title: 'Paid' });
});

test('keeps an edit through an outage and a reload', async ({ page, request, errors }) => {
  await page.goto('/#/offline');
  await button(page, 'Edit Title: Order 03').click();
  await page.route('**/api/**', (route) => route.abort());
  await page.getByRole('textbox').fill('Paid');
  await page.keyboard.press('Enter');
  await expect(page.locator('adk-outbox-notice')).toContainText('1 change is waiting.');
  await page.reload();
  await expect(rows(page).nth(2)).toHaveText('Paid');
  await page.unrouteAll();
  await expect(page.locator('adk-outbox-notice')).toHaveText('', { timeout: 10_000 });
  expect(await (await request.get('/api/orders/3')).json()).toEqual({ id: 3, title: 'Paid' });
  // The browser logs each request that fails.
  expect(errors.splice(0).filter((error) => !error.includes('ERR_FAILED'))).toEqual([]);
});

test('follows server-sent changes, and holds new rows back', async ({ page, request }) => {
  const server = createServer().listen(0, '127.0.0.1');
  try {
    await once(server, 'listening');
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
    await page.route('**/api/orders/events', (route) => route.continue({ url }));
    const connected = once(server, 'request');
    await page.goto('/#/live');
    const [{ headers }, stream] = await connected;
    expect(headers.authorization).toBe('Bearer token');
    await expect(rows(page).first()).toHaveText('Order 25');

    // It reads again once it is connected, and then shows what it has missed.
    await request.patch('/api/orders/25', { data: { title: 'Missed' } });
    stream.writeHead(200, { 'Content-Type': 'text/event-stream' }).flushHeaders();
    await expect(page.locator('adk-connection-status')).toHaveText('Live');
    await expect(rows(page).first()).toHaveText('Missed');

    const created = await request.post('/api/orders', { data: { title: 'New' } });
    for (const row of [{ id: 25, title: 'Paid' }, await created.json()]) {
      stream.write(`data: ${JSON.stringify({ type: 'put', row })}\n\n`);
    }
    await expect(rows(page).first()).toHaveText('Paid');
    await button(page, '1 new row').click();
    await expect(rows(page).first()).toHaveText('New');
    await page.goto('about:blank');
  } finally {
    server.close().closeAllConnections();
  }
});

test('searches rows in the browser', async ({ page }) => {
  await page.goto('/#/fruit');
  await expect(page.locator('app-local-fruit p')).toHaveText(['Pear', 'Plum', 'Peach']);
  await page.getByRole('searchbox').fill('pea');
  await expect(page.locator('app-local-fruit p')).toHaveText(['Pear', 'Peach']);
});

test('shows a tip once', async ({ page }) => {
  await page.goto('/#/fruit');
  await button(page, 'Got it').click();
  await page.reload();
  await expect(page.getByRole('searchbox')).toBeVisible();
  await expect(page.locator('aside')).toBeHidden();
});

test('validates a form from JSON, and binds a chosen component', async ({ page }) => {
  await page.goto('/#/sign-up');
  for (const [typed, sent] of Object.entries({ A1: 'invalid', abc: '{"code":"abc"}' })) {
    await page.getByRole('textbox').fill(typed);
    await button(page, 'Send').click();
    await expect(page.locator('output')).toHaveText(sent);
  }
});

test("keeps a count right through a service's bulk write", async ({ page }) => {
  await page.goto('/#/shared');
  await expect(page.locator('output')).toHaveText('25 orders, 0 failed');
  await button(page, 'Keep the first').click();
  await expect(page.locator('output')).toHaveText('1 orders, 0 failed');
});

test('builds a condition, and opens it again as a saved view', async ({ page }) => {
  const fruit = page.locator('app-saved-fruit > p');
  await page.goto('/#/saved');
  await button(page, 'Add filter').click();
  await page.getByRole('textbox').fill('pea');
  await button(page, 'Apply').click();
  await expect(fruit).toHaveText(['Pear', 'Peach']);
  await button(page, 'Save').click();
  await expect(button(page, 'Mine')).toBeVisible();

  await page.reload();
  await expect(fruit).toHaveCount(3);
  await button(page, 'Mine').click();
  await expect(fruit).toHaveText(['Pear', 'Peach']);
});

test('edits a record with a reference in a form, and undoes that', async ({ page, request }) => {
  const stored = async () => (await request.get('/api/orders/3')).json();
  await page.goto('/#/order');
  await expect(page.getByLabel('Title')).toHaveValue('Order 03');
  await page.getByLabel('Title').fill('');
  await button(page, 'Save').click();
  await expect(page.locator('adk-field-error')).toHaveText('Enter a title.');
  await page.getByLabel('Title').fill('Paid');
  await page.getByRole('combobox').pressSequentially('Order 17');
  await page.getByRole('option', { name: 'Order 17' }).click();
  await button(page, 'Save').click();
  await expect(page.locator('output')).toHaveText('Paid after Order 17');
  await expect.poll(stored).toEqual({ id: 3, title: 'Paid', after: 17 });

  await button(page, 'Undo').click();
  await expect(page.getByLabel('Title')).toHaveValue('Order 03');
  await expect.poll(stored).toEqual({ id: 3, title: 'Order 03', after: null });
});

test("walks a server's rows by keyboard, and exports the visible columns", async ({ page }) => {
  const exported = async (format: string) => {
    await button(page, 'Export').click();
    const [file] = await Promise.all([page.waitForEvent('download'), button(page, format).click()]);
    return readFile(await file.path(), 'utf8');
  };
  await page.goto('/#/window');
  await page.getByRole('gridcell', { name: 'Order 01' }).click();
  await page.keyboard.press('Control+End');
  await expect(page.getByRole('gridcell', { name: 'Order 25' })).toBeFocused();
  await page.getByText('Columns', { exact: true }).click();
  await page.getByRole('checkbox', { name: 'id' }).uncheck();
  expect(await exported('CSV')).toMatch(/^\uFEFFtitle\r\nOrder 01\r\n[^]*Order 25\r\n$/);
  expect(await exported('Excel')).toContain('xl/worksheets/sheet1.xml');
});

test('reaches the last of a million rows, and draws groups and a tree', async ({ page }) => {
  await page.goto('/#/million');
  const [view, row] = [
    page.locator('section'),
    (id: number) => page.locator(`section [data-index="${id}"]`),
  ];
  await expect(row(3)).toBeInViewport();
  await view.evaluate((element) => (element.scrollTop = element.scrollHeight));
  await expect(row(999_999)).toBeInViewport({ ratio: 0.95 });
  await view.evaluate((element) => (element.scrollTop = 0));
  await expect(row(0)).toBeInViewport({ ratio: 0.95 });

  await expect(page.locator('[data-kind="group"]')).toHaveText([
    'parent: bike (1)',
    'parent: none (1)',
  ]);
  await button(page, 'Rows under bike').click();
  await expect(page.locator('[adk-hierarchy] [data-column="id"]')).toHaveText([
    'id',
    'bike',
    'wheel',
  ]);
});
