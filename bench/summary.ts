import type { Browser } from '@playwright/test';
import { cpus, loadavg } from 'node:os';

/** How many rounds to measure: `ROUNDS` from the environment, or else `usual`. */
export function roundsOr(usual: number): number {
  const rounds = Number(process.env['ROUNDS'] ?? usual);
  if (Number.isInteger(rounds) && rounds >= 1) return rounds;
  throw new Error(`ROUNDS is ${process.env['ROUNDS']}. Use a whole number from 1.`);
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function short(value: number): string {
  return value.toLocaleString('en-US', { maximumSignificantDigits: 3 });
}

/** A Markdown table, laid out as Prettier does. */
export function table(head: string[], rows: string[][]): string {
  const widths = head.map((text, at) =>
    Math.max(text.length, ...rows.map((row) => row[at].length)),
  );
  return [head, widths.map((width) => '-'.repeat(width)), ...rows]
    .map((row) => `| ${row.map((cell, at) => cell.padEnd(widths[at])).join(' | ')} |`)
    .join('\n');
}

/** A sentence on where the figures were taken. */
export function machine(browser: Browser): string {
  const cores = `${cpus().length} cores of an ${cpus()[0].model.trim()}`;
  return `Chromium ${browser.version()} on ${cores}, at load average ${loadavg()[0].toFixed(1)}.`;
}
