import { SCREENS, STEPS, type ScreenName, type Step, type Timing } from './protocol';

export type Samples = (screen: ScreenName, step: Step) => Timing[];

const screens = Object.keys(SCREENS) as ScreenName[];
const steps = Object.keys(STEPS) as Step[];
const CLOCKS = { script: 'script', total: 'with layout' } as const;

/** The table meets the peers in either form, and our `@for` meets theirs. */
const RIVALS: [ScreenName, ScreenName[]][] = [
  ['table', ['ngrx', 'ngrxRows', 'tanstack', 'tanstackRows']],
  ['pieces', ['ngrx', 'tanstack']],
];

function table(head: string[], rows: string[][]): string {
  const widths = head.map((text, at) =>
    Math.max(text.length, ...rows.map((row) => row[at].length)),
  );
  return [head, widths.map((width) => '-'.repeat(width)), ...rows]
    .map((row) => `| ${row.map((cell, at) => cell.padEnd(widths[at])).join(' | ')} |`)
    .join('\n');
}

function comparison(ratio: number): string {
  return ratio < 1 ? `${(1 / ratio).toFixed(2)}× faster` : `${ratio.toFixed(2)}× slower`;
}

/** The medians and the verdicts, as Markdown. */
export function report(samples: Samples): string {
  const median = (screen: ScreenName, step: Step, clock: keyof Timing): number => {
    const times = samples(screen, step).map((timing) => timing[clock]);
    return times.sort((a, b) => a - b)[times.length >> 1];
  };
  const medians = (clock: keyof Timing): string =>
    table(
      [`Milliseconds, ${CLOCKS[clock]}`, ...Object.values(SCREENS)],
      steps.map((step) => [
        STEPS[step],
        ...screens.map((screen) => median(screen, step, clock).toPrecision(3)),
      ]),
    );
  const verdicts = RIVALS.map(([ours, peers]) =>
    table(
      [
        `${SCREENS[ours]} against the best peer`,
        'Script',
        'With layout',
        'Target',
        'Result',
        ...(ours === 'table' ? ['Floor'] : []),
      ],
      steps.map((step) => {
        const ratio = (clock: keyof Timing, screen = ours): number =>
          median(screen, step, clock) / Math.min(...peers.map((peer) => median(peer, step, clock)));
        const mustLead = ours === 'table' && (step === 'edit' || step === 'tick');
        const [clock, limit] = mustLead ? (['script', 1 / 5] as const) : (['total', 1.2] as const);
        return [
          STEPS[step],
          comparison(ratio('script')),
          comparison(ratio('total')),
          `${mustLead ? '≥ 5× faster' : '≤ 1.2× slower'}, ${CLOCKS[clock]}`,
          ratio(clock) <= limit ? 'met' : '**missed**',
          ...(ours === 'table' ? [comparison(ratio(clock, 'floor'))] : []),
        ];
      }),
    ),
  );
  return [medians('script'), medians('total'), ...verdicts].join('\n\n');
}
