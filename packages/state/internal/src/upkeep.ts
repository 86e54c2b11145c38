import { RowJournal, type Feed, type RowEdit } from './row-journal';

/** What a piece builds over the matching rows, as groups and a hierarchy do. */
export interface Structure<T, C> {
  /** What it arranges the rows by. */
  readonly choice: C;
  /** Which rows those are. `all` stays the same function for one search, filter and sort. */
  readonly rows: { readonly all: unknown };
  /** Takes in the rows, in short steps. With `ahead`, it also does what could wait for a reader. */
  fill(ahead: boolean): Iterable<void>;
  /** Takes in writes to the list. With `false` it has given up, and must be built again. */
  apply(edits: readonly RowEdit<T>[]): boolean;
}

/** Keeps a structure up to date, and builds the next one in steps while a local view is busy. */
export class Upkeep<T, C, R extends Structure<T, C>['rows'], S extends Structure<T, C>> {
  /** Notes the writes since the work on the next one began. */
  #journal?: RowJournal<T>;
  #current?: S;
  #next?: S;

  constructor(private readonly create: (choice: C, rows: R) => S) {}

  /** Lets go of the structure, for a piece that arranges nothing now. */
  drop(): null {
    this.#current = undefined;
    return null;
  }

  /** The structure for these rows: the last one, or the prepared one, or else one built at once. */
  update(choice: C, rows: R, edits: readonly RowEdit<T>[] | null): S {
    const current = this.#current;
    // If a comparator throws below, the half-changed structure is not used again.
    this.drop();
    if (edits && current?.choice === choice && current!.apply(edits))
      return (this.#current = current!);
    const [next, since] = [this.#next, this.#journal?.stop()];
    this.#next = undefined;
    if (since && isFor(next, choice, rows) && next!.apply(since)) return (this.#current = next!);
    const built = this.create(choice, rows);
    Array.from(built.fill(false));
    return (this.#current = built);
  }

  /** The `prepare` of a `rows` hook. Without a choice there is nothing to do. */
  *prepare(choice: C | null, rows: R, feed: Feed<T>): Generator<void> {
    this.#next = undefined;
    if (!choice || isFor(this.#current, choice, rows)) return;
    (this.#journal ??= new RowJournal(feed)).take();
    const next = this.create(choice, rows);
    yield* next.fill(true);
    this.#next = next;
  }
}

function isFor<T, C>(
  built: Structure<T, C> | undefined,
  choice: C,
  rows: { all: unknown },
): boolean {
  return built?.choice === choice && built?.rows.all === rows.all;
}
