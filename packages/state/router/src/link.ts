import type { Params } from '@angular/router';
import type { AdkError } from '@adk/state';
import { sameJson } from '@adk/state/internal';
import { COMPLETE, decode, encode, isComplete, partOf, type Parameters } from './codec';
import { customStateError, withCustomState } from './custom-state';
import { tooLargeForLink, withinLimits } from './limits';
import type { Options } from './options';
import type { Pieces } from './pieces';
import { changedParts, rebase, type State } from './state';
import type { WhereParameter } from './where';

/**
 * Why a list differs from the URL: the library corrected it, the user is typing a search, or the
 * user made another change. Only a `user` change and the start of `typing` add a history entry.
 */
export type Cause = 'correction' | 'typing' | 'user';

/** Maps one list to its query parameters, and tracks which changes the user made. */
export class Link {
  readonly #pieces: Pieces;
  readonly #defaults: State;
  readonly #where: WhereParameter | undefined;
  readonly #report: (error: AdkError | null) => void;
  /** The state without the changes that the user has made since the URL was last written. */
  #base: State;
  /** What `#base` goes back to if the navigation under way fails. */
  #undo: State | null = null;
  /** The paging that the loader last asked for. */
  #requested: State = {};

  readonly options: Options;

  /** Takes the present state of `pieces` as the defaults. */
  constructor(pieces: Pieces, options: Options, report: (error: AdkError | null) => void) {
    this.#report = report;
    this.#pieces = pieces;
    this.#where = pieces.whereParameter(options);
    this.#base = this.#defaults = pieces.read(options);
    this.options = { ...options, maxLimit: Math.max(options.maxLimit, this.#defaults.limit ?? 1) };
  }

  /** The current state. It reads signals. */
  state(): State {
    return this.#pieces.read(this.options);
  }

  /**
   * Applies the URL; a part that it lacks keeps its current value, unless the link is complete.
   * Returns the page asked for.
   */
  restore(query: Params): number | undefined {
    const state = this.#decode(query, this.isComplete(query) ? this.#defaults : this.state());
    this.#pieces.write(state, this.options);
    // Not read back from the pieces, so that moving off a page past the end counts as a correction.
    this.#base = state;
    return state.page;
  }

  /**
   * Applies the URL; a part that it lacks goes back to its default. Changes that the user made
   * during the navigation are kept. Returns the page.
   */
  follow(query: Params): number | undefined {
    const target = this.#decode(query, this.#defaults);
    const userChanged = this.cause() !== 'correction';
    const state = userChanged ? rebase(this.#base, this.state(), target) : target;
    this.#pieces.write(state, this.options);
    this.#base = userChanged ? target : this.state();
    return state.page;
  }

  /** Runs `change`, which is not the user's and so adds no history entry. */
  withoutHistory(change: () => void): void {
    const before = this.state();
    change();
    this.#base = rebase(before, this.state(), this.#base);
  }

  /** Goes to `page` without adding a history entry. */
  returnTo(page: number): void {
    this.#pieces.write({ page }, this.options);
    this.#base = { ...this.#base, page };
  }

  /** This list's parameters in `query`, without the prefix. */
  parameters(query: Params): Parameters {
    const start = this.#prefix().length;
    return Object.entries<string | string[]>(query)
      .filter(([name]) => this.#owns(name))
      .flatMap(([name, values]) => [values].flat().map((v) => [name.slice(start), v] as const));
  }

  /** Whether `query` holds this list's whole state, so that storage adds nothing to it. */
  isComplete(query: Params): boolean {
    return isComplete(this.parameters(query));
  }

  /** Whether the condition in `query` would be refused. */
  refuses(query: Params): boolean {
    return !!this.#where?.read(this.parameters(query))?.error;
  }

  /** Why the link's condition was refused, until another takes its place. */
  refusal(): AdkError | undefined {
    return this.#where?.refusal();
  }

  /** Whether `query` decides the value of `part`. */
  settles(query: Params, part: string): boolean {
    if (!(part in this.#defaults)) return false;
    const names = this.parameters(query).map(([name]) => partOf(name, this.#defaults));
    return this.isComplete(query) || names.some((name) => name === part);
  }

  /** Whether writing the state makes a new link, and does not just correct the one in `query`. */
  makesNewLink(query: Params): boolean {
    if (this.cause() !== 'correction') return true;
    return !this.parameters(query).length && this.#encode().length > 0;
  }

  /** `query` with the current state in it. It is the same object if nothing had to change. */
  toQuery(query: Params, newLink: boolean): Params {
    const complete = (newLink || this.isComplete(query)) && this.#pieces.storesAny(this.#defaults);
    const parameters = [...this.#encode(), ...(complete ? [COMPLETE] : [])];
    if (sameJson([...parameters].sort(), [...this.parameters(query)].sort())) return query;
    return Object.fromEntries([
      ...Object.entries(query).filter(([name]) => !this.#owns(name)),
      ...parameters.map(([name, value]) => [this.#prefix() + name, value]),
    ]);
  }

  /** Whether both lists would write the same parameter. */
  overlaps(other: Link): boolean {
    const shared = Object.keys(this.#defaults).some((part) => part in other.#defaults);
    return shared && this.options.prefix === other.options.prefix;
  }

  /** What has changed since the URL was last written. */
  cause(): Cause {
    const state = this.state();
    const parts = changedParts(state, this.#base);
    const others = parts.filter((part) => part !== 'page').join();
    if (others) return others === 'search' && state.search ? 'typing' : 'user';
    return parts.length && !this.#pieces.endsBefore(this.#base.page ?? 1) ? 'user' : 'correction';
  }

  /** Marks the current state as written. If `provisional`, a failed navigation takes that back. */
  markWritten(provisional = false): void {
    if (this.cause() !== 'correction') {
      const customs = this.#pieces.customs(this.options);
      this.#report(
        this.#where?.changed() ?? tooLargeForLink(this.state()) ?? customStateError(customs),
      );
    }
    this.#undo = provisional ? this.#base : null;
    this.#base = this.state();
  }

  /** Keeps or takes back a provisional `markWritten`. */
  endNavigation(succeeded: boolean): void {
    if (!succeeded && this.#undo) this.#base = this.#undo;
    this.#undo = null;
  }

  /** Notes a request or its reply. If the reply changes the paging, no history entry is added. */
  noteLoad(answered: boolean): void {
    const state = this.state();
    for (const part of ['page', 'limit'] as const) {
      if (answered && part in state && this.#base[part] === this.#requested[part]) {
        this.#base = { ...this.#base, [part]: state[part] };
      }
    }
    this.#requested = state;
  }

  #encode(): Parameters {
    const state = this.state();
    // A refused condition stays in the address even if its stand-in happens to be the default.
    const defaults = this.refusal() ? { ...this.#defaults, where: null } : this.#defaults;
    return encode(state, defaults, this.#where?.text());
  }

  #decode(query: Params, fallback: State): State {
    const parameters = this.parameters(query);
    const builtIn = withinLimits(decode(parameters, fallback, this.options), fallback);
    const customs = this.#pieces.customs(this.options);
    const { state, error } = withCustomState(builtIn, parameters, customs);
    const before = this.refusal() ? this.#defaults : state;
    const linked = this.#where?.open(parameters);
    this.#report(linked?.error ?? error);
    return this.#where ? { ...state, where: (linked ?? before).where } : state;
  }

  #prefix(): string {
    return this.options.prefix && `${this.options.prefix}.`;
  }

  #owns(name: string): boolean {
    const prefix = this.#prefix();
    if (name === prefix + COMPLETE[0]) return true;
    return name.startsWith(prefix) && !!partOf(name.slice(prefix.length), this.#defaults);
  }
}
