import { Dependencies } from '@adk/state/internal';
import type { AdkRowFeed } from '@adk/state/list';
import type { Test } from './conditions';
import { Finder, holds, type Search } from './finder';
import { Mirror, type Follower } from './mirror';
import { comparedTo, type Order } from './order';
import { Ranking } from './ranking';

/** Which rows are wanted, and in what order. A member keeps its identity until it changes. */
export interface Rules<T> extends Search<T> {
  readonly test: Test<T> | null;
  readonly compare: Order<T> | null;
}

/** Some of the matches, and what tells whether they still hold. */
export interface Slice<T> {
  readonly rows: readonly T[];
  readonly start: number;
  readonly content: object;
  readonly resubmissions: number;
}

/** Rows that `prepare` ranks in one step. */
const STEP = 1000;

/** The rows that meet some rules. Each read does only the work that the changes before it need. */
export class Matches<T> implements Follower {
  readonly #mirror: Mirror<T>;
  readonly #finder: Finder<T>;
  /** What comparators, predicates and getters read for the ranking. */
  readonly #reads = new Dependencies();
  #ranking: Ranking | null = null;
  #rules: Rules<T> | null = null;
  /** The slots that have changed since the last read. */
  #changes: number[] = [];
  /** While `prepare` is at work, the first slot that it has not ranked yet. */
  #frontier = Infinity;
  /** How many changes have been applied since the mirror started over. */
  #applied = 0;
  /** Replaced when the sorted rows may have moved. */
  #arrangement = {};
  /** Replaced then too, and when one of them is edited. */
  #content = {};
  #epoch = {};

  /** Whether all the matches have been read in order. */
  readWhole = false;

  /** Follows a list, or the same one as other matches do. */
  constructor(source: AdkRowFeed<T> | Matches<T>) {
    const shared = source instanceof Matches;
    this.#mirror = shared ? source.#mirror : new Mirror(source);
    this.#finder = shared ? source.#finder : new Finder(this.#mirror);
    this.#mirror.followers.add(this);
  }

  /** Whether the list holds rows, or ever did. */
  get hadRows(): boolean {
    return this.#mirror.hadRows;
  }

  /** Whether it holds matches that have been read, and that a write has not wiped out. */
  get ranked(): boolean {
    return !!this.#ranking;
  }

  change(slot: number): void {
    if (!this.#ranking || slot >= this.#frontier) return;
    // With this many unread changes, starting over is the cheaper way.
    if (this.#changes.push(slot) > 2 * this.#mirror.rows.length + 64) this.#drop();
  }

  reset(): void {
    this.#drop();
    this.#applied = 0;
    this.#reads.clear();
  }

  /** Stops following the list. */
  release(): void {
    this.#mirror.followers.delete(this);
    this.reset();
  }

  /**
   * Ranks the rows a few at a time, and sorts the first `end` matches. The list may be written to
   * between steps. If that spoils the work so far, it stops, and the next read starts over.
   */
  *prepare(rules: Rules<T>, end: number): Generator<void> {
    const ranking = (this.#ranking = this.#rank([], (this.#rules = rules)));
    this.#frontier = 0;
    while (this.#read(rules, () => this.#advance(ranking, rules, end))) yield;
  }

  /** Takes a step that makes the first search quicker, and tells whether to take another. */
  prepareSearch(rules: Rules<T>): boolean {
    return this.#read(rules, () => this.#finder.prepare(rules.text));
  }

  /** Takes a step that makes a jump far down quicker, and tells whether to take another. */
  prepareJumps(rules: Rules<T>): boolean {
    return this.#read(rules, (ranking) => ranking.prepareJumps());
  }

  /** How many rows match. Nothing is sorted for it. */
  count(rules: Rules<T>): number {
    return this.#read(rules, (ranking) => ranking.size);
  }

  /** An object that stays the same while the matches up to `end` are merely edited in place. */
  arrangement(rules: Rules<T>, end: number, start = 0): object {
    this.#read(rules, (ranking) => ranking.span(start, end));
    return this.#arrangement;
  }

  /** The match at `index`. Rows far from it stay unsorted. */
  at(rules: Rules<T>, index: number): T | undefined {
    const slot = this.#read(rules, (ranking) => ranking.at(index));
    return slot === undefined ? undefined : this.#mirror.rows[slot]!;
  }

  /** Where `row` stands among the matches, or -1. */
  indexOf(rules: Rules<T>, row: T | undefined): number {
    if (!row) return -1;
    return this.#read(rules, (ranking) => {
      const { rows } = this.#mirror;
      return ranking.findIndex((slot) => rows[slot] === row);
    });
  }

  /** An object that stays the same until the rules, or a signal that they read, have changed. */
  epoch(rules: Rules<T>): object {
    return this.#read(rules, () => this.#epoch);
  }

  /** The matches in the list's order. */
  unsorted(rules: Rules<T>): T[] {
    return this.#read(rules, (ranking) => this.#mirror.inListOrder(ranking));
  }

  /** Whether a row meets the rules, in the list or not. */
  test(rules: Rules<T>, row: T): boolean {
    if (rules.test && !rules.test(row)) return false;
    return !rules.needle || this.#finder.reads.record(() => holds(row, rules));
  }

  /** The matches from `start` up to `end`. They keep the array of `last` if they are its rows. */
  slice(rules: Rules<T>, start: number, end: number, last?: Slice<T>): Slice<T> {
    this.readWhole ||= end === Infinity;
    const [slots, first] = this.#read(rules, (ranking) => ranking.span(start, end));
    const length = Math.max(0, Math.min(end, first + slots.length) - start);
    const content = this.#content;
    if (last?.content === content && last.start === start && last.rows.length === length) {
      return last;
    }
    const { resubmissions, rows: all } = this.#mirror;
    const known = last?.resubmissions === resubmissions ? last.rows : undefined;
    const rows = rowsOf(all as T[], slots, start - first, length, known);
    return { rows, start, content, resubmissions };
  }

  /** Brings the ranking up to date, and makes the caller depend on all that it rests on. */
  #read<R>(rules: Rules<T>, read: (ranking: Ranking) => R): R {
    this.#mirror.writes.track();
    try {
      this.#dropStale(rules);
      return this.#reads.record(() => read(this.#catchUp(rules)));
    } catch (error) {
      // A comparator or predicate threw in the middle of a step.
      this.#drop();
      throw error;
    } finally {
      this.#reads.track();
      this.#finder.reads.track();
    }
  }

  #drop(): void {
    this.#ranking = null;
    this.#changes = [];
    this.#frontier = Infinity;
  }

  #dropStale({ test, compare, text, needle }: Rules<T>): void {
    // Rows may bring signals of their own, which must not pile up after the rows have gone.
    const signals = this.#reads.size + this.#finder.reads.size;
    const overgrown = signals > 64 && this.#applied > this.#mirror.rows.length / 2;
    if (overgrown || this.#finder.isStale(text)) return this.#mirror.forget();
    const old = this.#rules;
    if (!old) return;
    const reusable = test === old.test && compare === old.compare && needle.includes(old.needle);
    if (!reusable || this.#reads.changed()) this.#drop();
  }

  #catchUp(rules: Rules<T>): Ranking {
    const narrowed = rules.needle !== this.#rules?.needle;
    this.#rules = rules;
    const changes = this.#takeChanges();
    const ranking = this.#ranking;
    if (ranking && !narrowed && this.#harmless(changes, ranking, rules)) {
      if (changes.length && ranking.inHead(changes[0])) this.#content = {};
      return ranking;
    }
    this.#arrangement = this.#content = {};
    if (!ranking || narrowed) this.#epoch = {};
    const capacity = this.#mirror.rows.length;
    if (!ranking) {
      this.#reads.clear();
      return (this.#ranking = this.#rank(this.#accepted(range(0, capacity), rules), rules));
    }
    ranking.remove(changes);
    if (narrowed) ranking.retain((slots) => this.#finder.sift(slots, rules));
    ranking.add(this.#accepted(changes, rules), capacity);
    return ranking;
  }

  /** The slots changed since the last call, each once. */
  #takeChanges(): number[] {
    const changes = this.#changes;
    if (!changes.length) return changes;
    this.#changes = [];
    this.#applied += changes.length;
    return changes.length > 1 ? [...new Set(changes)] : changes;
  }

  /** Whether the ranking holds as it is. Only a lone change is worth checking. */
  #harmless(changes: readonly number[], ranking: Ranking, rules: Rules<T>): boolean {
    if (changes.length !== 1) return !changes.length;
    const slot = changes[0];
    const row = this.#mirror.rows[slot];
    const accepted = row !== null && this.test(rules, row);
    return ranking.has(slot) ? accepted && ranking.inPlace(slot) : !accepted;
  }

  /** Ranks the next few slots, and tells whether any are left. */
  #advance(ranking: Ranking, rules: Rules<T>, end: number): boolean {
    if (ranking !== this.#ranking) return false;
    const { length } = this.#mirror.rows;
    const slots = range(this.#frontier, Math.min(this.#frontier + STEP, length));
    this.#frontier = this.#frontier + STEP < length ? this.#frontier + STEP : Infinity;
    ranking.add(this.#accepted(slots, rules), length);
    ranking.head(end);
    // The spare rows stand in for any that are edited off the page.
    ranking.trim(2 * end);
    return this.#frontier < Infinity;
  }

  /** Takes over `slots`, which must ascend. */
  #rank(slots: number[], { compare }: Rules<T>): Ranking {
    const { rows, ascending, compare: listOrder } = this.#mirror;
    const order: Order<number> = compare
      ? (a, b) => compare(rows[a]!, rows[b]!) || listOrder(a, b)
      : listOrder;
    if (compare) {
      order.to = (pivot) => {
        const distance = comparedTo(compare, rows[pivot]!);
        return (slot) => distance(rows[slot]!) || listOrder(slot, pivot);
      };
    }
    return new Ranking(slots, rows.length, order, !compare && ascending);
  }

  /** Drops the slots whose rows are gone or do not meet the rules, in place. */
  #accepted(slots: number[], rules: Rules<T>): number[] {
    const { rows } = this.#mirror;
    const { test } = rules;
    let kept = 0;
    for (let i = 0; i < slots.length; i++) {
      const row = rows[slots[i]];
      if (row !== null && (!test || test(row))) slots[kept++] = slots[i];
    }
    if (kept < slots.length) slots.length = kept;
    if (rules.needle) this.#finder.sift(slots, rules);
    return slots;
  }
}

function range(start: number, end: number): number[] {
  const numbers = new Array<number>(end - start);
  for (let i = start; i < end; i++) numbers[i - start] = i;
  return numbers;
}

/** The rows of `length` slots from `start`: `known` itself if it holds just those. */
function rowsOf<T>(
  all: readonly T[],
  slots: readonly number[],
  start: number,
  length: number,
  known?: readonly T[],
): readonly T[] {
  let same = 0;
  while (same < length && all[slots[start + same]] === known?.[same]) same++;
  if (same === length && known?.length === length) return known;
  const rows = known?.slice(0, length) ?? [];
  for (let i = same; i < length; i++) rows[i] = all[slots[start + i]];
  return rows;
}
