import { expect, type Page } from '@playwright/test';
import { seed } from '../../examples/products/seed.js';
import { audit, auditLoading } from './audit';
import { test } from './fixtures';
import { pressOn, tabTo } from './keyboard';
import { button, hold, refuse, reload, rows, status } from './table-page';

test.use({ example: 'products' });
test.describe.configure({ timeout: 90_000 });

const { products } = seed();
const [first] = products;

const cell = (page: Page, key: string) => rows(page).first().locator(`[data-column=${key}]`);
const editor = (page: Page) => page.getByRole('table').getByRole('textbox');
const details = (page: Page) => button(page, `Details of ${first.name}`);
const field = (page: Page, label: string) => page.getByRole('dialog').getByLabel(label);

async function open(page: Page) {
  await page.goto('/');
  await expect(status(page)).toHaveText('1–10 of 10,000', { timeout: 20_000 });
}

async function edit(page: Page, key: string, keys: string) {
  await pressOn(cell(page, key).getByRole('button'));
  await expect(editor(page)).toBeFocused();
  await page.keyboard.type(keys);
}

test('searches, filters, sorts and pages by keyboard, with no request', async ({
  page,
  requests,
}) => {
  await open(page);
  requests.length = 0;
  const matching = products
    .filter(({ name, category, stock }) => name.includes('oak') && category === 'Garden' && !stock)
    .sort((a, b) => b.price - a.price)
    .map(({ name }) => name);

  await tabTo(page.getByRole('searchbox'));
  await page.keyboard.type('oak');
  await pressOn(page.getByLabel('Filter by category'), 'ArrowDown');
  await pressOn(page.getByLabel('Filter by stock'), 'End');
  await pressOn(button(page, 'Price'));
  await page.keyboard.press('Enter');
  await expect(page.locator('[aria-sort=descending]')).toHaveText('Price');
  await expect(page.locator('[aria-live]')).toHaveText('Sorted by Price, descending');
  await expect(status(page)).toHaveText(`1–10 of ${matching.length}`);
  await expect(rows(page)).toContainText(matching.slice(0, 10));
  await pressOn(button(page, 'Next'));
  await expect(rows(page)).toContainText(matching.slice(10, 20));
  expect(requests).toEqual([]);
});

test('masks each column its own way, and keeps the edits over a reload', async ({
  page,
  request,
}) => {
  await open(page);
  for (const [key, typed, masked] of [
    ['color', 'Cr3ème br_ûlée!', 'Crème brûlée'],
    ['price', '1x234.567', '$1,234.56'],
    ['stock', '1a-2.', '12'],
  ]) {
    await edit(page, key, typed);
    await expect(editor(page)).toHaveValue(masked);
    await page.keyboard.press('Enter');
    await expect(cell(page, key).getByRole('button')).toBeFocused();
    await expect(cell(page, key)).toHaveText(masked);
  }
  await expect(cell(page, 'availability')).toHaveText('Low');
  await pressOn(cell(page, 'category').getByRole('button'));
  await expect(page.getByRole('table').getByRole('combobox')).toBeFocused();
  await page.keyboard.press('End');
  await page.keyboard.press('Enter');
  await expect(cell(page, 'category').getByRole('button')).toHaveText('Storage');

  await reload(page);
  await expect(cell(page, 'price')).toHaveText('$1,234.56', { timeout: 20_000 });
  const changes = { color: 'Crème brûlée', price: 1234.56, stock: 12, category: 'Storage' };
  expect(await (await request.get('/api/products/1')).json()).toEqual({ ...first, ...changes });
});

test('saves on Tab, cancels on Escape and refuses a blank price', async ({ page }) => {
  await open(page);
  await edit(page, 'price', '7.5');
  await page.keyboard.press('Tab');
  await expect(cell(page, 'price').getByRole('button')).toHaveText('$7.50');
  await expect(cell(page, 'stock').getByRole('button')).toBeFocused();

  await edit(page, 'price', '');
  await page.keyboard.press('Delete');
  await page.keyboard.press('Enter');
  await expect(editor(page)).toHaveAccessibleDescription('Enter a number.');
  await page.keyboard.press('Escape');
  await expect(button(page, 'Edit Price: $7.50')).toBeFocused();
});

test('edits the details in a dialog by keyboard', async ({ page, request }) => {
  const { keyboard } = page;
  await open(page);
  await pressOn(details(page));
  await expect(field(page, 'Name')).toBeFocused();
  await expect(field(page, 'Name')).toHaveValue(first.name);
  await keyboard.type('Never mind');
  await keyboard.press('Escape');
  await expect(details(page)).toBeFocused();

  await keyboard.press('Enter');
  await expect(field(page, 'Name')).toHaveValue(first.name);
  await expect(field(page, 'Reason')).toBeHidden();
  await tabTo(field(page, 'email'));
  await keyboard.type('orders@example.com');
  await pressOn(field(page, 'Discontinued'), 'Space');
  await pressOn(button(page, 'Save'));
  await expect(field(page, 'Reason')).toBeFocused();
  await expect(field(page, 'Reason')).toHaveAccessibleDescription('Say why it is discontinued.');
  await keyboard.type('Too heavy\n');
  await expect(page.getByRole('dialog')).toBeHidden();
  await expect(details(page)).toBeFocused();
  await expect(cell(page, 'availability')).toHaveText('Discontinued');
  const changes = { supplier: 'orders@example.com', discontinued: true, reason: 'Too heavy' };
  expect(await (await request.get('/api/products/1')).json()).toEqual({ ...first, ...changes });
});

test('keeps the focus in the list when a save takes the row off the page', async ({ page }) => {
  await open(page);
  await page.getByRole('searchbox').fill(first.name);
  await pressOn(details(page));
  await expect(field(page, 'Name')).toBeFocused();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.type('Pot\n');
  await expect(page.getByRole('dialog')).toBeHidden();
  await expect(status(page)).toHaveText('No products match');
  await expect(page.locator('app-product-list')).toBeFocused();
});

test('shows markup in a name as text', async ({ page }) => {
  const name = '<img src="x"><b>Pot</b>';
  await open(page);
  await edit(page, 'name', `${name}\n`);
  await expect(cell(page, 'name')).toHaveText(name);
  await button(page, `Details of ${name}`).click();
  await expect(field(page, 'Name')).toHaveValue(name);
  await expect(page.locator('main :is(img, b)')).toHaveCount(0);
});

test('passes the audit while loading, failed, loaded and empty', async ({ page }) => {
  await auditLoading(page, 'No products match');
});

test('passes the audit while editing and rejected', async ({ page }) => {
  await open(page);
  const update = await hold(page, 'PATCH');
  await edit(page, 'price', '9.99');
  await audit(page);

  await page.keyboard.press('Enter');
  await refuse(await update());
  await expect(editor(page)).toHaveValue('$9.99');
  await expect(editor(page)).toHaveAccessibleDescription('Not today.');
  await audit(page);
});

test('passes the audit in the dialog, which keeps a rejected value', async ({ page }) => {
  await open(page);
  const update = await hold(page, 'PATCH');
  await details(page).click();
  await field(page, 'Name').fill('Pot');
  await audit(page);

  await button(page, 'Save').click();
  await refuse(await update());
  await expect(page.getByRole('dialog').getByRole('alert')).toHaveText('Not today.');
  await expect(field(page, 'Name')).toHaveValue('Pot');
  await field(page, 'email').fill('nobody');
  await button(page, 'Save').click();
  await expect(field(page, 'email')).toBeFocused();
  await audit(page);
});
