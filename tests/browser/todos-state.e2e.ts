import { expect, type Page } from '@playwright/test';
import { test } from './fixtures';
import { button, pauseClock, rows, status } from './table-page';
import { byAlphabet, expectLoaded, open, statusFilter, titles, todos } from './todos-page';

const size = (page: Page) => page.getByLabel('Rows per page');
const entries = (page: Page) => page.evaluate(() => history.length);
const stored = (page: Page, name = 'adk:todos') =>
  page.evaluate((name) => localStorage.getItem(name), name);
const store = (page: Page, state: object) =>
  page.evaluate(
    (text) => localStorage.setItem('adk:todos', text),
    JSON.stringify({ adk: 1, version: 1, state }),
  );

test('makes exactly one request for a deep link', async ({ page, requests }) => {
  await page.goto('/?page=2&limit=5&sort=-title&search=the&filter.completed=false');
  const matching = todos.filter((todo) => !todo.completed).map((todo) => todo.title);
  await expect(status(page)).toHaveText(`6–10 of ${matching.length}`);
  await expect(rows(page)).toContainText(matching.sort(byAlphabet).reverse().slice(5, 10));
  await expect(page.getByRole('searchbox')).toHaveValue('the');
  await expect(statusFilter(page)).toHaveValue('Open');
  await expect(page.locator('[aria-sort=descending]')).toHaveText('Title');
  expect(requests).toEqual([
    '/api/todos?_page=2&_limit=5&_sort=title,id&_order=desc,desc&title_like=^(?=[^]*the)&completed=false',
  ]);
});

test('goes Back and Forward, with one request each and no new entry', async ({
  page,
  requests,
}) => {
  await open(page);
  await button(page, 'Next page').click();
  await expectLoaded(page, 11, 20);
  await size(page).selectOption('5');
  await expectLoaded(page, 11, 15);
  await expect(page).toHaveURL('/?page=3&limit=5&adk=2');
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
  await page.clock.install();
  await open(page);
  const before = await entries(page);
  await pauseClock(page);
  await page.getByRole('searchbox').pressSequentially('lemon tree');
  await page.clock.resume();
  await expect(page).toHaveURL('/?search=lemon%20tree&adk=2');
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
  await button(page, 'Next page').click();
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

test('leaves one tab alone when another changes, and opens next with the latest', async ({
  page,
  context,
}) => {
  const other = await context.newPage();
  await page.goto('/?page=3');
  await expectLoaded(page, 21, 30);
  await open(other);
  await size(other).selectOption('25');
  await button(other, 'Title').click();
  await expect.poll(() => stored(page)).toContain('title');

  await button(page, 'Next page').click();
  await expectLoaded(page, 31, 40);
  await expect(page).toHaveURL('/?page=4&adk=2');
  await page.goto('/');
  await expect(rows(page)).toContainText([...titles].sort(byAlphabet).slice(0, 25));
});

test('shows everyone the same rows for a link, and opens an older link as before', async ({
  page,
}) => {
  await open(page);
  await page.getByRole('searchbox').fill('re');
  await expect(page).toHaveURL('/?search=re&adk=2');
  await button(page, 'Next page').click();
  await expect(page).toHaveURL('/?page=2&search=re&adk=2');
  const found = titles.filter((title) => /re/i.test(title));
  await expect(rows(page)).toContainText(found.slice(10, 20));

  await store(page, { limit: 5, sort: [{ key: 'title', direction: 'asc' }] });
  await page.goto('/?page=2&search=re&adk=2');
  await expect(rows(page)).toContainText(found.slice(10, 20));
  await page.goto('/?page=2&search=re');
  await expect(status(page)).toHaveText(`6–10 of ${found.length}`);
  await expect(rows(page)).toContainText(found.sort(byAlphabet).slice(5, 10));
});

test('drops a stored or linked key that the app does not have', async ({ page, requests }) => {
  await open(page);
  await store(page, { limit: 5, sort: [{ key: 'due', direction: 'asc' }] });
  requests.length = 0;
  await page.goto('/?filter.owner=me');
  await expectLoaded(page, 1, 5);
  expect(requests).toEqual(['/api/todos?_page=1&_limit=5&_sort=id&_order=desc']);
});

test('reads what is plain in a hand-edited URL, and keeps what is not its own', async ({
  page,
  requests,
}) => {
  await page.goto('/?page=abc&limit=1000000&sort=colour&ref=mail#top');
  await expectLoaded(page, 1, 100);
  await expect(page).toHaveURL('/?ref=mail&limit=100#top');
  await page.goto('/?page=-1&limit=%205&sort=title%20DESC');
  await expect(rows(page)).toContainText([...titles].sort(byAlphabet).reverse().slice(0, 5));
  expect(requests).toEqual([
    '/api/todos?_page=1&_limit=100&_sort=id&_order=desc',
    '/api/todos?_page=1&_limit=5&_sort=title,id&_order=desc,desc',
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
