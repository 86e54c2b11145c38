import jsonServer from 'json-server';
import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';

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
 * Serves a data file under `/api` with json-server on a free port, and a built app if given one.
 * @param {string} file
 * @param {string} [appFolder]
 * @returns {Promise<{ url: string, close: () => Promise<void> }>}
 */
export async function serveApi(file, appFolder) {
  const app = jsonServer.create();
  // Without CORS, a page from another origin cannot read the data.
  if (appFolder) app.use(jsonServer.defaults({ static: appFolder, logger: false, noCors: true }));
  app.use('/api', jsonServer.router(file));

  const server = app.listen(0, HOST);
  await once(server, 'listening');
  const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());
  return {
    url: `http://${HOST}:${port}`,
    async close() {
      server.close();
      server.closeAllConnections();
      await once(server, 'close');
    },
  };
}
