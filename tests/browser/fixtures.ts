import { test as base, expect } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ensureData, serveApi } from '../../examples/server/api.js';

type Row = { id: number } & Record<string, unknown>;
/** By id, the fields that differ from the first data, but for `version`; `null` for a row that is gone. */
export type Changes = Record<number, object | null>;

interface Server {
  readonly url: string;
  /** Closes the listening socket and every connection. */
  stop(): Promise<void>;
  /** Listens again, on the same port and with the same data file. */
  start(): Promise<void>;
  /** Expects the data file to come to differ from the first data in just this way. */
  expectChanges(changes: Changes): Promise<void>;
}

function difference(before: Row[], after: Row[]): Changes {
  const left = new Map(before.map((row) => [row.id, row]));
  const changes: Changes = {};
  for (const { id, ...fields } of after) {
    const changed = Object.entries(fields).filter(
      ([key, value]) => key !== 'version' && value !== left.get(id)?.[key],
    );
    if (changed.length) changes[id] = Object.fromEntries(changed);
    left.delete(id);
  }
  for (const id of left.keys()) changes[id] = null;
  return changes;
}

/** What the browser itself logs for each refusal or outage that a test stages. */
const STAGED =
  /status of (404|409|422|500)|ERR_(CONNECTION_(REFUSED|RESET)|INTERNET_DISCONNECTED|INCOMPLETE_CHUNKED)/;

interface Fixtures {
  /** The example's own server, which a test can stop. */
  server: Server;
  /** The errors and warnings that the page has logged. A test takes out those that it expects. */
  errors: string[];
  /** The folder under `examples/` to serve; a file sets it with `test.use`. */
  example: string;
  /** The path and decoded query of each API request that the page has made, oldest first. */
  requests: string[];
}

/** Gives each test the built app on a json-server of its own, and fails it on an error or a warning. */
export const test = base.extend<Fixtures>({
  example: ['todos', { option: true }],

  server: async ({ example }, use) => {
    const home = new URL(`../../examples/${example}/`, import.meta.url);
    const app = fileURLToPath(new URL('dist/browser', home));
    const folder = await mkdtemp(join(tmpdir(), 'adk-e2e-'));
    const file = join(folder, 'db.json');
    // The server writes in this process and in one go, so a blocking read never sees half a file.
    const read = (): Row[] => JSON.parse(readFileSync(file, 'utf8'))[example];
    const { seed } = await import(`${home.href}seed.js`);
    ensureData(file, seed);
    let running: Awaited<ReturnType<typeof serveApi>> | undefined = await serveApi(file, app);
    const { url } = running;
    const server: Server = {
      url,
      async stop() {
        await running?.close();
        running = undefined;
      },
      async start() {
        running = await serveApi(file, app, Number(new URL(url).port));
      },
      expectChanges: (changes) =>
        expect.poll(() => difference(seed()[example], read())).toEqual(changes),
    };
    await use(server);
    await server.stop();
    await rm(folder, { recursive: true });
  },

  baseURL: ({ server }, use) => use(server.url),

  // eslint-disable-next-line no-empty-pattern -- Playwright reads what a fixture needs from the pattern.
  errors: ({}, use) => use([]),

  page: async ({ page, errors }, use) => {
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => {
      const staged = message.location().url.includes('/api/') && STAGED.test(message.text());
      if (['error', 'warning'].includes(message.type()) && !staged) errors.push(message.text());
    });
    await use(page);
    expect(errors).toEqual([]);
  },

  requests: async ({ page }, use) => {
    const requests: string[] = [];
    page.on('request', (request) => {
      const { pathname, search } = new URL(request.url());
      if (pathname.startsWith('/api/')) requests.push(pathname + decodeURIComponent(search));
    });
    await use(requests);
  },
});
