import { expect, type Page } from '@playwright/test';
import { test } from './fixtures';
import { button, hold, refuse, reload, row, rows, status } from './table-page';
import { checkbox, pageCheckbox, expectLoaded, open, ticked, titles, todos } from './todos-page';

const act = (page: Page, title: string, name: string) =>
  row(page, title).getByRole('button', { name, exact: true }).click();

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

test('adds a todo, which stays first after the refresh and a reload', async ({ page }) => {
  const title = '<b>Milk</b> & "eggs"';
  await open(page);
  await add(page, '   ');
  await add(page, title);
  await expect(rows(page)).toHaveCount(10);
  await expect(rows(page)).toContainText([title, ...titles.slice(0, 9)]);
  await expect(page.getByLabel('New todo')).toHaveValue('');
  await reload(page);
  await expect(status(page)).toHaveText('1–10 of 201');
  await expect(rows(page).first()).toContainText(title);
});

for (const [view, prepare] of Object.entries({
  'a later page': (page: Page) => button(page, 'Next').click(),
  'another order': (page: Page) => page.getByLabel('Sort').selectOption('Oldest first'),
  'the done todos': (page: Page) => page.getByLabel('Status').selectOption('Done'),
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
    await expect(page.getByLabel('Sort')).toHaveValue('Newest first');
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
  await open(page);
  await act(page, titles[0], 'Delete');
  await expect(rows(page)).toContainText(titles.slice(1, 11));
  await reload(page);
  await expect(status(page)).toHaveText('1–10 of 199');
  await expect(rows(page)).toContainText(titles.slice(1, 11));
});

test('completes the selected todos with progress, and keeps what succeeded', async ({ page }) => {
  await open(page);
  const update = await hold(page, 'PATCH');
  await pageCheckbox(page).check();
  await button(page, 'Complete selected').click();
  await expect(page.getByText('Completed 9 of 10')).toBeVisible();
  await expect(page.getByRole('progressbar')).toHaveAttribute('value', '9');
  await expect(row(page, 'Saving…')).toHaveCount(1);

  await refuse(await update());
  await expect(page.getByRole('progressbar')).toBeHidden();
  await expect(ticked(page)).toHaveCount(1);
  await button(page, 'Retry').click();
  await expect(row(page, 'Reopen')).toHaveCount(10);
  await reload(page);
  await expect(row(page, 'Reopen')).toHaveCount(10);
});

test('completes all matching todos but one, loaded or not', async ({ page }) => {
  const matching = todos.filter((todo) => !todo.completed);
  await open(page);
  await page.getByLabel('Status').selectOption('Open');
  await expect(status(page)).toHaveText(`1–10 of ${matching.length}`);
  await button(page, `Select all ${matching.length} matching`).click();
  await checkbox(page, todos.indexOf(matching[1]) + 1).uncheck();
  await button(page, 'Complete selected').click();
  const count = matching.length - 1;
  await expect(page.getByText(`Completed ${count} of ${count}`)).toBeVisible({ timeout: 20_000 });
  await expect(page.getByText('0 selected', { exact: true })).toBeVisible();
  await expect(status(page)).toHaveText('1–1 of 1');

  await reload(page);
  await page.getByLabel('Status').selectOption('Open');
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
  await button(page, 'Select all matching').click();
  await expect(page.getByText('All matching selected')).toBeVisible();
  await button(page, 'Complete selected').click({ force: true });

  await (await load()).continue();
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
  await expect(page.getByText('Completed 0 of 200')).toBeVisible();
  await button(page, 'Stop').click();
  stop();
  await expect(page.getByText('Completed 6 of 200')).toBeVisible();
  await expect(page.getByText('194 selected')).toBeVisible();
});

test('rolls a failed rename back, says why, and retries it', async ({ page }) => {
  await open(page);
  const update = await hold(page, 'PATCH');
  await rename(page, titles[1], 'Milk');
  await expect(row(page, 'Saving…')).toContainText(['Milk']);

  await refuse(await update());
  await expect(page.getByRole('alert')).toContainText([
    `Could not change “${titles[1]}”. Not today.`,
    'Not today.',
  ]);
  await expect(page.getByRole('textbox', { name: 'Title' })).toHaveValue('Milk');
  await expectLoaded(page, 1, 10);

  await button(page, 'Retry').click();
  await expect(page.getByRole('alert')).toHaveCount(0);
  await reload(page);
  await expect(rows(page).nth(1)).toContainText('Milk');
});

test('returns a row to its place when its delete fails', async ({ page }) => {
  await open(page);
  const remove = await hold(page, 'DELETE');
  await act(page, titles[4], 'Delete');
  await expect(row(page, titles[4])).toBeHidden();

  await refuse(await remove());
  await expect(page.getByRole('alert')).toContainText(
    `Could not delete “${titles[4]}”. Not today.`,
  );
  await expectLoaded(page, 1, 10);
  await button(page, 'Dismiss').click();
  await expect(page.getByRole('alert')).toBeHidden();
});

test('keeps the title of a failed create for a retry', async ({ page }) => {
  await open(page);
  const create = await hold(page, 'POST');
  await add(page, 'Milk');
  await refuse(await create());
  await expect(page.getByRole('alert')).toContainText('Could not add “Milk”. Not today.');
  await expectLoaded(page, 1, 10);

  await button(page, 'Retry').click();
  await expect(rows(page).first()).toContainText('Milk');
  await expect(status(page)).toHaveText('1–10 of 201');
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
  await expect(rows(page).first()).toContainText('Saving…');

  await (await create()).continue();
  await reload(page);
  await expect(rows(page).first()).toContainText(/Oat milk\s*Done/);
  const stored = await request.get('/api/todos/201');
  expect(await stored.json()).toEqual({ id: 201, title: 'Oat milk', completed: true });
  expect(new Set(requests.filter((path) => path.includes('/todos/')))).toEqual(
    new Set(['/api/todos/201']),
  );
});

test('keeps a half-typed title when the new todo gets its real id', async ({ page }) => {
  await open(page);
  const create = await hold(page, 'POST');
  await add(page, 'Milk');
  await button(page, 'Edit Title: Milk').click();
  await page.getByRole('textbox', { name: 'Title' }).fill('Oat');
  await (await create()).continue();
  await expect(rows(page)).toHaveCount(10);
  await page.keyboard.type(' milk');
  await page.keyboard.press('Enter');
  await expect(rows(page).first()).toContainText('Oat milk');
});
