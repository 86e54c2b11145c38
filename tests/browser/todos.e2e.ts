import { expect, type Route } from '@playwright/test';
import { test } from './fixtures';
import { button, fail, hold, pauseClock, rows, status } from './table-page';
import {
  byAlphabet,
  pageCheckbox,
  checkbox,
  expectLoaded,
  expectRows,
  open,
  ticked,
  statusFilter,
  titles,
  todos,
} from './todos-page';

const SECOND_PAGE = /\/api\/todos\?.*_page=2&/;

test('pages forwards, back and by number', async ({ page }) => {
  await open(page);
  await expect(button(page, 'Previous page')).toBeDisabled();
  await button(page, 'Next page').click();
  await expectLoaded(page, 11, 20);
  await button(page, 'Previous page').click();
  await expectLoaded(page, 1, 10);
  await button(page, 'Page 20').click();
  await expectLoaded(page, 191, 200);
  await expect(button(page, 'Page 20')).toHaveAttribute('aria-current', 'page');
});

test('stops at the last page and keeps the keyboard focus', async ({ page }) => {
  await open(page);
  await page.getByLabel('Rows per page').selectOption('50');
  await button(page, 'Next page').focus();
  for (let presses = 0; presses < 5; presses++) await page.keyboard.press('Enter');
  await expectLoaded(page, 151, 200);
  await expect(button(page, 'Next page')).toBeDisabled();
  await expect(button(page, 'Next page')).toBeFocused();
});

test('keeps the selection across pages', async ({ page }) => {
  await open(page);
  await checkbox(page, 3).check();
  await button(page, 'Next page').click();
  await expectLoaded(page, 11, 20);
  await expect(ticked(page)).toHaveCount(0);

  await pageCheckbox(page).check();
  await expect(ticked(page)).toHaveCount(10);
  await checkbox(page, 12).uncheck();
  await button(page, 'Previous page').click();
  await expect(checkbox(page, 3)).toBeChecked();
  await expect(page.getByText('10 selected')).toBeVisible();

  await button(page, 'Clear selection').click();
  await expect(page.getByText('0 selected', { exact: true })).toBeVisible();
  await expect(ticked(page)).toHaveCount(0);
});

test('keeps the first row in view when the page size changes', async ({ page }) => {
  await open(page);
  for (let clicks = 0; clicks < 3; clicks++) await button(page, 'Next page').click();
  await expectLoaded(page, 31, 40);
  await page.getByLabel('Rows per page').selectOption('25');
  await expectLoaded(page, 26, 50);
  await page.getByLabel('Rows per page').selectOption('5');
  await expectLoaded(page, 26, 30);
});

test('makes one request for each action, and none for selecting', async ({ page, requests }) => {
  await open(page);
  await button(page, 'Next page').click();
  await expectLoaded(page, 11, 20);
  await pageCheckbox(page).check();
  await page.getByLabel('Rows per page').selectOption('5');
  await expectLoaded(page, 11, 15);
  await button(page, 'Previous page').click();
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
  await button(page, 'Next page').click();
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
  await button(page, 'Next page').click();
  await expect.poll(() => held.length).toBe(1);
  await expect(status(page)).toHaveText('Loading…');
  await expectRows(page, 1, 10);

  await button(page, 'Next page').click();
  await expectLoaded(page, 21, 30);
  await held[0].continue();
  await expect.poll(() => held[0].request().failure()?.errorText).toBe('net::ERR_ABORTED');
  await expectLoaded(page, 21, 30);
});

test('falls back to the last page when the next one is gone', async ({ page, request }) => {
  await open(page);
  for (let id = 1; id <= 190; id++) await request.delete(`/api/todos/${id}`);
  await button(page, 'Next page').click();
  await expect(status(page)).toHaveText('1–10 of 10');
  await expectRows(page, 1, 10);
});

test('makes one request for a typed search', async ({ page, requests }) => {
  await page.clock.install();
  await open(page);
  await pauseClock(page);
  await page.getByRole('searchbox').pressSequentially('lemon tree');
  await page.clock.resume();
  await expect(status(page)).toHaveText('1–4 of 4');
  await expect(rows(page)).toContainText(titles.filter((title) => title.includes('lemon tree')));
  expect(requests.slice(1)).toEqual([
    '/api/todos?_page=1&_limit=10&_sort=id&_order=desc&title_like=^(?=[^]*lemon)(?=[^]*tree)',
  ]);
});

test('makes one request, for page 1, when a late page is filtered', async ({ page, requests }) => {
  await open(page);
  for (let clicks = 0; clicks < 6; clicks++) await button(page, 'Next page').click();
  await expectLoaded(page, 61, 70);
  const before = requests.length;
  await statusFilter(page).selectOption('Done');
  const done = todos.filter((todo) => todo.completed);
  await expect(status(page)).toHaveText(`1–10 of ${done.length}`);
  await expect(rows(page)).toContainText(done.slice(0, 10).map((todo) => todo.title));
  expect(requests.slice(before)).toEqual([
    '/api/todos?_page=1&_limit=10&_sort=id&_order=desc&completed=true',
  ]);
});

test('sorts all the todos by the alphabet, from page 1', async ({ page, request }) => {
  await request.patch('/api/todos/1', { data: { title: 'book a table' } });
  const sorted = [...titles.slice(0, -1), 'book a table'].sort(byAlphabet);
  await open(page);
  await button(page, 'Next page').click();
  await expectLoaded(page, 11, 20);
  await button(page, 'Title').click();
  await expect(rows(page)).toContainText(sorted.slice(0, 10));
  await expect(rows(page)).toContainText(['book a table']);
  await button(page, 'Title').click();
  await expect(rows(page)).toContainText(sorted.reverse().slice(0, 10));
  await button(page, 'Title').click();
  await expectLoaded(page, 1, 10);
});

test('searches the titles only, for every word in any order', async ({ page }) => {
  await open(page);
  // As text, the status of every done todo is "true".
  for (const text of ['ru', 'roses ', 'roses water']) {
    const words = text.trim().split(' ');
    const found = titles.filter((title) =>
      words.every((word) => title.toLowerCase().includes(word)),
    );
    await page.getByRole('searchbox').fill(text);
    await expect(rows(page).locator('[data-column=title]')).toHaveText(found);
  }
});

test('shows no count before a load or after a failure, and takes a 204 as no rows', async ({
  page,
}) => {
  const load = await hold(page, 'GET');
  await page.goto('/');
  await expect(status(page)).toHaveText('Loading…');
  await fail(await load());
  await expect(status(page)).toHaveText('Page 1 did not load');
  await button(page, 'Retry').click();
  await expectLoaded(page, 1, 10);

  await page.route('**/api/**', (route) => route.fulfill({ status: 204 }));
  await statusFilter(page).selectOption('Done');
  await expect(status(page)).toHaveText('0 rows');
  await expect(rows(page)).toHaveCount(0);
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('offers to clear filters that match nothing', async ({ page }) => {
  await open(page);
  await statusFilter(page).selectOption('Open');
  await page.getByRole('searchbox').fill('C++ & .*?');
  await expect(page.getByRole('table')).toContainText('No todos match');
  await button(page, 'Clear filters').click();
  await expectLoaded(page, 1, 10);
  await expect(statusFilter(page)).toHaveValue('All');
  await expect(page.getByRole('searchbox')).toHaveValue('');
  await expect(page.getByRole('searchbox')).toBeFocused();
});
