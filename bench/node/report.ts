import { NAMES, PEERS, type Case, type Figures } from './measure';

export function number(value: number): string {
  return value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
}

export function time(ms: number): string {
  if (ms >= 1) return `${number(ms)} ms`;
  return ms >= 1e-3 ? `${number(ms * 1e3)} µs` : `${number(ms * 1e6)} ns`;
}

export function verdict(target: string, met: boolean): string {
  return `${target}: ${met ? 'met' : '**missed**'}`;
}

/** One cell for each contender. */
export function cells(figures: Figures, format: (value: number) => string): string[] {
  return NAMES.map((name) => (figures[name] === undefined ? '' : format(figures[name])));
}

/** The speed against the best peer, the time against the floor, and the verdicts if `judged`. */
export function ratios({ peer, floor }: Case, figures: Figures, judged: boolean): string[] {
  const speed = Math.min(...PEERS.map((name) => figures[name] ?? Infinity)) / figures.adk!;
  const cost = figures.adk! / (figures.Floor ?? NaN);
  const verdicts = [
    peer && verdict(`≥ ${peer}× peer`, speed >= peer),
    floor && verdict(`≤ ${floor}× floor`, cost <= floor),
  ];
  return [
    `${number(speed)}×`,
    cost ? `${number(cost)}×` : '',
    judged ? verdicts.filter(Boolean).join('; ') : '',
  ];
}

/** Prints a Markdown table as Prettier would lay it out, without the columns that are empty. */
export function printTable(title: string, head: string[], body: string[][]): void {
  if (!body.length) return;
  const columns = [...head.keys()].filter((i) => body.some((row) => row[i]));
  const widths = head.map((cell, i) => Math.max(3, cell.length, ...body.map((r) => r[i].length)));
  const rule = widths.map((width) => '-'.repeat(width));
  const lines = [head, rule, ...body].map(
    (row) => `| ${columns.map((i) => row[i].padEnd(widths[i])).join(' | ')} |`,
  );
  console.log(`\n#### ${title}\n\n${lines.join('\n')}`);
}
