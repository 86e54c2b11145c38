import { expect, type Route } from '@playwright/test';
import { button, refuse } from '../browser/table-page';
import { test } from './fixtures';

const titles = (from: number, to: number): string[] =>
  Array.from(
    { length: to - from + 1 },
    (_, index) => `Order ${String(from + index).padStart(2, '0')}`,
  );

test('is a production build, with zone.js only where it was asked for', async ({ page }) => {
  await page.goto('/');
  const zone = process.env['APP_CONFIGURATION'] === 'zone';
  await expect(page.locator('app-root')).toHaveAttribute('data-zone', String(zone));
  const version = new RegExp(`^${process.env['APP_ANGULAR']}\\.`);
  await expect(page.locator('app-root')).toHaveAttribute('ng-version', version);
  // Angular publishes its debugging functions under this name in development.
  expect(await page.evaluate('typeof globalThis.ng?.getComponent')).toBe('undefined');
});

test('runs the example of the README', async ({ page, errors }) => {
  await page.goto('/?readme');
  for (const from of [1, 11]) {
    await expect(page.locator('p')).toHaveText(titles(from, from + 9));
    await button(page, 'Next').click();
  }
  await expect(page.locator('p')).toHaveText(titles(21, 25));
  await expect(button(page, 'Next')).toBeDisabled();
  expect(errors).toEqual([]);
});

test('loads, pages, sorts, searches, selects and edits', async ({ page, request, errors }) => {
  const rows = page.locator('label');
  await page.goto('/');
  await expect(rows).toHaveText(titles(1, 10));
  await button(page, 'Next').click();
  await expect(rows).toHaveText(titles(11, 20));

  await button(page, 'Sort').click();
  await expect(rows).toHaveText(titles(1, 10));
  await button(page, 'Sort').click();
  await expect(rows).toHaveText(titles(16, 25).reverse());

  await page.getByRole('searchbox').fill('Order 0');
  await expect(rows).toHaveText(titles(1, 9).reverse());
  await page.getByLabel('Order 03').check();
  await expect(page.getByRole('status')).toHaveText('1 of 9 selected');

  await Promise.all([page.waitForResponse('**/api/orders/3'), button(page, 'Pay 3').click()]);
  await expect(page.getByLabel('Order 03, paid')).toBeChecked();
  const saved = await request.get('/api/orders/3');
  expect(await saved.json()).toEqual({ id: 3, title: 'Order 03, paid' });
  expect(errors).toEqual([]);
});

for (const [view, message] of Object.entries({
  'no-list': 'AdkLoader: there is no AdkList on this element. Add it to hostDirectives.',
  'wrong-limit': 'AdkPagination: adkLimit is 0. Use a whole number, 1 or more.',
})) {
  test(`explains a programmer's mistake: ${view}`, async ({ page, errors }) => {
    await page.goto(`/?${view}`);
    await expect.poll(() => errors.join('\n')).toContain(message);
  });
}

test('gives the status when the server has no such collection', async ({ page }) => {
  await page.goto('/?wrong-url');
  await expect(page.getByRole('alert')).toHaveText('The request failed with status 404.');
});

for (const [message, fail] of Object.entries<(route: Route) => Promise<void>>({
  'The server could not be reached.': (route) => route.abort(),
  'The request failed with status 500.': (route) => route.fulfill({ status: 500, body: '<html>' }),
  'Not today.': refuse,
})) {
  test(`undoes a failed edit and says "${message}"`, async ({ page }) => {
    await page.route('**/api/orders/3', fail);
    await page.goto('/');
    await button(page, 'Pay 3').click();
    await expect(page.getByRole('alert')).toHaveText(message);
    await expect(page.locator('label')).toHaveText(titles(1, 10));
  });
}
