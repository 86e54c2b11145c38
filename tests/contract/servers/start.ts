import { execFileSync, spawn } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parts, type Part } from '../parts';

export interface LiveServer {
  origin: string;
  /** Ends the server and deletes its data. */
  stop(): Promise<void>;
}

export const startJsonServerV0 = (rows?: Part[]) =>
  start(process.execPath, 'json-server-v0.js', rows);

export const startJsonServerV1 = (rows?: Part[], script = 'serve.js') =>
  start(
    join(execFileSync('.ci/node24').toString().trim(), 'node'),
    `json-server-v1/${script}`,
    rows,
  );

// Debian's packages are installed for this Python, whichever one is first on the PATH.
export const startDrf = (rows?: Part[]) => start('/usr/bin/python3', 'drf/serve.py', rows);

/**
 * Starts a server on fresh data, so a test that writes can have one of its own. The script reads
 * `db.json`, prints its loopback port, and ends with its input, so it cannot outlive the tests.
 */
export async function start(program: string, script: string, rows = parts): Promise<LiveServer> {
  const cwd = await mkdtemp(join(tmpdir(), 'adk-contract-'));
  await writeFile(join(cwd, 'db.json'), JSON.stringify({ parts: rows }));

  const child = spawn(program, [resolve('tests/contract/servers', script)], { cwd });
  let log = '';
  child.stderr.on('data', (text) => (log += text));
  child.on('error', (error) => (log += error.message));
  const closed = new Promise<void>((done) => child.on('close', () => done()));
  const stop = async () => {
    child.kill();
    await closed;
    await rm(cwd, { recursive: true });
  };

  const printed = new Promise((done) => child.stdout.once('data', done));
  const port = Number(String(await Promise.race([printed, closed])));
  if (port) return { origin: `http://127.0.0.1:${port}`, stop };
  await stop();
  throw new Error(`${script} did not start. docs/guides/back-end.md says what it needs.\n${log}`);
}
