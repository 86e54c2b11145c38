import { AdkError, type AdkCondition } from '@adk/state';
import type { AdkWhereHook } from '@adk/state/collection';
import { sameJson } from '@adk/state/internal';
import { partOf, type Parameters } from './codec';

/** Takes the place of a refused condition. No row meets it, so none passes for one of the link's. */
const NO_ROWS: AdkCondition = { or: [] };

/** The condition of a link. A refused one has an `error`. */
export interface LinkedWhere {
  readonly text: string;
  readonly where: AdkCondition | null;
  readonly error?: AdkError;
}

/** Reads and writes the parameter `where`, and remembers a refusal until the condition changes. */
export class WhereParameter {
  readonly #hook: AdkWhereHook;
  readonly #keys: readonly string[] | null;
  #opened: LinkedWhere | undefined;

  constructor(hook: AdkWhereHook, keys: readonly string[] | null) {
    this.#hook = hook;
    this.#keys = keys;
  }

  /** The condition that `parameters` give, if any. Several must all hold. It never throws. */
  read(parameters: Parameters): LinkedWhere | undefined {
    const given = parameters.filter(([name]) => partOf(name, { where: null }));
    if (!given.length) return undefined;
    const texts = [...new Set(given.map(([, text]) => text.trim()))].filter(Boolean);
    const text = texts.length > 1 ? `and(${texts.join()})` : texts.join();
    try {
      return { text, where: text ? this.#hook.check(this.#hook.fromText(text), this.#keys) : null };
    } catch (cause) {
      const error = refusal('The condition in this link cannot be used.', cause);
      return { text, where: NO_ROWS, error };
    }
  }

  /** The same, for a link that is being opened. */
  open(parameters: Parameters): LinkedWhere | undefined {
    return (this.#opened = this.read(parameters));
  }

  /** Why the link's condition was refused, while nothing has taken its place. */
  refusal(): AdkError | undefined {
    return sameJson(this.#hook.where(), NO_ROWS) ? this.#opened?.error : undefined;
  }

  /** The parameter's value. A refused one stays in the address, so a reload is refused too. */
  text(): string {
    const where = this.#hook.where();
    return this.refusal() ? this.#opened!.text : where ? this.#hook.toText(where) : '';
  }

  /** Notes a change by the user. Returns why a link to the present condition would be refused. */
  changed(): AdkError | undefined {
    if (!this.refusal()) this.#opened = undefined;
    try {
      this.#hook.check(this.#hook.where(), this.#keys);
      return this.refusal();
    } catch (cause) {
      return refusal('A link to this condition will not open.', cause);
    }
  }
}

function refusal(message: string, cause: unknown): AdkError {
  return new AdkError('unsupported', `${message} ${(cause as Error).message}`, { cause });
}
