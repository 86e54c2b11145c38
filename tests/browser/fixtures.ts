import { test as base, expect } from '@playwright/test';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ensureData, serveApi } from '../../examples/server/api.js';

interface Fixtures {
  /** The folder under `examples/` to serve; a file sets it with `test.use`. */
  example: string;
  /** The path and query of each API request that the page has made, oldest first. */
  requests: string[];
}

/** Gives each test the built app on a json-server of its own, and fails it on an error or a warning. */
export const test = base.extend<Fixtures>({
  example: ['todos', { option: true }],

  baseURL: async ({ example }, use) => {
    const home = new URL(`../../examples/${example}/`, import.meta.url);
    const folder = await mkdtemp(join(tmpdir(), 'adk-e2e-'));
    const file = join(folder, 'db.json');
    ensureData(file, (await import(`${home.href}seed.js`)).seed);
    const server = await serveApi(file, fileURLToPath(new URL('dist/browser', home)));
    await use(server.url);
    await server.close();
    await rm(folder, { recursive: true });
  },

  page: async ({ page }, use) => {
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => {
      // The browser itself logs each refusal that a test stages.
      const staged =
        message.location().url.includes('/api/') && /status of (409|500)/.test(message.text());
      if (['error', 'warning'].includes(message.type()) && !staged) errors.push(message.text());
    });
    await use(page);
    expect(errors).toEqual([]);
  },

  requests: async ({ page }, use) => {
    const requests: string[] = [];
    page.on('request', (request) => {
      const { pathname, search } = new URL(request.url());
      if (pathname.startsWith('/api/')) requests.push(pathname + search);
    });
    await use(requests);
  },
});
