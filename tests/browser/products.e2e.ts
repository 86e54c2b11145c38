import { expect } from '@playwright/test';
import { audit, auditLoading } from './audit';
import { test } from './fixtures';
import { pressOn, tabTo } from './keyboard';
import { cell, details, edit, field, first, open, products } from './products-page';
import { button, editor, hold, pending, refuse, reload, rows, settled, status } from './table-page';

test.use({ example: 'products', timezoneId: 'UTC' });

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
  await pressOn(page.getByRole('combobox', { name: 'Category' }), 'ArrowDown');
  await pressOn(page.getByRole('combobox', { name: 'Stock' }), 'End');
  await pressOn(button(page, 'Price'));
  await page.keyboard.press('Enter');
  await expect(page.locator('[aria-sort=descending]')).toHaveText('Price');
  await expect(page.locator('[aria-live]')).toHaveText('Sorted by Price, descending');
  await expect(status(page)).toHaveText(`1–10 of ${matching.length}`);
  await expect(rows(page)).toContainText(matching.slice(0, 10));
  await pressOn(button(page, 'Next page'));
  await expect(rows(page)).toContainText(matching.slice(10, 20));
  expect(requests).toEqual([]);
});

test('understands what is typed or says why not, and keeps it over a reload', async ({
  page,
  request,
  requests,
}) => {
  await open(page);
  requests.length = 0;
  for (const [key, typed, reason] of [
    ['price', '12,50', 'Enter a number such as 1,234.5.'],
    ['price', '-5', 'Enter 0 or more.'],
    ['price', '1000000', 'Enter 999,999.99 or less.'],
    ['price', '1.005', 'Use at most 2 decimal places.'],
    ['stock', '2.5', 'Enter a whole number.'],
  ]) {
    await edit(page, key, `${typed}\n`);
    await expect(editor(page)).toHaveAccessibleDescription(reason);
    await expect(editor(page)).toHaveValue(typed);
    await page.keyboard.press('Escape');
  }
  expect(requests).toEqual([]);

  for (const [key, typed, shown] of [
    ['color', 'Blue-green', 'Blue-green'],
    ['price', '1e3', '$1,000.00'],
    ['price', '1,234.56', '$1,234.56'],
    ['stock', '12', '12'],
  ]) {
    await edit(page, key, `${typed}\n`);
    await expect(cell(page, key).getByRole('button')).toBeFocused();
    await expect(cell(page, key)).toHaveText(shown);
  }
  await expect(cell(page, 'availability')).toHaveText('Low');
  await pressOn(cell(page, 'category').getByRole('button'));
  await expect(page.getByRole('table').getByRole('combobox')).toBeFocused();
  await page.keyboard.press('End');
  await page.keyboard.press('Enter');
  await expect(cell(page, 'category').getByRole('button')).toHaveText('Storage');

  await reload(page);
  await expect(cell(page, 'price')).toHaveText('$1,234.56');
  const changes = {
    color: 'Blue-green',
    price: 1234.56,
    stock: 12,
    category: 'Storage',
    version: 6,
  };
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
  await expect(editor(page)).toHaveAccessibleDescription('Enter a price.');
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
  page.once('dialog', (question) => void question.accept());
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
  const changes = {
    supplier: 'orders@example.com',
    discontinued: true,
    reason: 'Too heavy',
    version: 2,
  };
  expect(await (await request.get('/api/products/1')).json()).toEqual({ ...first, ...changes });
});

test('keeps the focus in the list when a save takes the row off the page', async ({ page }) => {
  await open(page);
  const { name } = products[1];
  await page.getByRole('searchbox').fill(name);
  await expect(status(page)).toHaveText('1–1 of 1');
  await pressOn(button(page, `Details of ${name}`));
  await expect(field(page, 'Name')).toBeFocused();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.type('Pot\n');
  await expect(page.getByRole('dialog')).toBeHidden();
  await expect(page.getByRole('table')).toContainText('No products match');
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

test('finds every word in any order, and all of the last day of a range', async ({ page }) => {
  await open(page);
  for (const text of ['nordic teapot', 'teal  teapot ']) {
    const words = text.trim().split(/ +/);
    const found = products.filter(({ name, color }) =>
      words.every((word) => `${name} ${color}`.toLowerCase().includes(word)),
    );
    await page.getByRole('searchbox').fill(text);
    await expect(status(page)).toHaveText(`1–10 of ${found.length}`);
    await expect(rows(page)).toContainText(found.slice(0, 10).map(({ name }) => name));
  }
  await page.getByRole('searchbox').clear();
  await page.getByLabel('Added from').fill('2025-03-30');
  await page.getByLabel('Added to').fill('2025-03-31');
  const { length } = products.filter(({ added }) => /^2025-03-3[01]/.test(added));
  await expect(status(page)).toHaveText(`1–10 of ${length}`);
  await page.reload();
  await expect(status(page)).toHaveText(`1–10 of ${length}`);
  await expect(page.getByLabel('Added to')).toHaveValue('2025-03-31');
});

test('copes with 10,001 products, a line break and a date that is none', async ({
  page,
  request,
  server,
  errors,
}) => {
  const odd = {
    ...first,
    id: undefined,
    version: undefined,
    name: 'Two\nlines',
    price: 0.5,
    added: 'soon',
  };
  await request.post('/api/products', { data: odd });
  await page.goto('/?sort=price');
  await expect(status(page)).toHaveText('1–10 of 10,001');
  await expect(cell(page, 'price')).toHaveText('$0.50');
  await expect(rows(page).locator('[data-column=added]').filter({ hasText: /202/ })).toHaveCount(9);

  await edit(page, 'name', '');
  await page.keyboard.press('Tab');
  await expect(editor(page)).toBeHidden();
  await server.expectChanges({ 10_001: odd });
  await edit(page, 'name', '');
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.type('Three');
  await page.keyboard.press('Shift+Enter');
  await page.keyboard.type('words now\n');
  await server.expectChanges({ 10_001: { ...odd, name: 'Three\nwords now' } });
  await settled(page);
  await page.close();
  // The column's `format` throws for that date, which the developer must hear of.
  const reported = new Set(errors.splice(0).map((error) => error.split('\n')[0]));
  expect([...reported]).toEqual(['ERROR RangeError: Invalid time value']);
});

test('sends only the details that changed, and offers no Cancel once they are sent', async ({
  page,
  request,
  server,
}) => {
  await open(page);
  await details(page).click();
  await request.patch('/api/products/1', { data: { name: 'A colleague’s name' } });
  const update = await hold(page, 'PATCH');
  await field(page, 'email').fill('orders@example.com');
  await button(page, 'Save').click();
  await expect(page.getByRole('dialog').getByRole('status')).toContainText('goes on if you close');
  await expect(button(page, 'Cancel')).toBeHidden();
  await button(page, 'Close').click();
  await expect(pending(page)).toHaveCount(1);

  await (await update()).continue();
  await server.expectChanges({ 1: { name: 'A colleague’s name', supplier: 'orders@example.com' } });
  await expect(cell(page, 'name')).toHaveText('A colleague’s name');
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
  await expect(editor(page)).toHaveValue('9.99');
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
  await expect(page.locator('[role=alert]')).toHaveCount(1);
  await expect(field(page, 'Name')).toHaveValue('Pot');
  await field(page, 'email').fill('nobody');
  await button(page, 'Save').click();
  await expect(field(page, 'email')).toBeFocused();
  await audit(page);
});
