import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, rmSync } from 'node:fs';
import { root } from '../lib/workspace.mjs';

/** The commit that users have. */
export const RELEASE = '9462c44';

/** Runs git in the checkout, and returns its output. */
export const git = (...args) => execFileSync('git', args, { cwd: root, maxBuffer: 2 ** 28 });

/** Replaces what `folder` holds with the files of the release. */
export function extractRelease(folder) {
  if (spawnSync('git', ['cat-file', '-e', `${RELEASE}^{commit}`], { cwd: root }).status !== 0) {
    throw new Error(
      `The released commit ${RELEASE} is not in this checkout. In a shallow clone, run: git fetch --unshallow`,
    );
  }
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  execFileSync('tar', ['-x', '-C', folder], { input: git('archive', RELEASE) });
}
