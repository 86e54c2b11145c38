let count = 0;

/** An id for an element that another refers to. */
export function uniqueId(): string {
  return `adk-ui-${count++}`;
}
