import { expect } from '@playwright/test';
import { audit, auditLoading } from './audit';
import { test } from './fixtures';
import { pressOn, tabTo } from './keyboard';
import { button, fail, hold, notice, refuse, reload, row, rows, status } from './table-page';
import {
  checkbox,
  expectLoaded,
  open,
  pageCheckbox,
  ticked,
  titles,
  letDeletesGo,
} from './todos-page';

test('adds, renames, completes, finds and deletes by keyboard alone', async ({ page }) => {
  const { keyboard } = page;
  await page.clock.install();
  await open(page);
  await keyboard.press('Tab');
  await expect(page.getByLabel('New todo')).toBeFocused();
  await keyboard.type('Milk\n');
  await expect(status(page)).toHaveText('1–10 of 201');

  await pressOn(button(page, 'Edit Title: Milk'));
  await expect(page.getByRole('textbox', { name: 'Title' })).toBeFocused();
  await keyboard.type('Oat milk\n');
  await expect(button(page, 'Edit Title: Oat milk')).toBeFocused();

  await pressOn(row(page, 'Oat milk').getByRole('checkbox'), 'Space');
  await pressOn(checkbox(page, 2), 'Shift+Space');
  await expect(ticked(page)).toHaveCount(3);
  await pressOn(button(page, 'Complete selected'));
  await expect(page.getByText('Updated 3 of 3.')).toBeVisible();
  await expect(button(page, 'Complete selected')).toBeFocused();

  await pressOn(button(page, 'Next page'));
  await expect(status(page)).toHaveText('11–20 of 201');
  await tabTo(page.getByRole('searchbox'));
  await keyboard.type('oat milk');
  await expect(rows(page)).toHaveText([/Oat milk\s*Done/]);
  await pressOn(button(page, 'Delete'));
  await letDeletesGo(page);
  await pressOn(button(page, 'Clear filters'));
  await reload(page);
  await expectLoaded(page, 1, 10);
});

test('moves the focus to the next row after a delete', async ({ page }) => {
  await open(page);
  const remove = (place: number) =>
    row(page, titles[place]).getByRole('button', { name: 'Delete' });
  await pressOn(remove(1));
  await expect(status(page)).toHaveText('1–10 of 199');
  await expect(remove(2)).toBeFocused();
});

for (const name of ['Retry', 'Dismiss']) {
  test(`keeps the focus in place after ${name} on a failed write`, async ({ page }) => {
    await page.clock.install();
    await open(page);
    const remove = await hold(page, 'DELETE');
    await button(page, 'Delete').first().click();
    await letDeletesGo(page);
    await fail(await remove());
    await pressOn(button(page, name));
    await expect(page.getByRole('alert')).toHaveCount(0);
    await expect(notice(page)).toBeFocused();
    await page.keyboard.press('Shift+Tab');
    await expect(button(page, 'Next page')).toBeFocused();
  });
}

test('keeps the focus in the table after Retry on a failed load', async ({ page }) => {
  await page.route('**/api/**', (route) => route.fulfill({ status: 500 }), { times: 1 });
  await page.goto('/');
  await pressOn(button(page, 'Retry'));
  await expectLoaded(page, 1, 10);
  await expect(page.getByRole('table').and(page.locator(':focus-within'))).toBeVisible();
});

test('selects a page and acts on a row on a phone', async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await open(page);
  await pageCheckbox(page).check();
  await expect(ticked(page)).toHaveCount(10);
  await button(page, 'Complete').first().click();
  await expect(rows(page).first()).toContainText('Done');
});

test('shows markup in a title as text', async ({ page, request }) => {
  const title = '<img src="x" onerror="alert(1)"><b>Milk</b>';
  await request.post('/api/todos', { data: { title, completed: false } });
  await page.goto('/');
  await expect(button(page, `Edit Title: ${title}`)).toHaveText(title);
  await expect(page.locator('main :is(img, b)')).toHaveCount(0);
});

test('passes the audit while loading, failed, loaded and empty', async ({ page }) => {
  await auditLoading(page, 'No todos match');
});

test('passes the audit while selected, editing and rejected', async ({ page }) => {
  await open(page);
  await checkbox(page, 1).check();
  await expect(pageCheckbox(page)).toBeChecked({ indeterminate: true });
  await button(page, 'Select all 200 matching').click();
  await expect(page.getByText('200 selected')).toBeVisible();
  await audit(page);

  const update = await hold(page, 'PATCH');
  const editor = page.getByRole('textbox', { name: 'Title' });
  await button(page, `Edit Title: ${titles[1]}`).click();
  await editor.fill('Milk');
  await audit(page);

  await editor.press('Enter');
  await refuse(await update());
  await expect(editor).toHaveAccessibleDescription('Not today.');
  await expect(editor).toBeFocused();
  await audit(page);
});

test('passes the audit with a blank add, a failed write and a slow one', async ({ page }) => {
  await page.clock.install();
  await open(page);
  await button(page, 'Add').click();
  const remove = await hold(page, 'DELETE');
  await button(page, 'Delete').first().click();
  await letDeletesGo(page);
  await fail(await remove());
  await expect(button(page, 'Retry')).toBeVisible();
  const update = await hold(page, 'PATCH');
  await button(page, 'Reopen').first().click();
  await update();
  await page.clock.fastForward(3000);
  await expect(notice(page)).toContainText('Still saving');
  await audit(page);
});
