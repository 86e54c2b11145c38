import { expect, type Page } from '@playwright/test';
import { test } from './fixtures';
import {
  button,
  editor,
  fail,
  hold,
  notice,
  pending,
  refuse,
  reload,
  row,
  rows,
  settled,
  status,
} from './table-page';
import {
  action,
  checkbox,
  pageCheckbox,
  expectLoaded,
  open,
  ticked,
  statusFilter,
  titles,
  todos,
  letDeletesGo,
} from './todos-page';

const act = (page: Page, title: string, name: string) => action(page, title, name).click();

async function add(page: Page, title: string) {
  await page.getByLabel('New todo').fill(title);
  await page.keyboard.press('Enter');
}

async function rename(page: Page, from: string, to: string) {
  await button(page, `Edit Title: ${from}`).click();
  await expect(page.getByRole('textbox', { name: 'Title' })).toBeFocused();
  await page.keyboard.type(to);
  await page.keyboard.press('Enter');
}

test('refuses a blank, and adds a todo that stays first after a reload', async ({ page }) => {
  const title = '<b>Milk</b> & "eggs"';
  await open(page);
  await add(page, '   ');
  await expect(page.getByRole('alert')).toHaveText('Type something to add.');
  await add(page, title);
  await expect(page.getByRole('alert')).toHaveCount(0);
  await expect(rows(page)).toHaveCount(10);
  await expect(rows(page)).toContainText([title, ...titles.slice(0, 9)]);
  await expect(page.getByLabel('New todo')).toHaveValue('');
  await reload(page);
  await expect(status(page)).toHaveText('1–10 of 201');
  await expect(rows(page).first()).toContainText(title);
});

for (const [view, prepare] of Object.entries({
  'a later page': (page: Page) => button(page, 'Next page').click(),
  'another order': (page: Page) => button(page, 'Title').click(),
  'the done todos': (page: Page) => statusFilter(page).selectOption('Done'),
  'a search': (page: Page) => page.getByRole('searchbox').fill('lemon'),
})) {
  test(`shows a todo that is added from ${view}`, async ({ page }) => {
    await open(page);
    await Promise.all([page.waitForResponse('**/api/**'), prepare(page)]);
    const create = await hold(page, 'POST');
    await Promise.all([page.waitForResponse('**/api/**'), add(page, 'Milk')]);
    await expect(rows(page)).toContainText(['Milk', titles[0]]);
    await (await create()).continue();
    await expect(status(page)).toHaveText('1–10 of 201');
    await expect(rows(page)).toHaveCount(10);
    await expect(rows(page).first()).toContainText('Milk');
    await expect(page.locator('[data-sort]')).toHaveCount(0);
  });
}

test('renames a todo for good, unless Escape cancels', async ({ page }) => {
  await open(page);
  await button(page, `Edit Title: ${titles[0]}`).click();
  await page.getByRole('textbox', { name: 'Title' }).fill('Never mind');
  await page.keyboard.press('Escape');
  await rename(page, titles[1], 'Milk');
  await expect(button(page, 'Edit Title: Milk')).toBeFocused();
  await reload(page);
  await expect(rows(page)).toContainText([titles[0], 'Milk', titles[2]]);
});

test('completes and reopens a todo for good', async ({ page }) => {
  const { title } = todos.find((todo) => !todo.completed)!;
  await open(page);
  await act(page, title, 'Complete');
  await expect(row(page, title)).toContainText('Done');
  await reload(page);
  await act(page, title, 'Reopen');
  await expect(row(page, title)).not.toContainText('Done');
  await reload(page);
  await expect(row(page, title)).toContainText('Complete');
});

test('deletes a todo for good, and refills the page', async ({ page }) => {
  await page.clock.install();
  await open(page);
  await act(page, titles[0], 'Delete');
  await letDeletesGo(page);
  await expect(rows(page)).toContainText(titles.slice(1, 11));
  await reload(page);
  await expect(status(page)).toHaveText('1–10 of 199');
  await expect(rows(page)).toContainText(titles.slice(1, 11));
});

test('completes the selected todos with progress, and counts a retry', async ({ page }) => {
  await open(page);
  const update = await hold(page, 'PATCH');
  await pageCheckbox(page).check();
  await button(page, 'Complete selected').click();
  await expect(page.getByText('Updated 9 of 10.')).toBeVisible();
  await expect(page.getByRole('progressbar')).toHaveAttribute('value', '9');
  await expect(pending(page)).toHaveCount(1);

  await fail(await update());
  await expect(page.getByRole('progressbar')).toBeHidden();
  await expect(ticked(page)).toHaveCount(1);
  await expect(page.getByText('Updated 9 of 10. 1 failed.')).toBeVisible();
  await button(page, 'Retry').click();
  await expect(page.getByText('Updated 10 of 10.', { exact: true })).toBeVisible();
  await expect(page.getByText('0 selected', { exact: true })).toBeVisible();
  await expect(row(page, 'Reopen')).toHaveCount(10);
  await reload(page);
  await expect(row(page, 'Reopen')).toHaveCount(10);
});

test('completes all matching todos but one, loaded or not', async ({ page }) => {
  const matching = todos.filter((todo) => !todo.completed);
  await open(page);
  await statusFilter(page).selectOption('Open');
  await expect(status(page)).toHaveText(`1–10 of ${matching.length}`);
  await button(page, `Select all ${matching.length} matching`).click();
  await checkbox(page, todos.indexOf(matching[1]) + 1).uncheck();
  await button(page, 'Complete selected').click();
  const count = matching.length - 1;
  await expect(page.getByText(`Updated ${count} of ${count}.`)).toBeVisible();
  await expect(page.getByText('0 selected', { exact: true })).toBeVisible();
  await expect(status(page)).toHaveText('1–1 of 1');

  await reload(page);
  await statusFilter(page).selectOption('Open');
  await expect(status(page)).toHaveText('1–1 of 1');
  await expect(rows(page)).toContainText([matching[1].title]);
});

test('counts and completes no todo that is still loading behind a cleared search', async ({
  page,
  requests,
}) => {
  await open(page);
  await page.getByRole('searchbox').fill('lemon');
  await expect(status(page)).toHaveText('1–4 of 4');
  const load = await hold(page, 'GET');
  await page.getByRole('searchbox').clear();
  await expect(status(page)).toHaveText('Loading…');
  await expect(page.getByRole('button', { name: /^Select all/ })).toBeHidden();
  await button(page, 'Complete selected').click({ force: true });

  await (await load()).continue();
  await button(page, 'Select all 200 matching').click();
  await expect(page.getByText('200 selected')).toBeVisible();
  expect(requests.filter((path) => path.includes('/todos/'))).toEqual([]);
});

test('stops a bulk write, and keeps the todos that it did not reach selected', async ({ page }) => {
  await open(page);
  let stop!: () => void;
  const stopped = new Promise<void>((resolve) => (stop = resolve));
  await page.route('**/api/todos/*', (route) => stopped.then(() => route.continue()));
  await button(page, 'Select all 200 matching').click();
  await button(page, 'Complete selected').click();
  await expect(page.getByText('Updated 0 of 200.')).toBeVisible();
  await button(page, 'Stop').click();
  stop();
  await expect(page.getByText('Updated 6 of 200.')).toBeVisible();
  await expect(page.getByText('194 selected')).toBeVisible();
});

test('says once why a rename is rejected, in the server’s words, and tries again', async ({
  page,
  server,
}) => {
  await open(page);
  let update = await hold(page, 'PATCH');
  await rename(page, titles[1], 'Milk');
  await expect(pending(page)).toContainText(['Milk']);
  await expect(button(page, 'Edit Title: Milk')).toHaveAccessibleDescription('Saving…');

  for (const [status, json, words] of [
    [409, { message: 'On credit hold' }, 'On credit hold'],
    [422, { errors: { title: ['Already taken.'] } }, 'Already taken.'],
  ] as const) {
    await (await update()).fulfill({ status, json });
    await expect(page.getByRole('alert')).toHaveText([words]);
    await expect(editor(page)).toHaveValue('Milk');
    await expectLoaded(page, 1, 10);
    update = await hold(page, 'PATCH');
    await page.keyboard.press('Enter');
  }
  await (await update()).continue();
  await server.expectChanges({ 199: { title: 'Milk' } });
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('offers no retry for a todo that someone else has deleted', async ({ page, request }) => {
  await open(page);
  await request.delete('/api/todos/200');
  await act(page, titles[0], 'Complete');
  await expect(page.getByRole('alert')).toContainText(['no longer exists']);
  await expect(notice(page).getByRole('button')).toHaveText(['Dismiss']);
});

test('returns a row to its place when its delete fails', async ({ page }) => {
  await page.clock.install();
  await open(page);
  const remove = await hold(page, 'DELETE');
  await act(page, titles[4], 'Delete');
  await letDeletesGo(page);
  await expect(row(page, titles[4])).toBeHidden();

  await refuse(await remove());
  await expect(page.getByRole('alert')).toContainText(
    `Could not delete “${titles[4]}”. Not today.`,
  );
  await expectLoaded(page, 1, 10);
  await button(page, 'Dismiss').click();
  await expect(page.getByRole('alert')).toBeHidden();
});

test('keeps the title of a failed add, for Dismiss and for Retry', async ({ page, server }) => {
  await open(page);
  let create = await hold(page, 'POST');
  await add(page, 'Milk');
  await refuse(await create());
  await expect(page.getByRole('alert')).toContainText('Could not add “Milk”. Not today.');
  await expectLoaded(page, 1, 10);
  await button(page, 'Dismiss').click();
  await expect(page.getByLabel('New todo')).toHaveValue('Milk');

  create = await hold(page, 'POST');
  await button(page, 'Add').click();
  await fail(await create());
  await button(page, 'Retry').click();
  await expect(rows(page).first()).toContainText('Milk');
  await expect(status(page)).toHaveText('1–10 of 201');
  await expect(page.getByLabel('New todo')).toHaveValue('');
  await server.expectChanges({ 201: { title: 'Milk', completed: false } });
});

test('counts the ticked todos that are out of view, and ticks no new one', async ({ page }) => {
  await open(page);
  await checkbox(page, 1).check();
  await checkbox(page, 3).check();
  await page.getByRole('searchbox').fill('roses');
  await expect(page.getByText('2 selected (1 out of view)')).toBeVisible();

  await page.getByRole('searchbox').clear();
  await button(page, 'Select all 200 matching').click();
  await add(page, 'Milk');
  await expect(status(page)).toHaveText('1–10 of 201');
  await settled(page);
  await expect(row(page, 'Milk').getByRole('checkbox')).not.toBeChecked();
  await expect(page.getByText('200 selected')).toBeVisible();
});

test('sends edits made before a create is answered to the real row', async ({
  page,
  request,
  requests,
}) => {
  await open(page);
  const create = await hold(page, 'POST');
  await add(page, 'Milk');
  await rename(page, 'Milk', 'Oat milk');
  await act(page, 'Oat milk', 'Complete');
  await expect(pending(page)).toContainText(['Oat milk']);

  await (await create()).continue();
  await reload(page);
  await expect(rows(page).first()).toContainText(/Oat milk\s*Done/);
  const stored = await request.get('/api/todos/201');
  expect(await stored.json()).toEqual({ id: 201, title: 'Oat milk', completed: true });
  expect(new Set(requests.filter((path) => path.includes('/todos/')))).toEqual(
    new Set(['/api/todos/201']),
  );
});

test('keeps a half-typed title when the new todo gets its real id', async ({ page, server }) => {
  await open(page);
  const create = await hold(page, 'POST');
  await add(page, 'Milk');
  await button(page, 'Edit Title: Milk').click();
  await page.getByRole('textbox', { name: 'Title' }).fill('Oat');
  await (await create()).continue();
  await expect(rows(page)).toHaveCount(10);
  await page.keyboard.type(' milk');
  await page.keyboard.press('Enter');
  await server.expectChanges({ 201: { title: 'Oat milk', completed: false } });
});
