import { chromium, type Browser } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { loadavg } from 'node:os';
import { gzipSync } from 'node:zlib';
import { findChromium } from '../../tests/browser/chromium';
import { openPage } from '../open-page';
import { GRIDS, STEPS, type GridName } from './protocol';

const ROUNDS = Number(process.env['ROUNDS'] ?? 5);

/** Each figure's title and unit, and how many times better than AG Grid ours is to be. */
const FIGURES = {
  open: ['First rows on screen', 'ms', 4],
  sort: ['Sort', 'ms', 10],
  edit: ['An edit moves a row to the top', 'ms', 5],
  search: ['First search', 'ms', 5],
  scroll: ['Scroll to the bottom, main thread', 'ms', 1.25],
  live: ['1,000 changes in a second, main thread', 'ms', 5],
  heap: ['Heap, with the rows', 'MB', 2],
  bytes: ['Script, gzipped, without Angular', 'kB', 4],
} as const;

type Samples = Record<string, number[]>;

/** Runs every round of one grid, and returns its samples and what it showed after each step. */
async function measure(
  browser: Browser,
  grid: GridName,
): Promise<{ samples: Samples; shown: string }> {
  const files: string[] = [];
  const page = await openPage(browser, 'bench/grid', grid, (path) => files.push(path));
  await page.waitForFunction(() => window.runGridStep !== undefined);
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable');
  const metric = async (name: string): Promise<number> =>
    (await session.send('Performance.getMetrics')).metrics.find((each) => each.name === name)!
      .value;

  const samples: Samples = {};
  const shown = new Set<string>();
  // The first round warms up.
  for (let round = 0; round <= ROUNDS; round++) {
    const note = (name: string, value: number): unknown =>
      round && (samples[name] ??= []).push(value);
    for (const step of STEPS) {
      const before = await metric('TaskDuration');
      const { time, checksum, blank } = await page.evaluate(
        (step) => window.runGridStep!(step),
        step,
      );
      const busy = ((await metric('TaskDuration')) - before) * 1000;
      note(step, step === 'scroll' || step === 'live' ? busy : time);
      if (blank !== undefined) note('blank', blank);
      shown.add(`${step} ${checksum}`);
    }
    await session.send('HeapProfiler.collectGarbage');
    note('heap', (await metric('JSHeapUsedSize')) / 1e6);
  }
  // The chunk with the component holds its library. The others hold Angular, which all three share.
  const own = files.filter((path) => readFileSync(path, 'utf8').includes('"app-grid"]'));
  samples['bytes'] = [
    own.reduce((sum, path) => sum + gzipSync(readFileSync(path)).length, 0) / 1000,
  ];
  await page.close();
  return { samples, shown: [...shown].join('\n') };
}

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];
const short = (value: number): string =>
  value.toLocaleString('en-US', { maximumSignificantDigits: 3 });

const browser = await chromium.launch({
  executablePath: findChromium(),
  args: ['--disable-gpu', '--disable-quic', '--js-flags=--expose-gc'],
});
try {
  const results = [];
  for (const grid of Object.keys(GRIDS) as GridName[]) results.push(await measure(browser, grid));
  const screens = new Set(results.map(({ shown }) => shown));
  if (screens.size > 1) throw new Error(`The grids differ:\n${[...screens].join('\n\n')}`);

  const lines = [
    ['Work', ...Object.values(GRIDS), 'Against AG Grid', 'Target'],
    Array(6).fill('---'),
  ];
  for (const [name, [title, unit, target]] of Object.entries(FIGURES)) {
    const figures = results.map(({ samples }) => median(samples[name]));
    const [ratio, behind] = [figures[1] / figures[0], figures[0] > figures[2]];
    const verdict = `${target}×, ${ratio >= target ? 'met' : '**missed**'}${behind ? '; behind TanStack' : ''}`;
    lines.push([`${title}, ${unit}`, ...figures.map(short), `${short(ratio)}×`, verdict]);
  }
  const blanks = results.map(({ samples }) => Math.max(...samples['blank']));
  lines.push(['Blank frames of 100', ...blanks, '', `none, ${blanks[0] ? '**missed**' : 'met'}`]);
  console.log(lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n'));
  console.log(
    `\nMedians of ${ROUNDS} rounds. Chromium ${browser.version()}, load average ${loadavg()[0].toFixed(1)}.`,
  );
} finally {
  await browser.close();
}
