import { PEERS, type Case, type Figures, type Name } from './measure';

export function number(value: number): string {
  return value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
}

export function time(ms: number): string {
  if (ms >= 1) return `${number(ms)} ms`;
  return ms >= 1e-3 ? `${number(ms * 1e3)} µs` : `${number(ms * 1e6)} ns`;
}

export function verdict(target: string, met: boolean): string {
  return `${target}, ${met ? 'met' : '**missed**'}`;
}

/** Our speed against each contender that the case names, and the verdicts. */
export function speeds({ speed }: Case, figures: Figures): [result: string, target: string] {
  const best = PEERS.filter((name) => figures[name]).sort((a, b) => figures[a]! - figures[b]!)[0];
  const targets = new Map<Name, number | undefined>(speed ? [] : [[best, undefined]]);
  for (const [name, target] of Object.entries(speed ?? {}))
    targets.set(name === 'best' ? best : (name as Name), target);
  const lines = [...targets].map(([name, target]) => {
    const ratio = figures[name]! / figures.adk!;
    return [
      `${number(ratio)}× ${name === 'Floor' ? 'plain code' : name}`,
      target ? verdict(`${number(target)}×`, ratio >= target) : '',
    ];
  });
  return [lines.map(([result]) => result).join('; '), lines.map(([, each]) => each).join('; ')];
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
