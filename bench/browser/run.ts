import { chromium, type Browser, type Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { cpus, loadavg, totalmem, type } from 'node:os';
import { findChromium } from '../../tests/browser/chromium';
import { openPage } from '../open-page';
import { ROW_COUNT, SCREENS, STEPS, type ScreenName, type Step, type Timing } from './protocol';
import { report } from './report';

const WARM_UPS = 3;
const ROUNDS = Number(process.env['ROUNDS'] ?? 41);
if (!Number.isInteger(ROUNDS) || ROUNDS < 1) {
  throw new Error(`ROUNDS is ${process.env['ROUNDS']}. Use a whole number from 1.`);
}

async function open(browser: Browser, screen: ScreenName): Promise<Page> {
  const page = await openPage(browser, 'bench/browser', screen);
  await page.waitForFunction(() => window.runStep !== undefined);
  return page;
}

async function measure(browser: Browser): Promise<Map<string, Timing[]>> {
  const pages: [ScreenName, Page][] = [];
  for (const screen of Object.keys(SCREENS) as ScreenName[]) {
    pages.push([screen, await open(browser, screen)]);
  }
  const samples = new Map<string, Timing[]>();
  let before: number | undefined;
  for (let round = -WARM_UPS; round < ROUNDS; round++) {
    for (const step of Object.keys(STEPS) as Step[]) {
      const checksums: Record<string, number> = {};
      for (const [screen, page] of pages) {
        const { timings, checksum } = await page.evaluate((step) => window.runStep!(step), step);
        checksums[screen] = checksum;
        const key = `${screen} ${step}`;
        if (round >= 0) samples.set(key, [...(samples.get(key) ?? []), ...timings]);
      }
      const [agreed, ...others] = new Set(Object.values(checksums));
      if (others.length) {
        throw new Error(`The screens differ after "${step}": ${JSON.stringify(checksums)}`);
      }
      if (agreed === before) throw new Error(`"${step}" changed nothing on screen.`);
      before = agreed;
    }
    // Each screen takes its turn at going first.
    pages.push(pages.shift()!);
  }
  return samples;
}

const version = (name: string, folder = 'bench'): string =>
  JSON.parse(readFileSync(`${folder}/node_modules/${name}/package.json`, 'utf8')).version;

const browser = await chromium.launch({
  executablePath: findChromium(),
  args: ['--disable-gpu', '--disable-quic', '--js-flags=--expose-gc'],
});
try {
  const samples = await measure(browser);
  console.log(
    [
      report((screen, step) => samples.get(`${screen} ${step}`)!),
      '',
      `Medians of ${ROUNDS} rounds at ${ROW_COUNT.toLocaleString('en-US')} rows. Chromium ${browser.version()}, Angular ${version('@angular/core', '.')},`,
      `NgRx Signals ${version('@ngrx/signals')}, TanStack Table ${version('@tanstack/angular-table')}.`,
      `${cpus()[0].model.trim()}, ${cpus().length} cores, ${Math.round(totalmem() / 2 ** 30)} GB, ${type()}, load average ${loadavg()[0].toFixed(1)}.`,
    ].join('\n'),
  );
} finally {
  await browser.close();
}
