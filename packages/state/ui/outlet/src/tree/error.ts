import { show } from '@adk/state/internal';

/** What is wrong with a tree, and where. */
export class AdkTreeError extends Error {
  override readonly name = 'AdkTreeError';
  /** The place in the JSON, as in `$.children[2].inputs.label`. */
  readonly path: string;

  constructor(path: string, problem: string, options?: ErrorOptions) {
    super(`AdkTree: ${path}: ${problem}`, options);
    this.path = path;
  }
}

/** The error for a value that does not belong at `path`. */
export function refused(path: string, value: unknown, remedy: string): AdkTreeError {
  return new AdkTreeError(path, `found ${show(value)}. ${remedy}`);
}

/** Throws unless `name` is one of `known`, which the error lists. */
export function checkKnown(path: string, kind: string, name: string, known: string[]): void {
  if (known.includes(name)) return;
  throw refused(path, name, `Known ${kind}: ${known.join(', ') || 'none'}.`);
}

/** Gives an error the place `path`, unless it has one. */
export function located(path: string, cause: unknown): AdkTreeError {
  if (cause instanceof AdkTreeError) return cause;
  return new AdkTreeError(path, cause instanceof Error ? cause.message : show(cause), { cause });
}

/** Runs `work`, and blames `path` for what it throws. */
export function at<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    throw located(path, cause);
  }
}
