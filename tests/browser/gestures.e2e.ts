// What a hand does: each gesture hits what it was aimed at, and nothing else.
import { expect, type Locator, type Page } from '@playwright/test';
import { smallTargets } from './audit';
import { test } from './fixtures';
import { tabTo } from './keyboard';
import * as catalog from './products-page';
import { button, editor, fail, row, rows, settled, status } from './table-page';
import { action, checkbox, open, pageCheckbox, ticked, titles, letDeletesGo } from './todos-page';
import { PHONE, typeIn } from './users';

/** Puts the mouse on the target. Unlike `click`, later presses do not follow it if it moves. */
async function aimAt(target: Locator, position?: { x: number; y: number }) {
  await target.hover({ position });
  return target.page().mouse;
}

/** Lets the page draw what the last step did, as it would while a finger is on its way. */
const nextFrames = (page: Page) =>
  page.evaluate(
    () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
  );

/** Clicks with a human's pause between press and release. */
async function slowClick(target: Locator, position?: { x: number; y: number }) {
  const mouse = await aimAt(target, position);
  await mouse.down();
  await nextFrames(target.page());
  await mouse.up();
}

/** Whether both ends of the element are on the screen, with nothing over them. */
const isUncovered = (target: Locator) =>
  target.evaluate((element) => {
    const { left, right, top, height } = element.getBoundingClientRect();
    return [left + 4, right - 4].every((x) =>
      element.contains(document.elementFromPoint(x, top + height / 2)),
    );
  });

async function expectTicksMoveNoRow(page: Page) {
  const places = () =>
    rows(page).evaluateAll((all) => all.map((each) => each.getBoundingClientRect().top + scrollY));
  await open(page);
  const before = await places();
  for (const [control, count] of [
    [checkbox(page, 1), '1 selected'],
    [pageCheckbox(page), '10 selected'],
    [button(page, 'Select all 200 matching'), '200 selected'],
    [button(page, 'Clear selection'), '0 selected'],
  ] as const) {
    await control.click();
    await expect(page.locator('[data-count]')).toHaveText(new RegExp(`^\\s*${count}`));
    expect(await places(), count).toEqual(before);
  }
}

test('acts on one todo for a double click or a held Enter', async ({ page, server }) => {
  await page.clock.install();
  await page.goto('/?filter.completed=false');
  for (const [title, name] of [
    [titles[0], 'Delete'],
    [titles[2], 'Complete'],
  ]) {
    const mouse = await aimAt(action(page, title, name));
    await mouse.down();
    await mouse.up();
    // The worst moment for the second click: the next row has just slid in.
    await expect(row(page, title)).toBeHidden();
    await mouse.down({ clickCount: 2 });
    await mouse.up({ clickCount: 2 });
    await settled(page);
  }

  await tabTo(action(page, titles[3], 'Delete'));
  await page.keyboard.down('Enter');
  await expect(action(page, titles[4], 'Delete')).toBeFocused();
  for (let repeats = 0; repeats < 3; repeats++) await page.keyboard.down('Enter');
  await page.keyboard.up('Enter');
  await nextFrames(page);
  await letDeletesGo(page);
  await settled(page);
  await server.expectChanges({ 200: null, 198: { completed: true }, 197: null });
});

test('holds the rows still when an edit takes one out of the search', async ({ page, server }) => {
  await page.goto('/?search=roses');
  await button(page, `Edit Title: ${titles[0]}`).click();
  await typeIn(editor(page), 'Milk');
  await slowClick(button(page, `Edit Title: ${titles[5]}`));
  await expect(status(page)).toContainText('of 3');
  await expect(rows(page)).toContainText(['Milk', titles[5]]);
  await expect(editor(page)).toHaveValue(titles[5]);
  await typeIn(editor(page), 'More roses\n');

  await page.getByRole('searchbox').click();
  await expect(row(page, 'Milk')).toBeHidden();
  await server.expectChanges({ 200: { title: 'Milk' }, 195: { title: 'More roses' } });
});

test('moves no row as rows are ticked', ({ page }) => expectTicksMoveNoRow(page));

test.describe('in products', () => {
  test.use({ example: 'products' });

  test('lands a click that leaves an invalid field', async ({ page, server }) => {
    // The message would push each button down from under a click near its top.
    const nearTop = { x: 20, y: 3 };
    await catalog.open(page);
    await catalog.edit(page, 'price', 'free');
    await slowClick(button(page, `Details of ${catalog.products[1].name}`), nearTop);
    await expect(catalog.field(page, 'Name')).toHaveValue(catalog.products[1].name);

    await catalog.field(page, 'email').fill('nobody');
    await slowClick(button(page, 'Cancel'), nearTop);
    await expect(page.getByRole('dialog')).toBeHidden();
    await page.keyboard.press('Escape');
    await editor(page).press('Escape');

    await page.getByLabel('Price from').fill('cheap');
    await slowClick(button(page, 'Name'), nearTop);
    await expect(page.getByRole('alert')).toContainText('Enter a number');
    await expect(page.locator('[aria-sort=ascending]')).toHaveText('Name');
    await server.expectChanges({});
  });
});

test.describe('on a phone', () => {
  test.use(PHONE);

  test('moves no row as rows are ticked', ({ page }) => expectTicksMoveNoRow(page));

  test('scrolls the focus clear of the notice', async ({ page }) => {
    await page.route('**/api/todos/*', fail);
    await open(page);
    await action(page, titles[0], 'Complete').tap();
    await expect(button(page, 'Retry')).toBeInViewport();
    for (let place = 2; place <= 10; place++) {
      await tabTo(checkbox(page, place));
      await expect.poll(() => isUncovered(checkbox(page, place)), `row ${place}`).toBe(true);
    }
  });

  test('adds, selects and completes todos by touch', async ({ page, server }) => {
    await open(page);
    await page.getByLabel('New todo').tap();
    await typeIn(page.getByLabel('New todo'), 'Milk');
    await button(page, 'Add').tap();
    await expect(status(page)).toHaveText('1–10 of 201');
    await checkbox(page, 1).tap();
    await checkbox(page, 3).tap();
    await expect(ticked(page)).toHaveCount(2);
    await button(page, 'Complete selected').tap();
    await expect(page.getByText('Updated 2 of 2.')).toBeVisible();
    expect(await smallTargets(page)).toEqual([]);
    const done = { completed: true };
    await server.expectChanges({ 201: { title: 'Milk', completed: false }, 200: done, 198: done });
  });

  test.describe('in products', () => {
    test.use({ example: 'products' });

    test('sorts by two columns, and shows their order', async ({ page }) => {
      await catalog.open(page);
      await button(page, 'Category').tap();
      await button(page, 'Also sort by Price').tap();
      await expect(page.getByRole('button', { name: 'Category is sort key 1' })).toHaveText('1');
      await expect(page.getByRole('button', { name: 'Price is sort key 2' })).toHaveText('2');
      const cheapest = catalog.products
        .filter(({ category }) => category === 'Garden')
        .sort((a, b) => a.price - b.price);
      await expect(rows(page)).toContainText(cheapest.slice(0, 10).map(({ name }) => name));
      expect(await smallTargets(page)).toEqual([]);
    });

    test('keeps the name in view while the price is edited', async ({ page }) => {
      await catalog.open(page);
      await catalog.cell(page, 'price').getByRole('button').tap();
      await typeIn(editor(page), '12,50\n');
      await expect(page.getByRole('alert')).toBeVisible();
      for (const part of [catalog.cell(page, 'name'), editor(page), page.getByRole('alert')]) {
        await expect.poll(() => isUncovered(part), String(part)).toBe(true);
      }
      expect(await smallTargets(page)).toEqual([]);
    });
  });
});
