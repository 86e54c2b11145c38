import type { ID } from '@adk/state';
import type { AdkChange, AdkInbox } from '@adk/state/collection';

/** The built-in gap between two reloads, in milliseconds. */
export const RELOAD_GAP = 1000;
/** How long an unknown row waits for the reply to a create that it may be the echo of, in milliseconds. */
const ECHO_WAIT = 3000;
/** Of how many rows the last version, or the removal, is remembered. */
const REMEMBERED = 10_000;

/** Drops the late changes of one resource, applies the rest once a frame, and paces the reloads. */
export class Intake<T extends object> {
  /** By the id as text. A row is `gone` if it was removed at a version that is not known. */
  readonly #seen = new Map<string, { version: number; gone?: boolean }>();
  /** By the id as text, the latest change that is yet to be applied. */
  readonly #waiting = new Map<
    string,
    { id: ID; change: AdkChange<T>; version: number; until: number }
  >();
  readonly #inbox: AdkInbox<T>;
  readonly #field: keyof T | undefined;
  readonly #reloadGap: number;
  #frame = 0;
  #gap?: ReturnType<typeof setTimeout>;
  #due?: 'outdated' | 'all';

  constructor(inbox: AdkInbox<T>, field: string | undefined, reloadGap = RELOAD_GAP) {
    this.#inbox = inbox;
    this.#field = field as keyof T | undefined;
    this.#reloadGap = reloadGap;
  }

  add(id: ID, change: AdkChange<T> & { version?: unknown }): void {
    const put = change.type === 'put';
    const version = put ? this.#versionOf(change.row) : toNumber(change.version);
    const { version: last = NaN, gone } = this.#seen.get(`${id}`) ?? {};
    if (covers(last, change, version)) return;
    this.#requestFrame();
    if (put && gone && (this.#waiting.has(`${id}`) || !this.#inbox.has(id))) {
      // Only the server knows whether the row is back, or this is older than its removal.
      this.#due = 'all';
      return;
    }
    const unknown = isNaN(version);
    this.#remember(id, unknown ? last : version, !put && unknown && !!this.#field);
    const until = this.#waiting.get(`${id}`)?.until ?? Date.now() + ECHO_WAIT;
    this.#waiting.set(`${id}`, { id, change, version, until });
  }

  /** Notes a removal made in this app, which the stream may not have come to yet. */
  removed(id: ID): void {
    this.#waiting.delete(`${id}`);
    this.#remember(id, this.#seen.get(`${id}`)?.version ?? NaN, true);
  }

  /** Has outdated screens, or `all`, read again: now, or as soon as the gap allows. */
  reload(all?: boolean): void {
    this.#due = all ? 'all' : (this.#due ?? 'outdated');
    if (this.#gap) return;
    this.#gap = setTimeout(() => {
      this.#gap = undefined;
      if (this.#due) this.reload();
    }, this.#reloadGap);
    all = this.#due === 'all';
    this.#due = undefined;
    this.#inbox.reload(all);
  }

  /** Applies what is waiting. If `patient`, what may be the echo of a create waits on. */
  flush(patient?: boolean): void {
    const creating = patient && this.#inbox.creating();
    let applied = false;
    for (const [key, { id, change, version, until }] of this.#waiting) {
      if (creating && change.type === 'put' && Date.now() < until && !this.#inbox.has(id)) {
        this.#requestFrame();
      } else {
        applied = this.#waiting.delete(key);
        this.#inbox.apply(id, change, (row) => covers(this.#versionOf(row), change, version));
      }
    }
    if (applied || this.#due) this.reload();
  }

  /** Ends its timers. Other screens may stay open, so they get what is left. */
  close(): void {
    this.flush();
    if (this.#frame) cancelAnimationFrame(this.#frame);
    clearTimeout(this.#gap);
    if (this.#due) this.#inbox.reload(this.#due === 'all');
  }

  #requestFrame(): void {
    this.#frame ||= requestAnimationFrame(() => {
      this.#frame = 0;
      this.flush(true);
    });
  }

  #remember(id: ID, version: number, gone: boolean): void {
    const seen = this.#seen;
    seen.delete(`${id}`);
    if (gone || !isNaN(version)) seen.set(`${id}`, { version, gone });
    if (seen.size > REMEMBERED) seen.delete(seen.keys().next().value!);
  }

  #versionOf(row: T): number {
    return toNumber(this.#field && row[this.#field]);
  }
}

/** Whether a row at the version `held` is past `change`. A removal may keep the row's last version. */
function covers(held: number, change: AdkChange<unknown>, version: number): boolean {
  return change.type === 'put' ? held >= version : held > version;
}

/** A version as a number. Without one it is `NaN`, which is neither older nor newer than any. */
function toNumber(version: unknown): number {
  const number = Number(version ?? NaN);
  return isNaN(number) ? Date.parse(version as string) : number;
}
