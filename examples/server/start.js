// Serves an example and its API: npm start -- [example] [--port 4200]
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { install, serveOrders } from '../orders/server/launch.js';
import { ensureData, HOST, serveApi } from './api.js';

const root = fileURLToPath(new URL('../..', import.meta.url));

function readOptions() {
  const { values, positionals } = parseArgs({
    options: { port: { type: 'string', default: '4200' } },
    allowPositionals: true,
  });
  const [example = 'todos'] = positionals;
  const examples = Object.keys(
    JSON.parse(readFileSync(join(root, 'angular.json'), 'utf8')).projects,
  ).filter((name) => !name.startsWith('bench'));
  if (!examples.includes(example)) {
    throw new Error(`There is no example "${example}". Use one of: ${examples.join(', ')}.`);
  }
  const port = Number(values.port);
  if (!Number.isInteger(port) || port < 1 || port > 65535) {
    throw new Error(`The port is "${values.port}". Use a whole number from 1 to 65535.`);
  }
  return { example, port };
}

/** @param {number} port */
async function checkFree(port) {
  const probe = createServer().listen(port, HOST);
  await once(probe, 'listening').catch((cause) => {
    const problem = cause.code === 'EADDRINUSE' ? 'is in use' : `is not available (${cause.code})`;
    throw new Error(`Port ${port} ${problem}. Choose another: npm start -- --port <number>`);
  });
  await once(probe.close(), 'close');
}

/**
 * @param {string} example
 * @param {string} file
 */
async function startApi(example, file) {
  if (example === 'orders') install();
  else ensureData(file, (await import(`../${example}/seed.js`)).seed);
  return (example === 'orders' ? serveOrders(file) : serveApi(file)).catch((cause) => {
    throw new Error(
      `Cannot serve ${file}. Mend it, or delete it to start afresh.\n${cause.message}`,
    );
  });
}

async function start() {
  const { example, port } = readOptions();
  await checkFree(port);
  const [data, path] =
    example === 'orders' ? ['db.sqlite', 'model/customer/findMany'] : ['db.json', example];
  const api = await startApi(example, join(root, 'examples', example, data));
  const url = `http://${HOST}:${port}`;
  console.log(`App:  ${url}/ (once built)\nAPI:  ${url}/api/${path}`);
  console.log(`Data: examples/${example}/${data}\nCtrl-C stops both servers.\n`);

  const cli = fileURLToPath(import.meta.resolve('@angular/cli/bin/ng.js'));
  const app = spawn(process.execPath, [cli, 'serve', example, `--port=${port}`], {
    cwd: root,
    // With no input, the CLI asks no first-run questions.
    stdio: ['ignore', 'inherit', 'inherit'],
    env: { ...process.env, API_URL: api.url, NG_FORCE_TTY: 'false' },
  });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => app.kill());
  const [code] = await once(app, 'exit');
  await api.close();
  process.exitCode = app.killed ? 0 : (code ?? 1);
}

await start().catch((error) => {
  console.error(error.message);
  process.exit(1);
});
