import jsonServer from 'json-server';
import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { seedStock } from '../products/seed.js';

/** The only address that the examples listen on. */
export const HOST = '127.0.0.1';

/**
 * Writes the first data of an example, unless the file is already there.
 * @param {string} file
 * @param {() => object} seed
 */
export function ensureData(file, seed) {
  if (!existsSync(file)) writeFileSync(file, `${JSON.stringify(seed(), null, 2)}\n`);
}

/**
 * Makes `_sort` put "buy milk" among the Bs. By itself, json-server puts it after "Zebra".
 * @param {any} lodash The router's own copy.
 */
function sortTextByAlphabet(lodash) {
  const { compare } = new Intl.Collator('en', { numeric: true });
  const { orderBy, get } = lodash;
  lodash.mixin({
    /** @type {(rows: object[], keys: string[], orders: string[]) => object[]} */
    orderBy(rows, keys, orders) {
      // Each text is sorted by its place in the alphabet, and any other value as before.
      const readers = keys.map((key) => {
        const texts = rows.map((row) => get(row, key)).filter((value) => typeof value === 'string');
        const places = new Map(texts.sort(compare).map((text, place) => [text, place]));
        return (/** @type {object} */ row) => places.get(get(row, key)) ?? get(row, key);
      });
      return orderBy(rows, readers, orders);
    },
  });
}

/**
 * Serves data that is too large to write to a file after each change. It is made on first use.
 * @param {() => object} seed
 */
function inMemory(seed) {
  /** @type {any} */
  let router;
  /** @type {(...exchange: unknown[]) => void} */
  return (...exchange) => (router ??= jsonServer.router(seed()))(...exchange);
}

/**
 * Serves a data file under `/api` with json-server, and a built app if given one.
 * @param {string} file
 * @param {string} [appFolder]
 * @param {number} [port] By default, any free one.
 * @returns {Promise<{ url: string, close: () => Promise<void> }>}
 */
export async function serveApi(file, appFolder, port = 0) {
  const app = jsonServer.create();
  // Without CORS, a page from another origin cannot read the data.
  if (appFolder) app.use(jsonServer.defaults({ static: appFolder, logger: false, noCors: true }));
  app.use(
    '/api/large',
    inMemory(() => ({ stock: seedStock() })),
  );
  const router = jsonServer.router(file);
  sortTextByAlphabet(router.db._);
  app.use('/api', router);
  // A path such as /products/42 is the app's own, and must survive a reload.
  if (appFolder)
    app.get(/^[^.]*$/, (_, reply) => reply.sendFile('index.html', { root: appFolder }));

  const server = app.listen(port, HOST);
  await once(server, 'listening');
  const address = /** @type {import('node:net').AddressInfo} */ (server.address());
  return {
    url: `http://${HOST}:${address.port}`,
    async close() {
      server.close();
      server.closeAllConnections();
      await once(server, 'close');
    },
  };
}
