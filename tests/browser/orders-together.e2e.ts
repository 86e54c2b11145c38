// Two users in two windows, and a user who loses the network.
import { expect } from '@playwright/test';
import { expectAccessible } from './audit';
import {
  cell,
  draftOrder,
  editNote,
  form,
  open,
  order,
  showLines,
  test,
  total,
} from './orders-page';
import { button, notice } from './table-page';

test.use({ viewport: { width: 1280, height: 900 } });

test("shows an edit in the other window, around that user's own work", async ({
  page,
  colleague,
}) => {
  await Promise.all([open(page), open(colleague)]);
  const theirLines = await showLines(colleague, 99_998);
  await order(colleague, 99_999).getByRole('checkbox').check();
  await cell(colleague, 100_000, 'note').getByRole('button').click();
  await colleague.keyboard.type('Half a');

  await editNote(page, 99_999, 'Ring twice');
  await expect(cell(colleague, 99_999, 'note')).toHaveText('Ring twice');

  const lines = await showLines(page, 99_998);
  await lines
    .getByRole('button', { name: /^Edit Quantity/ })
    .first()
    .click();
  await page.keyboard.type('5\n');
  await expect(theirLines).toContainText('$4,600.00');
  for (const each of [page, colleague])
    await expect(cell(each, 99_998, 'total')).toHaveText('$7,824.50');

  await draftOrder(page, 'Brand new');
  await button(page, 'Save').click();
  for (const each of [page, colleague]) {
    await expect(cell(each, 100_001, 'note')).toHaveText('Brand new');
    await expect(each.getByText('Brand new')).toHaveCount(1);
    await expect(total(each)).toHaveText('100,001');
  }

  await expect(order(colleague, 99_999).getByRole('checkbox')).toBeChecked();
  await colleague.keyboard.type(' thought\n');
  await expect(cell(page, 100_000, 'note')).toHaveText('Half a thought');
});

test('lets the second of two users settle a conflict', async ({ page, colleague, api }) => {
  await Promise.all([open(page), open(colleague)]);
  for (const each of [page, colleague]) await order(each, 100_000).getByRole('link').click();
  await form(page).getByLabel('Note').fill('Mine');
  await form(colleague).getByLabel('Note').fill('Theirs');
  await form(colleague).getByLabel('Due').fill('2040-02-29');
  await button(colleague, 'Save').click();
  await expect(form(page).getByLabel('Due')).toHaveValue('2040-02-29');

  await button(page, 'Save').click();
  await expect(form(page).getByRole('row').last().getByRole('cell')).toHaveText(['Mine', 'Theirs']);
  await expectAccessible(page);
  await button(page, 'Keep mine').click();
  await expect(cell(colleague, 100_000, 'note')).toHaveText('Mine');
  expect(await api.find('order', { id: 100_000 })).toMatchObject([
    { note: 'Mine', due: '2040-02-29T00:00:00.000Z' },
  ]);
});

test('sends edits made offline after a reload, once', async ({ page, context, colleague, api }) => {
  const waiting = page.locator('adk-outbox-notice');
  await Promise.all([open(page), open(colleague)]);
  await draftOrder(page, 'From the tunnel');
  await context.setOffline(true);
  await button(page, 'Save').click();
  await expect(form(page)).toBeHidden();
  await editNote(page, 99_999, 'Edited offline');
  await expect(waiting).toContainText('2 changes');
  await expect(page.locator('adk-connection-status')).toContainText('Reconnecting');
  await expectAccessible(page);

  // The app itself comes back, as from a service worker, while its server stays out of reach.
  await page.route('**/api/**', (route) => route.abort('internetdisconnected'));
  await context.setOffline(false);
  await page.reload();
  await expect(waiting).toContainText('2 changes');
  await expect(cell(page, 99_999, 'note')).toHaveText('Edited offline');
  expect(await api.find('order', { note: { in: ['From the tunnel', 'Edited offline'] } })).toEqual(
    [],
  );

  // The create is stored, but its reply is lost, so it has to be sent again.
  await page.route(
    '**/order/create',
    (route) => route.fetch().then(() => route.abort('connectionreset')),
    { times: 1 },
  );
  await waiting.getByRole('button', { name: 'Try now' }).click();
  await expect(cell(colleague, 100_001, 'note')).toHaveText('From the tunnel');
  await page.unrouteAll({ behavior: 'wait' });
  await page.reload();
  await expect(cell(colleague, 99_999, 'note')).toHaveText('Edited offline');
  await expect(waiting).toHaveText('');
  await expect(total(page)).toHaveText('100,001');
  await expect(page.getByText('From the tunnel')).toHaveCount(1);
  expect(await api.find('order', { id: { gte: 99_999 } })).toMatchObject([
    { note: 'Edited offline', version: 2 },
    { version: 1 },
    { note: 'From the tunnel', version: 1, placed: expect.stringContaining('T00:00:00.000Z') },
  ]);
});

test("does not let an offline edit overwrite a colleague's, even after a reload", async ({
  page,
  colleague,
  api,
}) => {
  await Promise.all([open(page), open(colleague)]);
  await page.route('**/api/**', (route) => route.abort('internetdisconnected'));
  await editNote(page, 99_999, 'Mine');
  await expect(page.locator('adk-outbox-notice')).toContainText('1 change');
  await editNote(colleague, 99_999, 'Theirs');
  await expect.poll(() => api.find('order', { note: 'Theirs' })).toHaveLength(1);

  await page.reload();
  await expect(cell(page, 99_999, 'note')).toHaveText('Mine');
  await page.unrouteAll();
  await page.reload();
  await expect(notice(page)).toContainText('yours is “Mine”, theirs is “Theirs”');
  await button(page, 'Keep mine').click();
  await expect(cell(colleague, 99_999, 'note')).toHaveText('Mine');
});
