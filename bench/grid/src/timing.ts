import { idle, painted } from '../../frames';
import type { Outcome } from '../protocol';

const PATIENCE = 90_000;

/** Runs `action`, and waits for the first painted frame in which its result `isShown`. */
export async function timeUntil(
  isShown: () => boolean,
  action: () => unknown,
  failure: string,
): Promise<Outcome> {
  const began = performance.now();
  await action();
  while (!(await painted(isShown))) {
    if (performance.now() - began > PATIENCE) throw new Error(failure);
  }
  return { time: performance.now() - began };
}

/** Adds the longest task to what `run` measures. */
export async function withBlock(run: () => Promise<Outcome>): Promise<Outcome> {
  const tasks: PerformanceEntry[] = [];
  const observer = new PerformanceObserver((list) => tasks.push(...list.getEntries()));
  observer.observe({ type: 'longtask' });
  // The task that the runner calls into is not the page's own, and would not be reported.
  await new Promise((resolve) => setTimeout(resolve));
  const outcome = await run();
  await idle();
  tasks.push(...observer.takeRecords());
  observer.disconnect();
  return { ...outcome, block: Math.max(0, ...tasks.map(({ duration }) => duration)) };
}
