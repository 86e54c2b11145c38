import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { root } from './workspace.mjs';

/** Returns a function that runs a command in `cwd`, shows its output, and throws if it fails. */
export function shell(cwd, env = {}) {
  const options = { cwd, env: { ...process.env, ...env }, stdio: ['ignore', 'inherit', 'inherit'] };
  return (command, ...args) => void execFileSync(command, args, options);
}

/** The environment for a `shell` on Node 24. Angular 22 does not run on Node 20. */
export function node24() {
  const folder = execFileSync(join(root, '.ci/node24'), { encoding: 'utf8' }).trim();
  return { PATH: folder + delimiter + process.env.PATH };
}

/** Makes a folder outside the checkout, which goes when the process ends. */
export function scratchFolder(name) {
  const folder = mkdtempSync(join(tmpdir(), `adk-${name}-`));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
