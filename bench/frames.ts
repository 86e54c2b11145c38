/** Waits until the next frame is painted, and returns whether `test` held in that frame. */
export function painted(test: () => boolean = () => true): Promise<boolean> {
  return new Promise((resolve) =>
    requestAnimationFrame(() => {
      // A timer that is already due would run before one set here, and change what was painted.
      void scheduler.postTask(() => resolve(test()), { priority: 'user-blocking' });
    }),
  );
}

/** Lets the page come to rest, as it is before a user acts. */
export async function idle(): Promise<void> {
  await painted();
  await new Promise((resolve) => setTimeout(resolve, 40));
}

declare const scheduler: { postTask(task: () => void, options: object): Promise<void> };
