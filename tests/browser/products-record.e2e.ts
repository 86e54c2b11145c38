import { expect, type Page } from '@playwright/test';
import { audit } from './audit';
import { test } from './fixtures';
import { cell, details, field, first, open, products } from './products-page';
import { button, hold, refuse, status } from './table-page';

test.use({ example: 'products' });

const dialog = (page: Page) => page.getByRole('dialog');
const alert = (page: Page) => dialog(page).getByRole('alert');

test('gives a product a URL that survives a reload and Back, and keeps the list', async ({
  page,
}) => {
  const { name } = products[10];
  await open(page);
  await button(page, 'Next page').click();
  await expect(page).toHaveURL(/page=2/);
  const { search } = new URL(page.url());
  const read = await hold(page, 'GET');
  await button(page, `Details of ${name}`).click();
  await expect(page).toHaveURL(`/products/11${search}`);
  await expect(field(page, 'Name')).toHaveValue(name);
  await (await read()).continue();
  await page.reload();
  await expect(field(page, 'Name')).toHaveValue(name);
  await page.goBack();
  await expect(dialog(page)).toBeHidden();
  await expect(status(page)).toHaveText('11–20 of 10,000');
});

test('tells a missing product from a failed load, which can be retried', async ({ page }) => {
  await page.goto('/products/99999');
  await expect(alert(page)).toContainText('no such product');
  await audit(page);
  const fail = { status: 500, json: { message: 'Down.' } };
  await page.route('**/api/products**', (route) => route.fulfill(fail));
  await page.route('**/api/products/1', (route) => route.fulfill(fail));
  await page.goto('/products/1');
  await expect(alert(page)).toContainText('could not be loaded');
  await page.unrouteAll();
  await button(page, 'Retry').and(dialog(page).getByRole('button')).click();
  await expect(field(page, 'Name')).toHaveValue(first.name);
});

test('asks before typing is lost to Escape or Back', async ({ page }) => {
  let questions = 0;
  page.on('dialog', (question) => void (++questions < 5 ? question.dismiss() : question.accept()));
  await open(page);
  await details(page).click();
  await field(page, 'Name').fill('Pot');
  for (const asked of [1, 2, 3, 4]) {
    await (asked < 4 ? page.keyboard.press('Escape') : page.evaluate(() => history.back()));
    await expect.poll(() => questions).toBe(asked);
    await expect(field(page, 'Name')).toHaveValue('Pot');
    await expect(page).toHaveURL('/products/1');
  }
  await page.keyboard.press('Escape');
  await expect(dialog(page)).toBeHidden();
  await expect(page).toHaveURL('/');
});

for (const [choice, name] of [
  ['Keep mine', 'Mine'],
  ['Take theirs', 'Theirs'],
]) {
  test(`settles a conflict between two windows with ${choice}`, async ({ page, server }) => {
    const other = await page.context().newPage();
    for (const each of [page, other]) await each.goto('/products/1');
    await field(page, 'Name').fill('Mine');
    await field(page, 'email').fill('orders@example.com');
    await field(other, 'Name').fill('Theirs');
    await button(other, 'Save').click();
    await expect(dialog(other)).toBeHidden();

    await button(page, 'Save').click();
    await expect(dialog(page).getByRole('cell')).toHaveText(['Mine', 'Theirs']);
    await button(page, 'Save').click();
    await expect(dialog(page).getByRole('cell')).toHaveText(['Mine', 'Theirs']);
    await server.expectChanges({ 1: { name: 'Theirs' } });
    await audit(page);
    await button(page, choice).click();
    if (choice === 'Take theirs') {
      await expect(field(page, 'Name')).toHaveValue('Theirs');
      await button(page, 'Save').click();
    }
    await expect(dialog(page)).toBeHidden();
    await expect(cell(page, 'name')).toHaveText(name);
    await server.expectChanges({ 1: { name, supplier: 'orders@example.com' } });
  });
}

test('shows a field error on its field until that is edited', async ({ page }) => {
  const json = { message: 'Check the form.', errors: { name: ['That name is taken.'] } };
  await page.goto('/products/1');
  const update = await hold(page, 'PATCH');
  await field(page, 'Name').fill('Pot');
  await button(page, 'Save').dblclick();
  await (await update()).fulfill({ status: 422, json });
  await expect(field(page, 'Name')).toHaveAccessibleDescription('That name is taken.');
  await field(page, 'Name').fill('Pan');
  await expect(field(page, 'Name')).toHaveAccessibleDescription('');
});

test('reports a save that fails after the dialog has closed', async ({ page }) => {
  await open(page);
  await details(page).click();
  const update = await hold(page, 'PATCH');
  await field(page, 'Name').fill('Pot');
  await button(page, 'Save').click();
  await button(page, 'Close').click();
  await expect(dialog(page)).toBeHidden();
  await refuse(await update());
  await expect(page.locator('adk-write-notice')).toContainText('Not today.');
  await expect(cell(page, 'name')).toHaveText(first.name);
});
