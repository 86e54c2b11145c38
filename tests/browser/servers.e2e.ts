// Each example, with its server in each state, by each way of working the page.
import { expect, type Page, type Route } from '@playwright/test';
import { test, type Changes } from './fixtures';
import { field, products } from './products-page';
import { button, editor, hold, notice, pending, reload, rows, settled, status } from './table-page';
import { action, titles } from './todos-page';
import { typeIn, USERS, type User } from './users';

/** What a user does in an example. Both writes are to rows of the second page. */
interface Example {
  readonly total: string;
  /** Whether the server sends each page, and not all rows at once. */
  readonly pagedByServer: boolean;
  /** The name of the second page's first row, which is edited in place. */
  readonly row: string;
  readonly column: string;
  readonly typed: string;
  /** Makes a write that is not in a cell. With `unanswered`, it does not wait for success. */
  write(page: Page, user: User, unanswered?: boolean): Promise<void>;
  readonly edited: Changes;
  readonly written: Changes;
}

const EXAMPLES: Record<string, Example> = {
  todos: {
    total: '200',
    pagedByServer: true,
    row: titles[10],
    column: 'title',
    typed: 'Milk',
    write: (page, user) => user.press(action(page, titles[11], 'Complete')),
    edited: { 190: { title: 'Milk' } },
    written: { 189: { completed: true } },
  },
  products: {
    total: '10,000',
    pagedByServer: false,
    row: products[10].name,
    column: 'price',
    typed: '12.50',
    async write(page, user, unanswered) {
      await user.press(button(page, `Details of ${products[11].name}`));
      await expect(field(page, 'Name')).toBeFocused();
      await user.enter(field(page, 'email'));
      await typeIn(field(page, 'email'), 'a@example.com');
      await user.press(button(page, 'Save'));
      if (unanswered) await user.press(button(page, 'Close'));
      await expect(page.getByRole('dialog')).toBeHidden();
    },
    edited: { 11: { price: 12.5 } },
    written: { 12: { supplier: 'a@example.com' } },
  },
};

/** The examples' `timeout`, and the notice's `slowAfter`. */
const [TIMEOUT, SLOW] = [30_000, 3000];

const loadFailure = (page: Page) => page.locator('[data-state]').getByRole('alert');
const retryLoad = (page: Page) => loadFailure(page).getByRole('button', { name: 'Retry' });
const retryWrite = (page: Page) => notice(page).getByRole('button', { name: 'Retry', exact: true });

/** Holds back every request. The result lets them all through, late, and any that follow. */
async function slowDown(page: Page) {
  const held: Route[] = [];
  let slow = true;
  await page.route('**/api/**', (route) => (slow ? void held.push(route) : route.fallback()));
  return async () => {
    await expect.poll(() => held.length).toBeGreaterThan(0);
    await page.clock.fastForward(SLOW);
    slow = false;
    for (const route of held) await route.continue();
  };
}

/** Starts to close the tab, expects the browser to ask, and stays. */
async function expectWarningOnLeaving(page: Page) {
  const asked = page.waitForEvent('dialog');
  await page.close({ runBeforeUnload: true });
  expect((await asked).type()).toBe('beforeunload');
  await (await asked).dismiss();
}

for (const [name, example] of Object.entries(EXAMPLES)) {
  for (const [method, user] of Object.entries(USERS)) {
    const cell = (page: Page) => rows(page).first().locator(`[data-column=${example.column}]`);
    const expectFirstPage = (page: Page) =>
      expect(status(page)).toHaveText(`1–10 of ${example.total}`);
    const turnPage = (page: Page) => user.press(button(page, 'Next page'));
    const bothWrites = { ...example.edited, ...example.written };

    const expectSecondPage = async (page: Page) => {
      await expect(status(page)).toHaveText(`11–20 of ${example.total}`);
      await expect(rows(page).first()).toContainText(example.row);
    };
    const edit = async (page: Page) => {
      await user.press(cell(page).getByRole('button'));
      await typeIn(editor(page), `${example.typed}\n`);
    };
    const editAgain = async (page: Page) => {
      await expect(editor(page)).toHaveValue(example.typed);
      await user.enter(editor(page));
      await typeIn(editor(page), '\n');
    };
    const expectAllWell = async (page: Page) => {
      await settled(page);
      await expect(status(page)).toHaveText(`11–20 of ${example.total}`);
      await expect(cell(page).getByRole('button')).toContainText(example.typed);
      await expect(page.getByRole('alert')).toHaveCount(0);
      await expect(notice(page)).toHaveText('');
    };

    test.describe(`${name} by ${method}`, () => {
      test.use({ example: name, ...user.device });
      test.beforeEach(({ page }) => page.clock.install());

      test('with the server up', async ({ page, server }) => {
        await page.goto('/');
        await expectFirstPage(page);
        await turnPage(page);
        await expectSecondPage(page);
        await edit(page);
        await example.write(page, user);
        await server.expectChanges(bothWrites);
        // The server can have the write before the page has drawn it as pending.
        await page.evaluate(() => new Promise(requestAnimationFrame));
        page.on('dialog', () => expect.soft('a warning on leaving').toBeUndefined());
        await reload(page);
        await expectAllWell(page);
      });

      test('with the server slow', async ({ page, server }) => {
        let answer = await slowDown(page);
        await page.goto('/');
        await expect(page.getByRole('table')).toContainText('Loading…');
        await answer();
        await expectFirstPage(page);

        answer = await slowDown(page);
        await turnPage(page);
        if (example.pagedByServer) {
          await expect(status(page)).toHaveText('Loading…');
          await expect(rows(page)).toHaveCount(10);
          await answer();
          answer = await slowDown(page);
        }
        await expectSecondPage(page);
        await edit(page);
        await expect(cell(page)).toContainText(example.typed);
        await example.write(page, user, true);
        await expect(pending(page)).toHaveCount(2);
        await server.expectChanges({});
        await answer();
        await server.expectChanges(bothWrites);
        await expectAllWell(page);
      });

      test('with the server hung', async ({ page, server }) => {
        const load = await hold(page, 'GET');
        await page.goto('/');
        await load();
        await page.clock.fastForward(TIMEOUT);
        await expect(loadFailure(page)).toContainText('did not answer');
        await user.press(retryLoad(page));
        await expectFirstPage(page);
        await turnPage(page);
        await expectSecondPage(page);

        const save = await hold(page, 'PATCH');
        await edit(page);
        await save();
        await expect(pending(page)).toContainText([example.typed]);
        await expect(pending(page)).toHaveCSS('font-style', 'italic');
        await page.clock.fastForward(SLOW);
        await expect(notice(page).getByText('Still saving')).toBeInViewport();
        await expectWarningOnLeaving(page);
        await page.clock.fastForward(TIMEOUT);
        await expect(page.getByRole('alert')).toContainText(['did not answer']);
        await expect(page.getByRole('alert')).toHaveCount(1);
        await server.expectChanges({});
        await editAgain(page);
        await server.expectChanges(example.edited);
        await expectAllWell(page);
      });

      test('with the server stopped and restarted', async ({ page, server }) => {
        // The same server sends the app, so it stops between that and the first read.
        const load = await hold(page, 'GET');
        await page.goto('/');
        const firstRead = await load();
        await server.stop();
        await firstRead.continue();
        await expect(loadFailure(page)).toContainText('could not be reached');
        await server.start();
        await user.press(retryLoad(page));
        await expectFirstPage(page);
        await turnPage(page);
        await expectSecondPage(page);

        await server.stop();
        await example.write(page, user, true);
        await expect(notice(page)).toContainText('could not be reached');
        await edit(page);
        await expect(editor(page)).toHaveAccessibleDescription(/could not be reached/);
        await server.expectChanges({});
        await server.start();
        await editAgain(page);
        await server.expectChanges(example.edited);
        await user.press(retryWrite(page));
        await server.expectChanges(bothWrites);
        await expectAllWell(page);

        await server.stop();
        await server.start();
        await reload(page);
        await expectAllWell(page);
      });
    });
  }
}
