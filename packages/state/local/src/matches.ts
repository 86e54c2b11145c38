import { Dependencies } from '@adk/state/internal';
import type { AdkRowFeed } from '@adk/state/list';
import type { Test } from './conditions';
import { contains, keepContaining, type Search } from './finding';
import { Mirror, type Entry } from './mirror';
import type { Compare } from './order';
import { IN_HEAD, OUTSIDE, Ranking } from './ranking';

/** Which rows are wanted, and in what order. A member keeps its identity until it changes. */
export interface Rules<T> extends Search<T> {
  readonly test: Test<T> | null;
  readonly compare: Compare<T> | null;
}

/** Some of the matches, and what tells whether they still hold. */
export interface Slice<T> {
  readonly rows: readonly T[];
  readonly start: number;
  readonly content: object;
  readonly resubmissions: number;
}

/** The rows that meet some rules. Each read does only the work that the changes before it need. */
export class Matches<T> {
  readonly #mirror: Mirror<T>;
  /** What comparators, predicates and getters read for the ranking. */
  readonly #rankingReads = new Dependencies();
  /** What getters read for the cached texts, which outlive a ranking. */
  readonly #textReads = new Dependencies();
  #ranking: Ranking<Entry<T>> | null = null;
  #rules: Rules<T> | null = null;
  /** How many changes have been applied since the mirror started over. */
  #applied = 0;
  /** Replaced when the sorted rows may have moved. */
  #arrangement = {};
  /** Replaced then too, and when one of them is edited. */
  #content = {};
  #epoch = {};

  constructor(feed: AdkRowFeed<T>) {
    this.#mirror = new Mirror(feed);
    this.#mirror.onReset = () => {
      this.#ranking = null;
      this.#applied = 0;
      this.#rankingReads.clear();
      this.#textReads.clear();
    };
  }

  /** Whether the list holds rows, or ever did. */
  get hadRows(): boolean {
    return this.#mirror.hadRows;
  }

  /** How many rows match. Nothing is sorted for it. */
  count(rules: Rules<T>): number {
    return this.#read(rules, (ranking) => ranking.size);
  }

  /** An object that stays the same while the first `end` matches are merely edited in place. */
  arrangement(rules: Rules<T>, end: number): object {
    this.#read(rules, (ranking) => ranking.head(end));
    return this.#arrangement;
  }

  /** The match at `index`. The rows after it stay unsorted. */
  at(rules: Rules<T>, index: number): T | undefined {
    return this.#read(rules, (ranking) => ranking.head(index + 1))[index]?.row ?? undefined;
  }

  /** Where `row` stands among the matches, or -1. */
  indexOf(rules: Rules<T>, row: T | undefined): number {
    return row ? this.#read(rules, (ranking) => ranking.findIndex((each) => each.row === row)) : -1;
  }

  /** An object that stays the same until the rules, or a signal that they read, have changed. */
  epoch(rules: Rules<T>): object {
    return this.#read(rules, () => this.#epoch);
  }

  /** The matches in the list's order. */
  unsorted(rules: Rules<T>): T[] {
    return this.#read(rules, () => {
      const rows: T[] = [];
      for (const { row, place } of this.#mirror.entries()) if (place !== OUTSIDE) rows.push(row!);
      return rows;
    });
  }

  /** Whether a row meets the rules, in the list or not. */
  test(rules: Rules<T>, row: T): boolean {
    return this.#accepts({ row, text: null } as Entry<T>, rules);
  }

  /** The matches from `start` up to `end`. They keep the array of `last` if they are its rows. */
  slice(rules: Rules<T>, start: number, end: number, last?: Slice<T>): Slice<T> {
    const head = this.#read(rules, (ranking) => ranking.head(end));
    const length = Math.max(0, Math.min(end, head.length) - start);
    const content = this.#content;
    if (last?.content === content && last.start === start && last.rows.length === length) {
      return last;
    }
    const { resubmissions } = this.#mirror;
    const known = last?.resubmissions === resubmissions ? last.rows : undefined;
    return { rows: rowsOf(head, start, length, known), start, content, resubmissions };
  }

  /** Brings the ranking up to date, and makes the caller depend on all that it rests on. */
  #read<R>(rules: Rules<T>, read: (ranking: Ranking<Entry<T>>) => R): R {
    this.#mirror.writes.track();
    try {
      this.#dropStale(rules);
      return this.#rankingReads.record(() => read(this.#catchUp(rules)));
    } catch (error) {
      // A comparator or predicate threw in the middle of a step.
      this.#ranking = null;
      throw error;
    } finally {
      this.#rankingReads.track();
      this.#textReads.track();
    }
  }

  #dropStale({ test, compare, textOf, needle }: Rules<T>): void {
    const old = this.#rules;
    if (!old) return;
    // Rows may bring signals of their own, which must not pile up after the rows have gone.
    const overgrown = this.#reads() > 64 && this.#applied > this.#mirror.entries().length;
    if (overgrown || textOf !== old.textOf || this.#textReads.changed())
      return this.#mirror.forget();
    const reusable = test === old.test && compare === old.compare && needle.includes(old.needle);
    if (!reusable || this.#rankingReads.changed()) this.#ranking = null;
  }

  #catchUp(rules: Rules<T>): Ranking<Entry<T>> {
    const narrowed = rules.needle !== this.#rules?.needle;
    this.#rules = rules;
    const changes = this.#mirror.takeChanges();
    this.#applied += changes.length;
    const ranking = this.#ranking;
    if (ranking && !narrowed && this.#harmless(changes, ranking, rules)) {
      if (changes[0]?.place === IN_HEAD) this.#content = {};
      return ranking;
    }
    this.#arrangement = this.#content = {};
    if (!ranking || narrowed) this.#epoch = {};
    if (!ranking) return (this.#ranking = this.#rebuild(rules));
    if (changes.length) ranking.remove(changes);
    if (narrowed) ranking.retain((entries) => this.#search(entries, rules));
    if (changes.length) ranking.add(changes.filter((entry) => this.#accepts(entry, rules)));
    return ranking;
  }

  /** Whether the ranking holds as it is. Only a lone change is worth checking. */
  #harmless(changes: readonly Entry<T>[], ranking: Ranking<Entry<T>>, rules: Rules<T>): boolean {
    if (changes.length !== 1) return !changes.length;
    const [entry] = changes;
    const accepted = this.#accepts(entry, rules);
    return entry.place === OUTSIDE ? !accepted : accepted && ranking.inPlace(entry);
  }

  #rebuild(rules: Rules<T>): Ranking<Entry<T>> {
    this.#rankingReads.clear();
    const { test, compare } = rules;
    const entries = this.#mirror.entries();
    if (test) for (const entry of entries) entry.place = OUTSIDE;
    const hits = test ? entries.filter((entry) => test(entry.row!)) : entries.slice();
    if (rules.needle) this.#search(hits, rules);
    return compare
      ? new Ranking(hits, (a, b) => compare(a.row!, b.row!) || a.order - b.order, false)
      : new Ranking(hits, (a, b) => a.order - b.order, true);
  }

  #accepts(entry: Entry<T>, rules: Rules<T>): boolean {
    if (!entry.row || (rules.test && !rules.test(entry.row))) return false;
    return !rules.needle || this.#textReads.record(() => contains(entry, rules));
  }

  #search(entries: Entry<T>[], rules: Rules<T>): void {
    this.#textReads.record(() => keepContaining(entries, rules));
  }

  #reads(): number {
    return this.#rankingReads.size + this.#textReads.size;
  }
}

/** The rows of `length` entries from `start`: `known` itself if it holds just those. */
function rowsOf<T>(
  entries: readonly Entry<T>[],
  start: number,
  length: number,
  known?: readonly T[],
): readonly T[] {
  let same = 0;
  while (same < length && entries[start + same].row === known?.[same]) same++;
  if (same === length && known?.length === length) return known;
  const rows = known?.slice(0, length) ?? [];
  for (let i = same; i < length; i++) rows[i] = entries[start + i].row!;
  return rows;
}
