import { expect } from '@playwright/test';
import { button } from '../browser/table-page';
import { test } from './fixtures';

test("shows a table's ticks, edits and rows that change later", async ({ page, errors }) => {
  await page.goto('/');
  await page.getByRole('checkbox', { name: 'Select all' }).check();
  await page.getByRole('checkbox', { name: 'Honey' }).uncheck();
  await expect(page.locator('tr[data-selected]')).toHaveText(['Olives']);
  await button(page, 'Restock').click();
  await expect(page.getByRole('checkbox', { name: 'Capers' })).toBeChecked();

  await button(page, 'Edit name: Honey').click();
  await page.keyboard.type('Jam');
  await page.keyboard.press('Enter');
  await expect(page.locator('tbody tr')).toHaveText(['Jam', 'Capers']);
  expect(errors).toEqual([]);
});

test('opens a popover, and follows when the browser opens or closes it', async ({ page }) => {
  const [popover, state] = [page.locator('#help'), page.locator('output')];
  await page.goto('/');
  await button(page, 'Help').click();
  await expect(popover).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(state).toHaveText('closed');

  await button(page, 'Native help').click();
  await expect(state).toHaveText('open');
  await page.mouse.click(1, 1);
  await expect(state).toHaveText('closed');
  await expect(popover).toBeHidden();
});
