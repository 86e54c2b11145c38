import { existsSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';

/** The browser that `CHROMIUM` names, by path or by command, or else a Chromium on `PATH`. */
export function findChromium(): string {
  const setting = process.env['CHROMIUM'];
  const names = setting ? [setting] : ['chromium', 'chromium-browser', 'google-chrome'];
  const folders = (process.env['PATH'] ?? '').split(delimiter);
  const found = names
    .flatMap((name) => folders.map((folder) => resolve(folder, name)))
    .find((path) => existsSync(path));
  if (found) return found;
  throw new Error(
    `Cannot find ${names.join(' or ')}. Install Chromium, or set CHROMIUM to its full path.`,
  );
}
