import { expect, type Locator, type Page } from '@playwright/test';
import { audit } from './audit';
import { test } from './fixtures';
import { pressOn, tabTo } from './keyboard';
import { open, products } from './products-page';
import { button, rows, status } from './table-page';
import { typeIn, USERS } from './users';

test.use({ example: 'products', timezoneId: 'Europe/Berlin' });

const group = (page: Page, name: string) => page.getByRole('group', { name, exact: true });
const control = (page: Page, place: string, name: string) =>
  group(page, `Condition ${place}`).getByLabel(name, { exact: true });
const chips = (page: Page) =>
  page.getByRole('list', { name: 'Filters in force' }).getByRole('listitem').locator('> span');
const views = (page: Page) => page.getByRole('combobox', { name: 'Saved views' });

async function expectRows(page: Page, found: { name: string }[]) {
  await expect(status(page)).toHaveText(`1–10 of ${found.length.toLocaleString('en-US')}`);
  await expect(rows(page)).toContainText(found.slice(0, 10).map(({ name }) => name));
}

async function chooseByArrows(select: Locator, label: string) {
  await tabTo(select);
  const labels = (await select.locator('option').allTextContents()).map((text) => text.trim());
  const from = await select.evaluate((box: HTMLSelectElement) => box.selectedIndex);
  for (let at = from; at < labels.indexOf(label); at++) await select.press('ArrowDown');
  await expect(select.locator('option:checked')).toHaveText(label);
}

// A test cannot reach the picker that a phone shows for a select.
const chooseInPicker = async (select: Locator, label: string) => {
  await select.selectOption({ label });
};

for (const [name, choose] of Object.entries({ keyboard: chooseByArrows, touch: chooseInPicker })) {
  test.describe(`by ${name}`, () => {
    const { device, press, enter } = USERS[name];
    test.use(device);

    test('builds a nested filter, saves it as a view and shares it', async ({ page, browser }) => {
      const oak = products.filter(
        ({ name, category }) => ['Garden', 'Kitchen'].includes(category) && name.includes('oak'),
      );
      const found = oak.filter(({ discontinued }) => !discontinued);
      expect(found.length).toBeLessThan(oak.length);
      const inWords = [
        'Name contains “OAK”',
        'Category is Garden or Category is Kitchen',
        'not (Discontinued is Yes)',
      ];

      await open(page);
      await press(button(page, 'Add filter'));
      await expect(control(page, '1', 'Field')).toBeFocused();
      await enter(control(page, '1', 'Value'));
      await typeIn(control(page, '1', 'Value'), 'OAK');

      await press(button(page, 'Add group'));
      await expect(group(page, 'Group 2').getByLabel('Match')).toBeFocused();
      await press(group(page, 'Group 2').getByRole('button', { name: 'Add condition' }));
      await expect(control(page, '2.2', 'Field')).toBeFocused();
      for (const [place, category] of Object.entries({ '2.1': 'Garden', '2.2': 'Kitchen' })) {
        await choose(control(page, place, 'Field'), 'Category');
        await expect(control(page, place, 'Values')).toBeVisible();
        await choose(control(page, place, 'Operator'), 'is');
        await choose(control(page, place, 'Value'), category);
      }

      await press(button(page, 'Add group').last());
      await expect(group(page, 'Group 3').getByLabel('Match')).toBeFocused();
      await choose(group(page, 'Group 3').getByLabel('Match'), 'Match none of these');
      await choose(control(page, '3.1', 'Field'), 'Discontinued');
      await expect(control(page, '3.1', 'Value')).toHaveRole('combobox');
      await choose(control(page, '3.1', 'Value'), 'Yes');
      await expectRows(page, products);
      await press(button(page, 'Apply'));
      await expect(button(page, 'Edit filter')).toBeFocused();
      await expect(chips(page)).toHaveText(inWords);
      await expectRows(page, found);

      await press(button(page, 'Save view'));
      await typeIn(page.getByLabel('View name'), 'Oak for sale\n');
      await expect(views(page)).toHaveValue('Oak for sale');
      await expect(page).toHaveURL(/where=/);

      const colleague = await browser.newPage();
      await colleague.goto(page.url());
      await expect(chips(colleague)).toHaveText(inWords);
      await expectRows(colleague, found);
      await expect(views(colleague)).toHaveText('No saved views');
      await colleague.close();

      await press(button(page, `Remove filter: ${inWords[2]}`));
      await expect(button(page, `Remove filter: ${inWords[1]}`)).toBeFocused();
      await expectRows(page, oak);

      await open(page);
      await choose(views(page), 'Oak for sale');
      await expect(chips(page)).toHaveText(inWords);
      await expectRows(page, found);
    });
  });
}

test('takes a day for the 23 hours of 30 March 2025 in Berlin', async ({ page }) => {
  const found = products.filter(({ added }) => added >= '2025-03-29T23' && added < '2025-03-30T22');
  expect(found).not.toEqual(products.filter(({ added }) => added.startsWith('2025-03-30')));
  await open(page);
  await pressOn(button(page, 'Add filter'));
  await chooseByArrows(control(page, '1', 'Field'), 'Added');
  await expect(control(page, '1', 'Value')).toHaveAttribute('type', 'date');
  await tabTo(control(page, '1', 'Value'));
  await page.keyboard.type('033025\n');
  await expect(page.getByRole('alert')).toHaveText('Enter a whole date.');
  await pressOn(button(page, 'Remove condition 1'));
  await expect(button(page, 'Add condition')).toBeFocused();
  await page.keyboard.press('Enter');
  await chooseByArrows(control(page, '1', 'Field'), 'Added');
  await expect(control(page, '1', 'Value')).toHaveAttribute('type', 'date');
  await tabTo(control(page, '1', 'Value'));
  await page.keyboard.type('03302025\n');
  await expect(page).toHaveURL(/2025-03-30/);

  await page.reload();
  await expect(chips(page)).toHaveText(['Added is Mar 30, 2025']);
  await expectRows(page, found);
  await expect(rows(page).filter({ hasText: 'Mar 30, 2025' })).toHaveCount(10);
});

test.describe('west of Greenwich', () => {
  test.use({ timezoneId: 'America/Los_Angeles' });

  test('shows the day of a link, and drops an edit on Escape', async ({ page }) => {
    await page.goto('/?where=added:lte:2025-03-30');
    await pressOn(button(page, 'Edit filter'));
    await expect(control(page, '1', 'Value')).toHaveValue('2025-03-30');
    await control(page, '1', 'Value').fill('2024-01-01');
    await page.keyboard.press('Escape');
    await expect(button(page, 'Edit filter')).toBeFocused();
    await expect(chips(page)).toHaveText(['Added is on or before Mar 30, 2025']);
  });
});

test('says why it refuses the condition of a link, and offers a way out', async ({ page }) => {
  await page.goto('/?where=cost:lt:5');
  await expect(page.getByRole('alert')).toContainText('cost');
  await button(page, 'Clear filters').click();
  await expectRows(page, products);
  await expect(page.getByRole('alert')).toBeHidden();
});

test('passes the audit closed, and open with a refusal and deep groups', async ({ page }) => {
  let deep = 'added:between:(2025-01-01,2025-03-30)';
  for (let depth = 0; depth < 8; depth++) deep = `or(stock:gt:${depth},${deep})`;
  await page.goto(`/?where=and(category:in:(Garden,Office),not(discontinued:eq:true),${deep})`);
  await expect(chips(page)).toHaveCount(3);
  await expect(rows(page)).toHaveCount(10);
  await audit(page);

  await button(page, 'Edit filter').click();
  await button(page, 'Add condition').last().click();
  await button(page, 'Apply').click();
  await expect(control(page, '4', 'Value')).toBeFocused();
  await expect(control(page, '4', 'Value')).toHaveAccessibleDescription(/^Enter a value/);
  await audit(page);
});
