import { expect, type Page } from '@playwright/test';
import { readFile } from 'node:fs/promises';
import { read, utils } from 'xlsx';
import { expectAccessible } from './audit';
import { test } from './fixtures';
import { button } from './table-page';

test.use({ example: 'products', viewport: { width: 1280, height: 900 } });

const scroller = (page: Page) => page.locator('[adk-virtual-rows]');
const entry = (page: Page, index: number) => page.locator(`tr[data-index="${index}"]`).first();
const header = (page: Page, key: string) => page.locator(`th[data-column="${key}"]`);
const headers = (page: Page) => page.locator('th[data-column]');
const focused = (page: Page) => page.locator('tr:focus-within');

async function open(page: Page, view: string) {
  await page.goto(`/stock/${view}`);
  await expect(entry(page, 3)).toBeVisible({ timeout: 30_000 });
}

/** Scrolls to a share of the way down, and waits until the scrolling is over. */
async function scrollTo(page: Page, share: number) {
  await scroller(page).evaluate(async (element, share) => {
    element.scrollTop = element.scrollHeight * share;
    await new Promise((resolve) => element.addEventListener('scrollend', resolve, { once: true }));
  }, share);
}

/** The index and the place of the row that is 200 pixels down the view. */
const rowInView = (page: Page) =>
  scroller(page).evaluate((element) => {
    const { left, top } = element.getBoundingClientRect();
    const row = document.elementFromPoint(left + 300, top + 200)!.closest('tr')!;
    return {
      index: +(row.dataset['index'] ?? -1),
      top: Math.round(row.getBoundingClientRect().top),
    };
  });

test('scrolls through 100,000 rows of varying height, and follows a filter at once', async ({
  page,
}) => {
  await open(page, 'flat');
  await expect(page.getByRole('grid')).toHaveAttribute('aria-rowcount', '100002');
  expect(await page.locator('tr[data-index]').count()).toBeLessThan(40);
  await scrollTo(page, 1);
  await expect(entry(page, 99_999)).toBeInViewport({ ratio: 0.9 });
  await expect(entry(page, 99_999)).toHaveAttribute('aria-rowindex', '100001');
  await expect(header(page, 'name')).toBeInViewport();

  await scrollTo(page, 0.5);
  await expect.poll(async () => (await rowInView(page)).index).toBeGreaterThan(49_000);
  const before = await rowInView(page);
  await scroller(page).hover();
  await page.mouse.wheel(0, -300);
  await expect
    .poll(async () => (await entry(page, before.index).boundingBox())!.y)
    .toBeCloseTo(before.top + 300, -0.7);
  await expectAccessible(page);

  const search = page.getByRole('searchbox');
  await search.fill('no such thing');
  await expect(page.getByRole('grid')).toContainText('No rows');
  await search.fill('nordic copper teapot cork');
  await expect(page.locator('tr[data-index]')).toHaveCount(4);
  await expect(entry(page, 0)).toBeInViewport();
  await search.fill('');
  await expect(entry(page, 8)).toBeInViewport();
});

for (const view of ['flat', 'grouped', 'server']) {
  test(`shows a new search or sort from its top (${view})`, async ({ page }) => {
    await open(page, view);
    const changes = [
      () => header(page, 'units').getByRole('button').click(),
      () => page.getByRole('searchbox').fill('teapot'),
    ];
    for (const change of changes) {
      await scrollTo(page, 0.5);
      await expect.poll(async () => (await rowInView(page)).index).toBeGreaterThan(49_000);
      await change();
      await expect(entry(page, 0)).toBeInViewport({ ratio: 0.9 });
      expect(await scroller(page).evaluate((element) => element.scrollTop)).toBe(0);
    }
  });
}

test('keeps an open editor through scrolling, and the view through a change above it', async ({
  page,
}) => {
  await open(page, 'grouped');
  await entry(page, 4)
    .getByRole('button', { name: /^Edit Units/ })
    .click();
  await page.keyboard.type('12');
  await scrollTo(page, 0.5);
  await expect.poll(async () => (await rowInView(page)).index).toBeGreaterThan(49_000);
  await expect(page.getByRole('textbox', { name: 'Units' })).toBeFocused();
  await page.keyboard.type('3');
  await page.keyboard.press('Enter');
  await expect(entry(page, 4)).toContainText('123');

  await scrollTo(page, 0);
  await entry(page, 1).locator('[data-toggle]').focus();
  await scrollTo(page, 0.5);
  await expect.poll(async () => (await rowInView(page)).index).toBeGreaterThan(49_000);
  const before = await rowInView(page);
  await entry(page, 1).locator('[data-toggle]').dispatchEvent('click');
  await expect.poll(() => rowInView(page)).toEqual({ ...before, index: before.index - 2000 });
});

test('groups, adds up, selects a group, and exports it', async ({ page }) => {
  await open(page, 'grouped');
  await expect(entry(page, 0)).toContainText('Warehouse: Austin (10,000)');
  await expect(entry(page, 1)).toContainText('Category: Garden (2,000)');
  const total = page.locator('tfoot [data-column="units"]');
  const units = async () => +(await total.innerText()).replaceAll(',', '');
  const [before, cell] = [
    await units(),
    entry(page, 2).getByRole('button', { name: /^Edit Units/ }),
  ];
  const old = +(await cell.innerText());
  await cell.click();
  await page.keyboard.type('1000');
  await page.keyboard.press('Enter');
  await expect.poll(units).toBe(before - old + 1000);

  await entry(page, 1).getByRole('checkbox').check();
  await entry(page, 2)
    .getByRole('button', { name: /^Details/ })
    .click();
  await expect(page.locator('[data-kind="detail"]')).toContainText('1000 units');
  await expectAccessible(page);
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    button(page, 'Export Excel').click(),
  ]);
  const book = read(await readFile(await download.path()), { cellDates: true });
  const rows = utils.sheet_to_json<Record<string, unknown>>(book.Sheets[book.SheetNames[0]]);
  expect(rows.length).toBe(2000);
  expect(rows[0]).toMatchObject({ Warehouse: 'Austin', Units: 1000, Added: expect.any(Date) });
});

test('is one tab stop, and a tree by the arrow keys', async ({ page }) => {
  await open(page, 'tree');
  await page.getByText('Columns', { exact: true }).focus();
  const stops = page
    .getByRole('treegrid')
    .locator('[tabindex="0"], :is(button, input):not([tabindex])');
  await expect(stops).toHaveCount(1);
  await stops.focus();
  for (const key of ['ArrowDown', 'ArrowRight', 'ArrowRight']) await page.keyboard.press(key);
  await page.keyboard.press('ArrowRight');
  await expect(entry(page, 0)).toHaveAttribute('aria-expanded', 'true');
  await expect(entry(page, 1)).toHaveAttribute('aria-level', '2');
  await page.keyboard.press('Control+End');
  await expect(focused(page)).toHaveAttribute('data-index', '10008');
  await expect(focused(page)).toBeInViewport();
  for (let press = 0; press < 30; press++) await page.keyboard.press('ArrowUp');
  await expect(focused(page)).toHaveAttribute('data-index', '9978');
  await page.keyboard.press('Space');
  await expect(focused(page)).toHaveAttribute('aria-selected', 'true');
  await expect(stops).toHaveCount(1);

  await page.getByRole('searchbox').fill('nordic copper teapot cork');
  await expect(page.locator('td[data-column="warehouse"]').filter({ hasText: /./ })).toHaveText(
    Array(4).fill(['Austin', 'Cork']).flat(),
  );
  await expectAccessible(page);
});

test('reads only the blocks in view, and tries a failed one again', async ({ page, requests }) => {
  await open(page, 'server');
  await page.route('**/stock?*', (route) => route.fulfill({ status: 500 }), { times: 1 });
  await scrollTo(page, 1);
  await expect(page.getByRole('alert')).toContainText('500');
  await entry(page, 99_999).getByRole('button', { name: 'Retry' }).click();
  await expect(entry(page, 99_999)).toContainText('Jaipur');
  expect(requests.map((each) => /_page=(\d+)/.exec(each)?.[1])).toEqual(['1', '1000', '1000']);
  await page.getByRole('checkbox', { name: 'Select all matching rows' }).check();
  await expect(page.locator('adk-selection-bar')).toContainText('100,000');
  await expectAccessible(page);
});

/** Holds the server's next blocks until the result is called, and makes their rows tall. */
async function holdTallRows(page: Page) {
  let release!: () => void;
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.route('**/stock?*', async (route) => {
    const response = await route.fetch();
    const json = await response.json();
    for (const row of json) row.note = 'A long note. '.repeat(20);
    await released;
    await route.fulfill({ response, json });
  });
  return release;
}

test('takes the keys after a click on a cell, and keeps them on a row that comes late', async ({
  page,
}) => {
  await open(page, 'server');
  const release = await holdTallRows(page);
  await entry(page, 1).locator('[data-column="warehouse"]').click();
  await page.keyboard.press('ArrowDown');
  await expect(entry(page, 2).locator('[data-column="warehouse"]')).toBeFocused();
  await page.keyboard.press('Control+End');
  await expect(focused(page)).toHaveText('Loading…');
  release();
  await expect(focused(page)).toContainText('A long note');
  await expect(entry(page, 99_999)).toBeInViewport({ ratio: 0.9 });
  await page.keyboard.press('ArrowUp');
  await expect(focused(page)).toHaveAttribute('data-index', '99998');
});

test('stays at the end when its rows come, and shows a failed sort there', async ({ page }) => {
  await open(page, 'server');
  const release = await holdTallRows(page);
  await scrollTo(page, 1);
  await expect(entry(page, 99_999)).toHaveText('Loading…');
  release();
  await expect(entry(page, 99_999)).toContainText('A long note');
  await expect(entry(page, 99_999)).toBeInViewport({ ratio: 0.9 });

  await page.route('**/stock?*', (route) => route.fulfill({ status: 500 }));
  await header(page, 'units').getByRole('button').click();
  await expect(page.locator('[data-state="error"]')).toBeInViewport();
});

test('opens a nested row beside a pinned column by a click', async ({ page }) => {
  await page.route('**/stock?*', (route) => {
    const row = { name: 'Teapot', added: '2025-03-01' };
    const data = [1, 2, 3, 4, 5, 6].map((id) => ({
      ...row,
      id,
      suppliedBy: id > 4 ? id - 1 : null,
    }));
    return route.fulfill({ json: data });
  });
  await open(page, 'tree');
  for (const index of [3, 4]) {
    await entry(page, index).locator('[data-lead="tree"] button').click();
    await expect(entry(page, index + 1)).toHaveAttribute('aria-level', `${index - 1}`);
  }
});

test("keeps a group's name beside the pinned column while the rows scroll sideways", async ({
  page,
}) => {
  await page.setViewportSize({ width: 600, height: 900 });
  await open(page, 'grouped');
  const heading = entry(page, 1).locator('[data-heading]');
  const before = (await heading.boundingBox())!.x;
  await scroller(page).evaluate((element) => (element.scrollLeft = 9999));
  await expect(header(page, 'note')).toBeInViewport();
  expect((await heading.boundingBox())!.x).toBeCloseTo(before, 0);
});

test('brings a cell out from under the pinned column when the arrows reach it', async ({
  page,
}) => {
  await page.setViewportSize({ width: 800, height: 900 });
  await open(page, 'server');
  await entry(page, 1).locator('[data-column="note"]').click();
  const name = (await header(page, 'name').boundingBox())!;
  for (let press = 0; press < 5; press++) {
    await page.keyboard.press('ArrowLeft');
    expect((await page.locator(':focus').boundingBox())!.x).toBeGreaterThan(
      name.x + name.width - 2,
    );
  }
});

test('has room for a total in the millions on one line', async ({ page }) => {
  await open(page, 'grouped');
  const lines = await entry(page, 0)
    .locator('[data-column="units"]')
    .evaluate((cell) => {
      cell.textContent = '2,081,752.60';
      const range = document.createRange();
      range.selectNodeContents(cell);
      return range.getClientRects().length;
    });
  expect(lines).toBe(1);
});

for (const dir of ['ltr', 'rtl']) {
  test(`resizes, moves, pins and hides columns, and keeps that (${dir})`, async ({ page }) => {
    await page.setViewportSize({ width: 900, height: 900 });
    await open(page, 'server');
    await page.evaluate((dir) => (document.dir = dir), dir);
    const width = async () => (await header(page, 'warehouse').boundingBox())!.width;
    const before = await width();
    const handle = (await header(page, 'warehouse').locator('[data-resize]').boundingBox())!;
    await page.mouse.move(handle.x + 4, handle.y + 20);
    await page.mouse.down();
    await page.mouse.move(handle.x + 4 + (dir === 'rtl' ? -40 : 40), handle.y + 20, { steps: 4 });
    await page.mouse.up();
    await expect.poll(width).toBe(before + 40);

    await header(page, 'category').dragTo(header(page, 'warehouse'));
    await expect(headers(page).nth(1)).toContainText('Category');
    await expect(page.locator('th[data-sort]')).toHaveCount(0);
    await header(page, 'category').getByRole('button').focus();
    for (const presses of [1, 2]) {
      await page.keyboard.press(dir === 'rtl' ? 'Alt+ArrowLeft' : 'Alt+ArrowRight');
      await expect(headers(page).nth(1 + presses)).toContainText('Category');
    }

    await page.getByText('Columns', { exact: true }).click();
    await page.getByRole('checkbox', { name: 'Added' }).uncheck();
    await page.getByRole('combobox', { name: 'Pin Price' }).selectOption('Pin to end');
    await expectAccessible(page);
    await page.getByText('Columns', { exact: true }).click();
    for (const left of [-9999, 9999]) {
      await scroller(page).evaluate((element, left) => (element.scrollLeft = left), left);
      for (const key of ['name', 'price'])
        await expect(entry(page, 0).locator(`[data-column="${key}"]`)).toBeInViewport({
          ratio: 0.98,
        });
    }

    await page.reload();
    const order = ['Name', 'Warehouse', 'Units', 'Category', 'Note', 'Price'];
    await expect(headers(page)).toHaveText(order);
    await expect.poll(width).toBe(before + 40);
    await page.getByText('Columns', { exact: true }).click();
    await button(page, 'Reset columns').click();
    await expect(headers(page)).toHaveCount(7);
  });
}
