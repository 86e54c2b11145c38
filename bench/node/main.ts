// Links the package's partly compiled directives, so it must come first.
import '@angular/compiler';
import { cpus, totalmem, type } from 'node:os';
import { parseArgs } from 'node:util';
import { VERSION } from '@angular/core';
import { makeRows, type Row } from './data';
import { heapPerRow, keptPerId, reruns } from './footprint';
import { LIST_CASES } from './list-cases';
import { measure, NAMES, type Case, type Figures } from './measure';
import { cells, number, printTable, ratios, time, verdict } from './report';
import { SELECTION_CASES } from './selection-cases';
import { updates, VIEW_CASES } from './view-cases';

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { rows: { type: 'string' }, ids: { type: 'string' } },
});

function chosen<V extends string | number>(option: 'rows' | 'ids', all: V[]): V[] {
  const some = all.filter((value) => String(value) === (options[option] ?? String(value)));
  if (some.length) return some;
  throw new Error(`--${option} is "${options[option]}". Use one of ${all.join(', ')}.`);
}

function wanted(title: string): boolean {
  const words = positionals.map((text) => text.toLowerCase());
  return !words.length || words.some((text) => title.toLowerCase().includes(text));
}

const READERS = 'Readers of 1,000 that run again after one write';
const HEAP = 'Heap per row, beyond the row';
const KEPT = 'Heap kept per id that is no longer read';
const BATCHES = 'Large batches under sort and filter';
const CASES = [...LIST_CASES, ...SELECTION_CASES, ...VIEW_CASES];
const TITLES = [...CASES.map(({ title }) => title), READERS, HEAP, KEPT, BATCHES];

const bytes = (value: number): string => `${value.toFixed(1)} B`;

/** TanStack Table takes seconds to build 100,000 rows, so there it runs only as the sole peer. */
function affordable(work: Case, rows: readonly Row[]): Case {
  const { TanStack, ...others } = work.contenders;
  return TanStack && others.NgRx && rows.length > 10_000 ? { ...work, contenders: others } : work;
}

/** Prints the table for one set of rows, and returns the times in it. */
async function compare(rows: readonly Row[], ids: string): Promise<Map<Case, Figures>> {
  const judged = rows.length === 10_000 && ids === 'integer';
  const results = new Map<Case, Figures>();
  const body: string[][] = [];
  const add = (title: string, figures: string[], target: string): number =>
    body.push([title, ...figures, '', '', target]);

  for (const each of CASES.filter(({ title }) => wanted(title))) {
    globalThis.gc!();
    const figures = measure(affordable(each, rows), rows, judged ? 1000 : 300);
    results.set(each, figures);
    body.push([each.title, ...cells(figures, time), ...ratios(each, figures, judged)]);
  }
  if (wanted(READERS)) {
    const runs = reruns(rows);
    add(READERS, cells(runs, number), judged ? verdict('exactly 1', runs.adk === 1) : '');
  }
  if (wanted(HEAP)) {
    const heap = await heapPerRow(rows);
    add(HEAP, cells(heap, bytes), judged ? verdict('≤ 70 B', heap.adk! <= 70) : '');
  }
  // With fewer ids, the heap's own noise would outweigh them.
  if (wanted(KEPT) && rows.length === 100_000) {
    const kept = await keptPerId(rows);
    add(KEPT, cells({ adk: kept }, bytes), verdict('less than a pointer', kept < 8));
  }
  const head = ['Work', ...NAMES, 'Speed vs peer', 'Time vs floor', 'Target'];
  printTable(`${number(rows.length)} rows, ${ids} ids`, head, body);
  return results;
}

/** Allows twice the growth of the job or of the floor, which outgrows the caches as we do. */
function printGrowth(ids: string, small: Map<Case, Figures>, large: Map<Case, Figures>): void {
  const body = [...small].map(([each, before]) => {
    const after = large.get(each)!;
    const growth: Figures = {};
    for (const name of NAMES) if (after[name]) growth[name] = after[name] / before[name]!;
    const limit = 2 * Math.max(each.growth, growth.Floor ?? 0);
    const target = verdict(`≤ ${number(limit)}×`, growth.adk! <= limit);
    return [each.title, ...cells(growth, (value) => `${number(value)}×`), target];
  });
  printTable(`Growth from 10,000 to 100,000 rows, ${ids} ids`, ['Work', ...NAMES, 'Target'], body);
}

/** A cliff is a batch that costs over twice as much a row as the one before it. */
function printBatches(rows: readonly Row[]): void {
  let previous: number | undefined;
  const body = [10, 20, 100, 1000, 2000, 10_000, 100_000].map((size) => {
    const figures = measure({ title: BATCHES, contenders: updates(size) }, rows, 150);
    const perRow = figures.adk! / size;
    const target = previous ? verdict('no cliff', perRow <= 2 * previous) : '';
    previous = perRow;
    return [number(size), ...cells(figures, time), time(perRow), target];
  });
  const head = ['Rows updated before the page is read', ...NAMES, 'adk, per row', 'Target'];
  printTable(`${BATCHES}, ${number(rows.length)} rows`, head, body);
}

if (!TITLES.some(wanted)) throw new Error(`No case matches. Use part of:\n${TITLES.join('\n')}`);
const sizes = chosen('rows', [10_000, 1000, 100_000]);
const kinds = chosen<'integer' | 'string'>('ids', ['integer', 'string']);

console.log(
  `${cpus()[0].model}, ${cpus().length} cores, ${Math.round(totalmem() / 2 ** 30)} GB, ${type()}. ` +
    `Node ${process.versions.node}, Angular ${VERSION.full}.`,
);
for (const ids of kinds) {
  const bySize = new Map<number, Map<Case, Figures>>();
  for (const size of sizes) bySize.set(size, await compare(makeRows(size, ids), ids));
  if (sizes.length > 1) printGrowth(ids, bySize.get(10_000)!, bySize.get(100_000)!);
}
if (wanted(BATCHES) && sizes.includes(100_000)) printBatches(makeRows(100_000, kinds[0]));
