// Links the package's partly compiled directives, so it must come first.
import '@angular/compiler';
import { cpus, loadavg, totalmem, type } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { VERSION } from '@angular/core';
import { makeRows, type Row } from './data';
import { listHeap, reruns, viewHeap } from './footprint';
import { GROUP_CASES } from './group-cases';
import { LIST_CASES } from './list-cases';
import { measure, NAMES, type Case, type Figures, type Work } from './measure';
import { number, printTable, speeds, time, verdict } from './report';
import { SELECTION_CASES } from './selection-cases';
import { longestSlice } from './slices';
import { VIEW_CASES } from './view-cases';

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    source: { type: 'boolean' },
    'no-growth': { type: 'boolean' },
    ids: { type: 'string', default: 'integer' },
  },
});
const { ids } = options;
if (ids !== 'integer' && ids !== 'string')
  throw new Error(`--ids is "${ids}". Use integer or string.`);

const made = new Map<number, readonly Row[]>();
const rowsOf = (count: number): readonly Row[] =>
  made.get(count) ?? made.set(count, makeRows(count, ids)).get(count)!;

function wanted({ title }: { title: string }): boolean {
  const words = positionals.map((text) => text.toLowerCase());
  return !words.length || words.some((text) => title.toLowerCase().includes(text));
}

async function run(work: Work, count: number, budget: number): Promise<Figures> {
  console.error(`${work.title}, ${number(count)} rows`);
  const rows = rowsOf(count);
  // Lets the timers of the last case run, and free what they hold.
  await setTimeout(1);
  globalThis.gc!();
  return measure(work, rows, budget);
}

/** How many times as long our step takes at 1,000,000 rows as at 100,000. */
async function growth(each: Case): Promise<string> {
  const ours = { ...each, contenders: { adk: each.contenders.adk } };
  const [small, large] = [await run(ours, 100_000, 600), await run(ours, 1_000_000, 1500)];
  const [ratio, limit] = [large.adk! / small.adk!, each.single ? 2 : 15];
  return `${time(large.adk!)}: ${number(ratio)}× (${verdict(`≤ ${limit}×`, ratio <= limit)})`;
}

/** A line whose figure is ours alone, and must not pass its `limit`. */
interface Gauge {
  readonly title: string;
  readonly rows: number;
  readonly limit?: number;
  format(value: number): string;
  read(rows: readonly Row[]): number | Promise<number>;
}

const heap = { rows: 100_000, format: (value: number) => `${number(value)} B` };
const GAUGES: Gauge[] = [
  {
    title: 'Readers of 1,000 that run again after one write',
    rows: 10_000,
    limit: 1,
    format: number,
    read: (rows) => reruns(rows).adk!,
  },
  { ...heap, title: 'Heap per row beyond the row', limit: 30, read: listHeap },
  { ...heap, title: 'Heap per row with a view', limit: 100, read: viewHeap },
  {
    title: 'Longest slice of a search, filter or sort',
    rows: 1_000_000,
    format: time,
    read: longestSlice,
  },
];
const CASES = [...LIST_CASES, ...SELECTION_CASES, ...VIEW_CASES, ...GROUP_CASES];

if (![...CASES, ...GAUGES].some(wanted)) {
  const titles = [...CASES, ...GAUGES].map(({ title }) => title);
  throw new Error(`No case matches. Use part of:\n${titles.join('\n')}`);
}

const times: string[][] = [];
const lines = new Map<Case | Gauge, string[]>();
// First, while no earlier case leaves garbage to be freed in the middle of a weighing.
for (const each of GAUGES.filter(wanted)) {
  const { title, rows, limit, format } = each;
  console.error(title);
  const value = await each.read(rowsOf(rows));
  const target = limit ? verdict(format(limit), value <= limit) : '';
  lines.set(each, [title, number(rows), format(value), '', target]);
}
for (const each of CASES.filter(wanted)) {
  const figures = await run(each, each.rows, 1000);
  times.push([each.title, ...NAMES.map((name) => (figures[name] ? time(figures[name]) : ''))]);
  lines.set(each, [each.title, number(each.rows), time(figures.adk!), ...speeds(each, figures)]);
}
// Last, since a million rows on the heap slow the collector for everyone.
for (const [each, line] of lines)
  line.push('contenders' in each && !options['no-growth'] ? await growth(each) : '');

printTable('Every contender', ['Work', ...NAMES], times);
printTable(
  `${cpus()[0].model}, ${cpus().length} cores, ${Math.round(totalmem() / 2 ** 30)} GB, ${type()}, ` +
    `load ${number(loadavg()[1])}. Node ${process.versions.node}, Angular ${VERSION.full}, ${ids} ids`,
  ['Work', 'Rows', 'Ours', 'Speed', 'Target', 'At 1,000,000: growth'],
  [...CASES, ...GAUGES].filter(wanted).map((each) => lines.get(each)!),
);
// TanStack DB leaves timers behind.
process.exit();
