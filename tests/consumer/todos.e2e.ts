import { expect } from '@playwright/test';
import { button, reload, rows } from '../browser/table-page';
import { expectLoaded, open, ticked, titles } from '../browser/todos-page';
import { test } from './fixtures';

test('loads, pages, sorts, searches, selects and edits in the table', async ({ page, errors }) => {
  await open(page);
  await button(page, 'Next page').click();
  await expectLoaded(page, 11, 20);

  const lemons = titles.filter((title) => title.includes('lemon')).sort();
  await button(page, 'Title').click();
  await page.getByRole('searchbox').fill('lemon');
  await expect(rows(page)).toHaveCount(lemons.length);
  await expect(rows(page)).toContainText(lemons);

  await page.getByRole('checkbox', { name: lemons[0] }).check();
  await expect(ticked(page)).toHaveCount(1);

  await button(page, `Edit Title: ${lemons[0]}`).click();
  await page.getByRole('textbox', { name: 'Title' }).fill('A lemon');
  await page.keyboard.press('Enter');
  await expect(rows(page).first()).toContainText('A lemon');

  // The URL holds the search and the order, and the server holds the edit.
  await reload(page);
  await expect(rows(page)).toContainText(['A lemon', ...lemons.slice(1)]);
  expect(errors).toEqual([]);
});
