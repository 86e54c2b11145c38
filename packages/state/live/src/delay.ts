/** `milliseconds` as far as a timer can wait. One that is set for longer fires at once. */
export function timerDelay(milliseconds: number): number {
  return Math.min(milliseconds, 2 ** 31 - 1);
}
