import type { Test } from './conditions';
import { Dependencies } from './dependencies';
import type { Entry, Mirror } from './mirror';
import type { Compare } from './order';
import { OUTSIDE, Ranking } from './ranking';

/** Which rows are wanted, and in what order. A member keeps its identity until it changes. */
export interface Rules<T> {
  readonly test: Test<T>;
  readonly compare: Compare<T> | null;
  readonly textOf: (row: T) => string;
  readonly needle: string;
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

  constructor(mirror: Mirror<T>) {
    this.#mirror = mirror;
    mirror.onReset = () => {
      this.#ranking = null;
      this.#applied = 0;
      this.#rankingReads.clear();
      this.#textReads.clear();
    };
  }

  /** How many rows match. Nothing is sorted for it. */
  count(rules: Rules<T>): number {
    return this.#read(rules, (ranking) => ranking.size);
  }

  /** The matching rows from `start` up to `end`, in order: `known` itself if it holds just those. */
  slice(rules: Rules<T>, start: number, end: number, known?: readonly T[]): readonly T[] {
    const head = this.#read(rules, (ranking) => ranking.head(end));
    const length = Math.max(0, Math.min(end, head.length) - start);
    let same = 0;
    while (same < length && head[start + same].row === known?.[same]) same++;
    if (same === length && known?.length === length) return known;
    const rows = known?.slice(0, length) ?? [];
    for (let i = same; i < length; i++) rows[i] = head[start + i].row!;
    return rows;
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
    if (!ranking) return (this.#ranking = this.#rebuild(rules));
    if (changes.length) ranking.remove(changes);
    if (narrowed) ranking.retain((entry) => this.#contains(entry, rules));
    if (changes.length) ranking.add(changes.filter((entry) => this.#accepts(entry, rules)));
    return ranking;
  }

  #rebuild(rules: Rules<T>): Ranking<Entry<T>> {
    this.#rankingReads.clear();
    const hits: Entry<T>[] = [];
    for (const entry of this.#mirror.entries()) {
      if (this.#accepts(entry, rules)) hits.push(entry);
      else entry.place = OUTSIDE;
    }
    const { compare } = rules;
    return compare
      ? new Ranking(hits, (a, b) => compare(a.row!, b.row!) || a.order - b.order, false)
      : new Ranking(hits, (a, b) => a.order - b.order, true);
  }

  #accepts(entry: Entry<T>, rules: Rules<T>): boolean {
    return !!entry.row && rules.test(entry.row) && this.#contains(entry, rules);
  }

  #contains(entry: Entry<T>, { needle, textOf }: Rules<T>): boolean {
    return !needle || (entry.text ?? this.#cacheText(entry, textOf)).includes(needle);
  }

  #cacheText(entry: Entry<T>, textOf: (row: T) => string): string {
    return (entry.text = this.#textReads.record(() => textOf(entry.row!)));
  }

  #reads(): number {
    return this.#rankingReads.size + this.#textReads.size;
  }
}
