import { AdkError, type AdkQuery, type AdkResult, type ID } from '@adk/state';
import type { AdkLoad } from '@adk/state/collection';
import { hasMore, keyOf, sameJson } from '@adk/state/internal';

/** One page of the server's rows, as it was last read. */
interface Block {
  readonly ids: readonly ID[];
  /** When it was asked for, by `Blocks.clock`. */
  readonly askedAt: number;
}

/** What is known of the rows of one query, by block. Blocks count from 0. */
export class Blocks {
  /** Where the server pages only by cursor, those that lead to each block. */
  readonly #cursors = new Map<number, string>();
  /** Blocks that were asked for before this time may have shifted. */
  #freshFrom = 0;

  readonly loaded = new Map<number, Block>();
  readonly errors = new Map<number, AdkError>();
  /** How many rows there are or, while the end is unknown, one more than have been seen. */
  length?: number;
  /** Whether `length` is the real count. */
  exact = false;
  clock = 0;

  constructor(
    readonly load: AdkLoad,
    public size: number,
  ) {}

  /** Whether the block has to be read. Until the first has come, no other is. */
  needs(index: number): boolean {
    const exists = !index || index * this.size < (this.length ?? 0);
    const fresh = (this.loaded.get(index)?.askedAt ?? -1) >= this.#freshFrom;
    return exists && !fresh && !this.errors.has(index);
  }

  queryFor(index: number): AdkQuery {
    const cursor = this.#cursors.get(index);
    return { ...this.load.query, page: index + 1, limit: this.size, ...(cursor && { cursor }) };
  }

  /** Has every block read again. Their rows stay meanwhile. */
  outdate(): void {
    this.#freshFrom = ++this.clock;
    this.errors.clear();
  }

  /** Takes in a reply, or throws if it is not that block. */
  accept(index: number, askedAt: number, result: AdkResult<unknown>, ids: readonly ID[]): void {
    const start = index * this.size;
    const more = hasMore(result, result.limit || this.size, start + ids.length);
    // A first page that is short or long, and not the last, shows the size that the server insists on.
    if (!index && ids.length && (ids.length > this.size || (more && ids.length < this.size))) {
      this.size = ids.length;
      this.loaded.clear();
    }
    const byCursor = result.nextCursor !== undefined && result.page === undefined;
    const total = byCursor ? null : result.total;
    // Some servers answer a page past the end with the last one.
    const pastEnd = index > 0 && total !== null && start >= total;
    if (!pastEnd) this.#checkPage(index, result, ids);

    const end = start + ids.length;
    const length = total ?? (more ? Math.max(end + 1, this.length ?? 0) : end);
    // Someone has added or removed rows, so the blocks from before have shifted.
    if (this.exact && length !== this.length) this.#freshFrom = Math.max(this.#freshFrom, askedAt);
    this.exact = total !== null || !more || (this.exact && length === this.length);
    this.length = length;
    if (byCursor && result.nextCursor) this.#cursors.set(index + 1, result.nextCursor);
    this.loaded.delete(index);
    if (!pastEnd) this.loaded.set(index, { ids, askedAt });
  }

  /** Notes that the rows end before this block. */
  endBefore(index: number): void {
    this.length = index * this.size;
    this.loaded.delete(index);
    this.outdate();
  }

  /** Drops the blocks that are furthest from view, until only `keep` are left that are not `wanted`. */
  evict(wanted: ReadonlySet<number>, keep: number): void {
    const [near = 0] = wanted;
    const spare = [...this.loaded.keys()].filter((index) => !wanted.has(index));
    spare.sort((a, b) => Math.abs(a - near) - Math.abs(b - near));
    spare.forEach((index, rank) => {
      if (rank >= keep || this.needs(index)) this.loaded.delete(index);
    });
  }

  /** By id, each row's place among the server's. A row that two blocks hold is where the later says. */
  places(): { places: Map<ID, number>; repeats: number[] } {
    const [places, repeats] = [new Map<ID, number>(), [] as number[]];
    for (const [index, { ids }] of [...this.loaded].reverse()) {
      ids.forEach((id, offset) => {
        const place = index * this.size + offset;
        if (place >= this.length!) return;
        if (places.has(keyOf(id))) repeats.push(place);
        else places.set(keyOf(id), place);
      });
    }
    return { places, repeats };
  }

  #checkPage(
    index: number,
    { page = index + 1, total }: AdkResult<unknown>,
    ids: readonly ID[],
  ): void {
    // With another total, a block can equal its neighbour's old rows because they have shifted.
    const repeats = (total ?? this.length) === this.length && ids.length > 1;
    const isCopy = ([other, block]: [number, Block]): boolean =>
      other !== index && !this.needs(other) && sameJson(block.ids, ids);
    if (page === index + 1 && !(repeats && [...this.loaded].some(isCopy))) return;
    throw new AdkError('invalid-reply', 'The server sent another page than the one asked for.');
  }
}
