// Imports only Node's own modules, since the server's packages may not be installed yet.
import { execSync, fork } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, readFileSync } from 'node:fs';

const home = new URL('.', import.meta.url);

/** Installs the server's packages, unless those of its lock file are there. */
export function install() {
  const [lock, mark] = [
    new URL('package-lock.json', home),
    new URL('node_modules/.installed', home),
  ];
  if (existsSync(mark) && readFileSync(mark).equals(readFileSync(lock))) return;
  console.log('Installing the packages of the orders server, once…');
  execSync('npm ci --no-audit --no-fund --ignore-scripts', { cwd: home, stdio: 'inherit' });
  copyFileSync(lock, mark);
}

/**
 * Serves a SQLite file under `/api` in a process of its own, and a built app if given one.
 * @param {string} file It is made and filled if it is not there.
 * @param {string} [appFolder]
 * @param {number} [port] By default, any free one.
 * @returns {Promise<{ url: string, close: () => Promise<void> }>}
 */
export async function serveOrders(file, appFolder = '', port = 0) {
  const server = fork(new URL('serve.js', home), [file, `${port}`, appFolder], { execArgv: [] });
  const ended = once(server, 'exit');
  const [url] = await Promise.race([once(server, 'message'), ended]);
  if (typeof url !== 'string') throw new Error('The orders server stopped with the error above.');
  return {
    url,
    async close() {
      server.kill();
      await ended;
    },
  };
}
