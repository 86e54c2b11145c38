import type { Params } from '@angular/router';
import type { AdkError } from '@adk/state';
import { sameJson } from '@adk/state/internal';
import { decode, encode, partOf, type Parameters } from './codec';
import { tooLargeForLink, withinLimits } from './limits';
import type { Options } from './options';
import type { Pieces } from './pieces';
import { changedParts, rebase, type State } from './state';

/** Why a list differs from the URL. Only `choice` and the start of `typing` deserve an entry. */
export type Cause = 'correction' | 'typing' | 'choice';

/** Ties one list to its query parameters, and tells the user's changes from all others. */
export class Link {
  readonly #pieces: Pieces;
  readonly #defaults: State;
  readonly #report: (error: AdkError | null) => void;
  /** The state without the changes that the user has made since the URL was last written. */
  #base: State;
  /** What `#base` goes back to if the navigation under way fails. */
  #undo: State | null = null;
  /** The paging that the loader last asked for. */
  #asked: State = {};

  readonly options: Options;

  /** Takes the present state of `pieces` as the defaults. */
  constructor(pieces: Pieces, options: Options, report: (error: AdkError | null) => void) {
    this.#report = report;
    this.#pieces = pieces;
    this.#base = this.#defaults = pieces.read(options);
    this.options = { ...options, maxLimit: Math.max(options.maxLimit, this.#defaults.limit ?? 1) };
  }

  /** The current state. It reads signals. */
  state(): State {
    return this.#pieces.read(this.options);
  }

  /** Lays the URL over the current state, and returns the page asked for. */
  restore(query: Params): number | undefined {
    const state = this.#decode(query, this.state());
    this.#pieces.write(state, this.options);
    // Not read back, so that a page past the end counts as a correction like any other.
    this.#base = state;
    return state.page;
  }

  /** Lays the URL over the defaults, keeps what the user changed meanwhile, and returns the page. */
  follow(query: Params): number | undefined {
    const target = this.#decode(query, this.#defaults);
    const chosen = this.cause() !== 'correction';
    const state = chosen ? rebase(this.#base, this.state(), target) : target;
    this.#pieces.write(state, this.options);
    this.#base = chosen ? target : this.state();
    return state.page;
  }

  /** Runs `change`, and counts what it does as no choice of the user's. */
  absorb(change: () => void): void {
    const before = this.state();
    change();
    this.#base = rebase(before, this.state(), this.#base);
  }

  /** Goes to `page`, which is not the user's choice. */
  returnTo(page: number): void {
    this.#pieces.write({ page }, this.options);
    this.#base = { ...this.#base, page };
  }

  /** Those of `query` that are this list's. */
  parameters(query: Params): Parameters {
    const start = this.#prefix().length;
    return Object.entries<string | string[]>(query)
      .filter(([name]) => this.#owns(name))
      .flatMap(([name, values]) => [values].flat().map((v) => [name.slice(start), v] as const));
  }

  /** `query` with the current state in it: the same object, if that is there already. */
  written(query: Params): Params {
    const parameters = encode(this.state(), this.#defaults);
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
    if (others) return others === 'search' && state.search ? 'typing' : 'choice';
    return parts.length && !this.#pieces.endsBefore(this.#base.page ?? 1) ? 'choice' : 'correction';
  }

  /** Counts the current state as written; `provisional` allows `undo` to take that back. */
  settle(provisional = false): void {
    if (this.cause() !== 'correction') this.#report(tooLargeForLink(this.state()));
    this.#undo = provisional ? this.#base : null;
    this.#base = this.state();
  }

  /** Ends a provisional `settle`. */
  conclude(succeeded: boolean): void {
    if (!succeeded && this.#undo) this.#base = this.#undo;
    this.#undo = null;
  }

  /** Notes a request, or its answer. What an answer does to the paging is not the user's choice. */
  noteLoad(answered: boolean): void {
    const state = this.state();
    for (const part of ['page', 'limit'] as const) {
      if (answered && part in state && this.#base[part] === this.#asked[part]) {
        this.#base = { ...this.#base, [part]: state[part] };
      }
    }
    this.#asked = state;
  }

  #decode(query: Params, fallback: State): State {
    const decoded = decode(this.parameters(query), fallback, this.options);
    const { state, error } = withinLimits(decoded, fallback);
    this.#report(error);
    return state;
  }

  #prefix(): string {
    return this.options.prefix && `${this.options.prefix}.`;
  }

  #owns(name: string): boolean {
    const part = name.startsWith(this.#prefix()) && partOf(name.slice(this.#prefix().length));
    return !!part && part in this.#defaults;
  }
}
