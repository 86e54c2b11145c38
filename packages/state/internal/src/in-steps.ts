/** Items to go over in one step. */
const STEP = 1000;

/** Goes over `items`, also those that are added on the way, and pauses after every few. */
export function* inSteps<I>(
  items: readonly I[],
  visit: (item: I, index: number) => void,
): Generator<void> {
  // A loop outside the generator is optimized sooner.
  const step = (start: number): number => {
    const end = Math.min(start + STEP, items.length);
    for (let index = start; index < end; index++) visit(items[index], index);
    return end;
  };
  for (let start = 0; start < items.length; start = step(start)) yield;
}
