import { DestroyRef, inject, signal, untracked } from '@angular/core';
import { AdkError, type AdkResult, type ID } from '@adk/state';
import { injectAdkConnector, injectAdkPeek, type AdkLoadOptions } from '@adk/state/collection';
import {
  checkExactIds,
  checkResult,
  findId,
  keyOf,
  toAdkError,
  Workload,
} from '@adk/state/internal';
import type { AdkList } from '@adk/state/list';
import type { Blocks } from './blocks';

/** How many blocks are read at the same time. */
const AT_ONCE = 4;

/** Reads the blocks that are wanted into the list, and aborts the others. Needs an injection context. */
export class BlockLoader<T extends object> {
  readonly #connector = injectAdkConnector();
  readonly #peek = injectAdkPeek<T>();
  readonly #destroyRef = inject(DestroyRef);
  readonly #requests = new Map<number, AbortController>();
  #timer?: ReturnType<typeof setTimeout>;
  #working = false;

  readonly workload = new Workload();
  /** The blocks of the current query. Changing them in place is followed by another `set`. */
  readonly asked = signal<Blocks | undefined>(undefined, { equal: () => false });
  /** The blocks whose rows are in the list, which lag behind until a first reply has come. */
  readonly shown = signal<Blocks | undefined>(undefined, { equal: () => false });

  /** @param inUse The blocks in view, and those that must merely stay. */
  constructor(
    private readonly list: AdkList<T>,
    private readonly keep: number,
    private readonly inUse: () => { viewed: Set<number>; kept: number[] },
  ) {
    this.#destroyRef.onDestroy(() => this.update());
  }

  /** Gives up all that is under way, and reads `blocks` after `delay` milliseconds. */
  start(blocks: Blocks, delay = 0): void {
    this.#abort(() => true);
    this.asked.set(blocks);
    this.#connector.emit('onLoad', { phase: 'started', load: blocks.load });
    this.#setWorking(true);
    this.update(delay);
  }

  /** Aborts what is out of view. Reads what is in view, after `delay` milliseconds without another call. */
  update(delay = 0): void {
    const blocks = untracked(this.asked);
    const live = blocks && !this.#destroyRef.destroyed;
    // The first block tells how many rows there are.
    const viewed = !live
      ? new Set<number>()
      : blocks.length === undefined
        ? new Set([0])
        : this.inUse().viewed;
    this.#abort((index) => !viewed.has(index));
    const due = [...viewed].filter((index) => blocks!.needs(index) && !this.#requests.has(index));
    if (due.length && !this.#working) {
      this.#connector.emit('onLoad', { phase: 'started', load: blocks!.load });
    }
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (due.length && delay) this.#timer = setTimeout(() => this.update(), delay);
    else
      for (const index of due.slice(0, AT_ONCE - this.#requests.size))
        void this.#read(blocks!, index);
    this.#setWorking(this.#requests.size > 0 || this.waiting);
  }

  /** Whether a delay is running. */
  get waiting(): boolean {
    return this.#timer !== undefined;
  }

  async #read(blocks: Blocks, index: number): Promise<void> {
    const request = new AbortController();
    const [{ signal }, askedAt] = [request, ++blocks.clock];
    this.#requests.set(index, request);
    try {
      // A source that throws at once must not re-enter `update`.
      const result = await (async () => this.#fetch(blocks, index, signal))();
      if (!signal.aborted) this.#show(blocks, index, askedAt, checkResult(result, true));
    } catch (cause) {
      if (signal.aborted) return;
      const error = toAdkError(cause);
      if (error.kind === 'past-end' && index) blocks.endBefore(index);
      else blocks.errors.set(index, error);
      if (untracked(this.shown) === blocks) this.shown.set(blocks);
    }
    if (signal.aborted) return;
    this.#requests.delete(index);
    this.asked.set(blocks);
    this.update();
  }

  /** Reads a block through the pieces that may answer for the source, as a cache does. */
  #fetch(blocks: Blocks, index: number, signal: AbortSignal): Promise<AdkResult<unknown>> {
    const query = blocks.queryFor(index);
    const read = this.#connector.hooks('interceptLoad').reduceRight(
      (next, intercept) => (options: AdkLoadOptions) => intercept(query, options, next),
      (options: AdkLoadOptions) => blocks.load.source.get(query, { signal: options.signal }),
    );
    return read({ signal, refresh: blocks.loaded.has(index) });
  }

  #show(blocks: Blocks, index: number, askedAt: number, result: AdkResult<unknown>): void {
    const [rows, { load }] = [result.items as T[], blocks];
    checkExactIds(rows, this.list);
    const ids = rows.map((row) => findId(this.list, row));
    if (ids.includes(undefined))
      throw new AdkError('invalid-reply', 'The reply holds a row without an id.');
    blocks.accept(index, askedAt, result, ids as ID[]);
    const first = untracked(this.shown) !== blocks;
    const { viewed, kept } = first ? { viewed: [], kept: [] } : this.inUse();
    blocks.evict(new Set([index, ...viewed, ...kept]), this.keep);

    const fresh = new Map(rows.map((row, i) => [keyOf(ids[i]!), row]));
    const places = [...blocks.places().places].sort((a, b) => a[1] - b[1]);
    // The other blocks' rows go back in as the server has them, since pending writes are laid on anew.
    const all = places.flatMap(([id]) => fresh.get(id) ?? this.#peek(id) ?? []);
    this.#connector.emit('onLoad', { phase: 'received', load, rows });
    this.list.set(all);
    this.shown.set(blocks);
    this.#connector.emit('onLoad', { phase: 'shown', load, appended: false });
  }

  #abort(test: (index: number) => boolean): void {
    for (const [index, request] of this.#requests) {
      if (test(index) && this.#requests.delete(index)) request.abort();
    }
  }

  #setWorking(working: boolean): void {
    if (working === this.#working) return;
    this.#working = working;
    if (working) return this.workload.begin();
    this.#connector.emit('onLoad', { phase: 'ended' });
    this.workload.end();
  }
}
