import { expect, type Page } from '@playwright/test';
import { test } from './fixtures';
import { button, rows, status } from './table-page';
import { expectLoaded, open, titles, todos } from './todos-page';

const size = (page: Page) => page.getByLabel('Rows per page');
const entries = (page: Page) => page.evaluate(() => history.length);
const stored = (page: Page, name = 'adk:todos') =>
  page.evaluate((name) => localStorage.getItem(name), name);

test('makes exactly one request for a deep link', async ({ page, requests }) => {
  await page.goto('/?page=2&limit=5&sort=-title&search=the&filter.completed=false');
  const matching = todos.filter((todo) => !todo.completed).map((todo) => todo.title);
  await expect(status(page)).toHaveText(`6–10 of ${matching.length}`);
  await expect(rows(page)).toContainText(matching.sort().reverse().slice(5, 10));
  await expect(page.getByRole('searchbox')).toHaveValue('the');
  await expect(page.getByLabel('Status')).toHaveValue('Open');
  await expect(page.getByLabel('Sort')).toHaveValue('Title, Z to A');
  expect(requests).toEqual([
    '/api/todos?_page=2&_limit=5&_sort=title&_order=desc&q=the&completed=false',
  ]);
});

test('goes Back and Forward, with one request each and no new entry', async ({
  page,
  requests,
}) => {
  await open(page);
  await button(page, 'Next').click();
  await expectLoaded(page, 11, 20);
  await size(page).selectOption('5');
  await expectLoaded(page, 11, 15);
  await expect(page).toHaveURL('/?page=3&limit=5');
  const before = await entries(page);

  await page.goBack();
  await expectLoaded(page, 11, 20);
  await expect(size(page)).toHaveValue('10');
  await page.goBack();
  await expectLoaded(page, 1, 10);
  await expect(page).toHaveURL('/');
  await page.goForward();
  await expectLoaded(page, 11, 20);
  await page.goForward();
  await expectLoaded(page, 11, 15);
  expect(await entries(page)).toBe(before);
  expect(requests).toHaveLength(7);
});

test('makes one history entry for a typed search', async ({ page }) => {
  await open(page);
  const before = await entries(page);
  await page.getByRole('searchbox').pressSequentially('lemon tree');
  await expect(page).toHaveURL('/?search=lemon%20tree');
  await expect(status(page)).toHaveText('1–4 of 4');
  expect(await entries(page)).toBe(before + 1);
  await page.goBack();
  await expectLoaded(page, 1, 10);
  await expect(page.getByRole('searchbox')).toHaveValue('');
});

test('keeps the page over a reload, and the size for the next visit', async ({
  page,
  requests,
}) => {
  await open(page);
  await size(page).selectOption('25');
  await button(page, 'Next').click();
  await expectLoaded(page, 26, 50);
  requests.length = 0;
  await page.reload();
  await expectLoaded(page, 26, 50);
  await page.goto('/');
  await expectLoaded(page, 1, 25);
  expect(requests).toEqual([
    '/api/todos?_page=2&_limit=25&_sort=id&_order=desc',
    '/api/todos?_page=1&_limit=25&_sort=id&_order=desc',
  ]);
});

test('lets a link overrule the saved size, without replacing it', async ({ page }) => {
  await open(page);
  await size(page).selectOption('25');
  await expectLoaded(page, 1, 25);
  await page.goto('/?limit=5');
  await expectLoaded(page, 1, 5);
  await page.goto('/');
  await expectLoaded(page, 1, 25);
});

test('shares the size between two tabs, but not the page', async ({ page, context }) => {
  const other = await context.newPage();
  await open(page);
  await open(other);
  await size(other).selectOption('25');
  await expectLoaded(page, 1, 25);
  await expect(page).toHaveURL('/?limit=25');

  await button(page, 'Next').click();
  await expectLoaded(page, 26, 50);
  await size(page).selectOption('5');
  await expectLoaded(page, 26, 30);
  await expectLoaded(other, 1, 5);
});

test('reads what is plain in a hand-edited URL, and keeps what is not its own', async ({
  page,
  requests,
}) => {
  await page.goto('/?page=abc&limit=1000000&sort=colour&ref=mail#top');
  await expectLoaded(page, 1, 100);
  await expect(page).toHaveURL('/?ref=mail&limit=100#top');
  await page.goto('/?page=-1&limit=%205&sort=title%20DESC');
  await expect(rows(page)).toContainText([...titles].sort().reverse().slice(0, 5));
  expect(requests).toEqual([
    '/api/todos?_page=1&_limit=100&_sort=id&_order=desc',
    '/api/todos?_page=1&_limit=5&_sort=title&_order=desc',
  ]);
});

test('corrects a link past the last page, and Back still leaves', async ({ page }) => {
  await open(page);
  await page.goto('/?page=999');
  await expectLoaded(page, 191, 200);
  await expect(page).toHaveURL('/?page=20');
  await page.goBack();
  await expectLoaded(page, 1, 10);
});

test('starts with corrupt storage, and keeps a copy of it', async ({ page }) => {
  await open(page);
  await page.evaluate(() => localStorage.setItem('adk:todos', '{"adk":1,'));
  await open(page);
  expect(await stored(page)).toBe('{"adk":1,');

  await size(page).selectOption('5');
  await expect.poll(() => stored(page, 'adk-copy-1:todos')).toBe('{"adk":1,');
  await page.goto('/');
  await expectLoaded(page, 1, 5);
});
