import { expect, type Route } from '@playwright/test';
import { test } from './fixtures';
import { button, rows, status } from './table-page';
import {
  pageCheckbox,
  checkbox,
  expectLoaded,
  expectRows,
  open,
  ticked,
  titles,
  todos,
} from './todos-page';

const SECOND_PAGE = /\/api\/todos\?.*_page=2&/;

test('pages forwards and back', async ({ page }) => {
  await open(page);
  await expect(button(page, 'Previous')).toBeDisabled();
  await button(page, 'Next').click();
  await expectLoaded(page, 11, 20);
  await button(page, 'Previous').click();
  await expectLoaded(page, 1, 10);
});

test('stops at the last page and keeps the keyboard focus', async ({ page }) => {
  await open(page);
  await page.getByLabel('Rows per page').selectOption('50');
  await button(page, 'Next').focus();
  for (let presses = 0; presses < 5; presses++) await page.keyboard.press('Enter');
  await expectLoaded(page, 151, 200);
  await expect(button(page, 'Next')).toBeDisabled();
  await expect(button(page, 'Next')).toBeFocused();
});

test('keeps the selection across pages', async ({ page }) => {
  await open(page);
  await checkbox(page, 3).check();
  await button(page, 'Next').click();
  await expectLoaded(page, 11, 20);
  await expect(ticked(page)).toHaveCount(0);

  await pageCheckbox(page).check();
  await expect(ticked(page)).toHaveCount(10);
  await checkbox(page, 12).uncheck();
  await button(page, 'Previous').click();
  await expect(checkbox(page, 3)).toBeChecked();
  await expect(page.getByText('10 selected')).toBeVisible();

  await button(page, 'Clear selection').click();
  await expect(page.getByText('0 selected', { exact: true })).toBeVisible();
  await expect(ticked(page)).toHaveCount(0);
});

test('keeps the first row in view when the page size changes', async ({ page }) => {
  await open(page);
  for (let clicks = 0; clicks < 3; clicks++) await button(page, 'Next').click();
  await expectLoaded(page, 31, 40);
  await page.getByLabel('Rows per page').selectOption('25');
  await expectLoaded(page, 26, 50);
  await page.getByLabel('Rows per page').selectOption('5');
  await expectLoaded(page, 26, 30);
});

test('makes one request for each action, and none for selecting', async ({ page, requests }) => {
  await open(page);
  await button(page, 'Next').click();
  await expectLoaded(page, 11, 20);
  await pageCheckbox(page).check();
  await page.getByLabel('Rows per page').selectOption('5');
  await expectLoaded(page, 11, 15);
  await button(page, 'Previous').click();
  await expectLoaded(page, 6, 10);
  expect(requests).toEqual([
    '/api/todos?_page=1&_limit=10&_sort=id&_order=desc',
    '/api/todos?_page=2&_limit=10&_sort=id&_order=desc',
    '/api/todos?_page=3&_limit=5&_sort=id&_order=desc',
    '/api/todos?_page=2&_limit=5&_sort=id&_order=desc',
  ]);
});

test('keeps the rows after an error, and recovers on retry', async ({ page }) => {
  await open(page);
  await page.route(SECOND_PAGE, (route) => route.fulfill({ status: 500 }), { times: 1 });
  await button(page, 'Next').click();
  await expect(page.getByRole('alert')).toContainText('500');
  await expectRows(page, 1, 10);

  await button(page, 'Retry').click();
  await expectLoaded(page, 11, 20);
  await expect(page.getByRole('alert')).toBeHidden();
});

test('aborts a slow request, so that its reply cannot win', async ({ page }) => {
  await open(page);
  const held: Route[] = [];
  await page.route(SECOND_PAGE, (route) => void held.push(route));
  await button(page, 'Next').click();
  await expect.poll(() => held.length).toBe(1);
  await expect(status(page)).toHaveText('Loading…');
  await expectRows(page, 1, 10);

  await button(page, 'Next').click();
  await expectLoaded(page, 21, 30);
  await held[0].continue();
  await expect.poll(() => held[0].request().failure()?.errorText).toBe('net::ERR_ABORTED');
  await expectLoaded(page, 21, 30);
});

test('falls back to the last page when the next one is gone', async ({ page, request }) => {
  await open(page);
  for (let id = 1; id <= 190; id++) await request.delete(`/api/todos/${id}`);
  await button(page, 'Next').click();
  await expect(status(page)).toHaveText('1–10 of 10');
  await expectRows(page, 1, 10);
});

test('makes one request for a typed search', async ({ page, requests }) => {
  await page.clock.install();
  await open(page);
  // With the clock stopped, a slow machine cannot put a pause between two keys.
  await page.clock.pauseAt(Date.now() + 60_000);
  await page.getByRole('searchbox').pressSequentially('lemon tree');
  await page.clock.resume();
  await expect(status(page)).toHaveText('1–4 of 4');
  await expect(rows(page)).toContainText(titles.filter((title) => title.includes('lemon tree')));
  expect(requests.slice(1)).toEqual([
    '/api/todos?_page=1&_limit=10&_sort=id&_order=desc&q=lemon%20tree',
  ]);
});

test('makes one request, for page 1, when a late page is filtered', async ({ page, requests }) => {
  await open(page);
  for (let clicks = 0; clicks < 6; clicks++) await button(page, 'Next').click();
  await expectLoaded(page, 61, 70);
  const before = requests.length;
  await page.getByLabel('Status').selectOption('Done');
  const done = todos.filter((todo) => todo.completed);
  await expect(status(page)).toHaveText(`1–10 of ${done.length}`);
  await expect(rows(page)).toContainText(done.slice(0, 10).map((todo) => todo.title));
  expect(requests.slice(before)).toEqual([
    '/api/todos?_page=1&_limit=10&_sort=id&_order=desc&completed=true',
  ]);
});

test('sorts all the todos, from page 1', async ({ page }) => {
  await open(page);
  await button(page, 'Next').click();
  await expectLoaded(page, 11, 20);
  await page.getByLabel('Sort').selectOption('Title, Z to A');
  await expect(rows(page)).toContainText([...titles].sort().reverse().slice(0, 10));
  await page.getByLabel('Sort').selectOption('Oldest first');
  await expect(rows(page)).toContainText([...titles].reverse().slice(0, 10));
  await page.getByLabel('Sort').selectOption('Newest first');
  await expectLoaded(page, 1, 10);
});

test('offers to clear filters that match nothing', async ({ page }) => {
  await open(page);
  await page.getByLabel('Status').selectOption('Open');
  await page.getByRole('searchbox').fill('C++ & .*?');
  await expect(status(page)).toHaveText('No todos match');
  await button(page, 'Clear filters').click();
  await expectLoaded(page, 1, 10);
  await expect(page.getByLabel('Status')).toHaveValue('All');
  await expect(page.getByRole('searchbox')).toHaveValue('');
  await expect(page.getByRole('searchbox')).toBeFocused();
});
