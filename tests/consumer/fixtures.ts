import { test as base } from '@playwright/test';
import { mkdirSync } from 'node:fs';
import { ensureData, serveApi } from '../../examples/server/api.js';
import { seed } from '../../examples/todos/seed.js';

const orders = Array.from({ length: 25 }, (_, index) => ({
  id: index + 1,
  title: `Order ${String(index + 1).padStart(2, '0')}`,
}));

/** Serves the build in `APP_FOLDER` on a json-server of the test's own, and lists the page's errors. */
export const test = base.extend<{ errors: string[] }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from its pattern.
  baseURL: async ({}, use, testInfo) => {
    const app = process.env['APP_FOLDER'];
    if (!app) throw new Error('APP_FOLDER is not set. Run `npm run test:package`.');
    mkdirSync(testInfo.outputDir, { recursive: true });
    const file = testInfo.outputPath('db.json');
    ensureData(file, () => ({ orders, ...seed() }));
    const server = await serveApi(file, app);
    await use(server.url);
    await server.close();
  },

  errors: [
    async ({ page }, use) => {
      const errors: string[] = [];
      page.on('pageerror', ({ message }) => errors.push(message));
      page.on('console', (message) => {
        if (['error', 'warning'].includes(message.type())) errors.push(message.text());
      });
      await use(errors);
    },
    { auto: true },
  ],
});
