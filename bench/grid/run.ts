import type { Browser, CDPSession, Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { launch, openPage } from '../open-page';
import { machine, median, roundsOr, short, table } from '../summary';
import {
  GESTURES,
  GRIDS,
  NESTED_GESTURES,
  STEPS,
  type Action,
  type GridName,
  type Outcome,
  type Step,
} from './protocol';

const ROUNDS = roundsOr(3);

/** Each figure's title and unit, and how many times better than AG Grid ours is to be. */
const FIGURES = {
  open: ['First rows on screen', 'ms', 4],
  sort: ['Sort', 'ms', 10],
  edit: ['An edit moves a row to the top', 'ms', 5],
  search: ['First search, after a pause', 'ms', 5],
  earlySearch: ['First search, as soon as rows show', 'ms', 5],
  scroll: ['Scroll to the bottom, main thread', 'ms', 1.25],
  live: ['1,000 changes in a second, main thread', 'ms', 5],
  heap: ['Heap, with the rows', 'MB', 2],
  bytes: ['Script and styles, gzipped', 'kB', 4],
} as const;

interface Contender {
  readonly page: Page;
  readonly session: CDPSession;
  readonly samples: Record<string, number[]>;
}

async function open(browser: Browser, grid: GridName): Promise<Contender> {
  const files: string[] = [];
  const page = await openPage(browser, 'bench/grid', grid, (path) => files.push(path));
  await page.waitForFunction(() => window.gridBench !== undefined);
  const session = await page.context().newCDPSession(page);
  // The thread's own clock stands still while another process has the core.
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  // The chunk with the component holds its library, and AG Grid's styles. The other chunks hold
  // Angular, which all three share.
  const own = files.filter((path) =>
    path.endsWith('.css') ? grid === 'adk' : readFileSync(path, 'utf8').includes('"app-grid"]'),
  );
  const bytes = own.reduce((sum, path) => sum + gzipSync(readFileSync(path)).length, 0);
  return { page, session, samples: { bytes: [bytes / 1000] } };
}

async function metric({ session }: Contender, name: string): Promise<number> {
  const { metrics } = await session.send('Performance.getMetrics');
  return metrics.find((each) => each.name === name)!.value;
}

/** Runs one step, and returns its figures. */
async function measure(contender: Contender, step: Step): Promise<Record<string, number>> {
  const { page, session } = contender;
  await page.evaluate((step) => window.gridBench!.prepare(step), step);
  const before = await metric(contender, 'TaskDuration');
  const { time, blank = 0 } = await page.evaluate(() => window.gridBench!.run());
  const busy = ((await metric(contender, 'TaskDuration')) - before) * 1000;
  if (step === 'scroll') return { scroll: busy, blank };
  if (step === 'live') return { live: busy };
  if (step !== STEPS.at(-1)) return { [step]: time };
  await session.send('HeapProfiler.collectGarbage');
  // Typed arrays are kept beside the heap.
  const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
  return { [step]: time, heap: (usedSize + backingStorageSize) / 1e6 };
}

/** The grids take turns at each step, and at going first. Round 0 warms up. */
async function compete(contenders: Contender[]): Promise<void> {
  for (let round = 0; round <= ROUNDS; round++) {
    for (const step of STEPS) {
      const shown = new Set<string>();
      for (const contender of contenders) {
        for (const [name, value] of Object.entries(await measure(contender, step))) {
          if (round) (contender.samples[name] ??= []).push(value);
        }
        shown.add(await contender.page.evaluate(() => window.gridBench!.checksum()));
      }
      if (shown.size > 1) {
        throw new Error(`The grids differ after "${step}":\n${[...shown].join('\n\n')}`);
      }
    }
    contenders.push(contenders.shift()!);
  }
}

/** Our grid beside the peers, as Markdown. */
async function againstPeers(browser: Browser): Promise<string> {
  const results: Contender[] = [];
  for (const grid of Object.keys(GRIDS) as GridName[]) results.push(await open(browser, grid));
  await compete([...results]);
  for (const { page } of results) await page.close();

  const lines: string[][] = [];
  for (const [name, [title, unit, target]] of Object.entries(FIGURES)) {
    const figures = results.map(({ samples }) => median(samples[name]));
    const [ratio, behind] = [figures[1] / figures[0], figures[0] > figures[2]];
    const verdict = `${target}×, ${ratio >= target ? 'met' : '**missed**'}${behind ? '; **behind TanStack**' : ''}`;
    lines.push([`${title}, ${unit}`, ...figures.map(short), `${short(ratio)}×`, verdict]);
  }
  const blanks = results.map(({ samples }) => Math.max(...samples['blank']));
  const verdict = `none, ${blanks[0] ? '**missed**' : 'met'}`;
  lines.push(['Blank frames in that scroll, of 100', ...blanks.map(short), '', verdict]);
  return table(['100,000 rows', ...Object.values(GRIDS), 'Against AG Grid', 'Target'], lines);
}

/** A line for what each of the gestures costs at 1,000,000 rows. It runs once, with nothing warm. */
async function gestureLines(
  browser: Browser,
  folder: string,
  gestures: object,
): Promise<string[][]> {
  const page = await openPage(browser, folder, 'adk');
  await page.waitForFunction(() => window.gridBench !== undefined);
  const act = async (action: Action): Promise<Outcome> => {
    await page.evaluate((action) => window.gridBench!.prepare(action), action);
    return page.evaluate(() => window.gridBench!.run());
  };
  await act('openMillion');
  const lines: string[][] = [];
  for (const [gesture, title] of Object.entries(gestures)) {
    const { time, block } = await act(gesture as Action);
    lines.push([title, block ? short(block) : 'under 50', short(time)]);
  }
  await page.close();
  return lines;
}

/** Our grid alone, as Markdown. The nested one is built apart, so that it adds to no grid's bytes. */
async function atAMillion(browser: Browser): Promise<string> {
  const lines = [
    ...(await gestureLines(browser, 'bench/grid', GESTURES)),
    ...(await gestureLines(browser, 'bench/grid/nested', NESTED_GESTURES)),
  ];
  return table(['1,000,000 rows', 'Longest block, ms', 'New rows painted, ms'], lines);
}

const browser = await launch();
try {
  console.log(`${await againstPeers(browser)}\n`);
  console.log(`${await atAMillion(browser)}\n`);
  console.log(`Rounds at 100,000 rows: ${ROUNDS}. ${machine(browser)}`);
} finally {
  await browser.close();
}
