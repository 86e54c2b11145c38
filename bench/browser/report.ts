import { median, short, table } from '../summary';
import { SCREENS, STEPS, type ScreenName, type Step, type Timing } from './protocol';

export type Samples = (screen: ScreenName, step: Step) => Timing[];

const screens = Object.keys(SCREENS) as ScreenName[];
const steps = Object.keys(STEPS) as Step[];
const PEERS: ScreenName[] = ['ngrx', 'ngrxRows', 'tanstack', 'tanstackRows'];
const CLOCKS = { script: 'script', total: 'to paint' } as const;

/** The clock of each step's target, and how many times the best peer's time it allows. */
const TARGETS: Record<Step, [keyof Timing, number]> = {
  render: ['total', 1],
  edit: ['script', 0.2],
  tick: ['script', 0.2],
  sort: ['total', 1.2],
  search: ['total', 1.2],
};

/** Every screen's medians, and then our table beside the best peer, as Markdown. */
export function report(samples: Samples): string {
  const time = (screen: ScreenName, step: Step, clock: keyof Timing): number =>
    median(samples(screen, step).map((timing) => timing[clock]));
  const best = (step: Step, clock: keyof Timing): number =>
    Math.min(...PEERS.map((peer) => time(peer, step, clock)));
  const medians = (clock: keyof Timing): string =>
    table(
      [`Milliseconds, ${CLOCKS[clock]}`, ...Object.values(SCREENS)],
      steps.map((step) => [STEPS[step], ...screens.map((each) => short(time(each, step, clock)))]),
    );
  const verdicts = table(
    ['1,000 rows', 'Ours, ms', 'Best peer, ms', 'Our time', 'Our script', 'Target'],
    steps.map((step) => {
      const ratio = (clock: keyof Timing): number => time('table', step, clock) / best(step, clock);
      const [clock, limit] = TARGETS[step];
      return [
        STEPS[step],
        short(time('table', step, 'total')),
        short(best(step, 'total')),
        `${ratio('total').toFixed(2)}×`,
        `${ratio('script').toFixed(2)}×`,
        `${clock === 'total' ? 'time' : 'script'} ≤ ${limit}×, ${ratio(clock) <= limit ? 'met' : '**missed**'}`,
      ];
    }),
  );
  return [medians('script'), medians('total'), verdicts].join('\n\n');
}
