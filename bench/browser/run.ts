import type { Browser, Page } from '@playwright/test';
import { launch, openPage } from '../open-page';
import { machine, roundsOr } from '../summary';
import { SCREENS, STEPS, type ScreenName, type Step, type Timing } from './protocol';
import { report } from './report';

const WARM_UPS = 2;
const ROUNDS = roundsOr(15);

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

const browser = await launch();
try {
  const samples = await measure(browser);
  console.log(report((screen, step) => samples.get(`${screen} ${step}`)!));
  console.log(`\nRounds: ${ROUNDS}. ${machine(browser)}`);
} finally {
  await browser.close();
}
