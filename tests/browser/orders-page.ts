import { expect, type Page } from '@playwright/test';
import { copyFile, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { serveOrders } from '../../examples/orders/server/launch.js';
import { test as base } from './fixtures';

const APP = fileURLToPath(new URL('../../examples/orders/dist/browser', import.meta.url));

interface Api {
  readonly url: string;
  /** Ends the server's process. */
  stop(): Promise<void>;
  /** Starts another, on the same port and with the same data file. */
  start(): Promise<void>;
  /** Reads rows straight from the server. */
  find(model: 'order' | 'line', where: object): Promise<Record<string, unknown>[]>;
}

/** Gives each test the orders server on a copy of the first data, and a second user. */
export const test = base.extend<{ api: Api; colleague: Page }, { folder: string }>({
  folder: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads what a fixture needs from the pattern.
    async ({}, use) => {
      const folder = await mkdtemp(join(tmpdir(), 'adk-orders-'));
      await (await serveOrders(join(folder, 'first.sqlite'))).close();
      await use(folder);
      await rm(folder, { recursive: true });
    },
    { scope: 'worker' },
  ],

  api: async ({ folder }, use, { testId }) => {
    const file = join(folder, `${testId}.sqlite`);
    await copyFile(join(folder, 'first.sqlite'), file);
    let running = await serveOrders(file, APP);
    const { url } = running;
    await use({
      url,
      stop: () => running.close(),
      async start() {
        running = await serveOrders(file, APP, Number(new URL(url).port));
      },
      async find(model, where) {
        const query = new URLSearchParams({ q: JSON.stringify({ where }) });
        const reply = await fetch(`${url}/api/model/${model}/findMany?${query}`);
        return (await reply.json()).data;
      },
    });
    await running.close();
    await rm(file);
  },

  baseURL: ({ api }, use) => use(api.url),

  colleague: async ({ api, browser, errors }, use) => {
    const context = await browser.newContext({ baseURL: api.url });
    const page = await context.newPage();
    page.on('pageerror', (error) => errors.push(error.message));
    await use(page);
    await context.close();
  },
});

export const numberOf = (id: number) => `SO-${`${id}`.padStart(6, '0')}`;
export const order = (page: Page, id: number) =>
  page.locator('tr[data-index]').filter({ has: page.getByRole('link', { name: numberOf(id) }) });
export const cell = (page: Page, id: number, key: string) =>
  order(page, id).locator(`[data-column="${key}"]`);
export const total = (page: Page) => page.getByLabel('Matching orders');
export const form = (page: Page) => page.getByRole('dialog');

/** Opens the list, and waits until it has rows and hears of changes. */
export async function open(page: Page, path = '/orders') {
  await page.goto(path);
  await expect(cell(page, 100_000, 'customer.name')).toHaveText('Ridge Robotics Inc.');
  await expect(page.locator('adk-connection-status')).toHaveText('Live');
}

export async function editNote(page: Page, id: number, text: string) {
  await cell(page, id, 'note').getByRole('button').click();
  await cell(page, id, 'note').getByRole('textbox').fill(text);
  await page.keyboard.press('Enter');
}

export async function showLines(page: Page, id: number) {
  await order(page, id)
    .getByRole('button', { name: /^Details/ })
    .click();
  const lines = page.getByRole('table', { name: `Lines of ${numberOf(id)}` });
  await expect(lines).toContainText('$');
  return lines;
}

/** Fills in the form for a new order, and leaves it to be saved. */
export async function draftOrder(page: Page, note: string) {
  await page.getByRole('link', { name: 'New order' }).click();
  await form(page).getByRole('combobox', { name: 'Customer' }).pressSequentially('Alder Bak');
  await page.getByRole('option', { name: /^Alder Bakeries/ }).click();
  await form(page).getByLabel('Note').fill(note);
}
