import type { ID } from '@adk/state';
import type { AdkArrangement, AdkRanking } from '@adk/state/collection';
import {
  attempt,
  countBelow,
  fieldReader,
  inSteps,
  isEmpty,
  type RowEdit,
  type Structure,
} from '@adk/state/internal';
import type { Accumulator, Compare } from './aggregates';

/** The rows that share a value. The root holds them all. */
export interface Group<T> {
  readonly id: string;
  readonly parent: Group<T> | null;
  /** -1 for the root. */
  readonly depth: number;
  readonly value: unknown;
  readonly children: Map<unknown, Group<T>>;
  /** The index of its last row when the tree was filled, or -1. */
  last: number;
  /** Made on first need. Only a group on the last level has any. */
  members?: Members<T>;
  count: number;
  /** Made when the aggregates are first read, and kept up from then on. */
  accumulators?: readonly Accumulator<T>[];
  /** The children and the rows in order, once they have been read. */
  sortedChildren?: Group<T>[];
  ranking?: AdkRanking<T>;
}

/** The rows of a group in the list's order, and the serial of each. */
type Members<T> = readonly [rows: T[], serials: number[]];

/** What a tree is built for. */
export interface Grouping<T> {
  readonly keys: readonly string[];
  readonly aggregates: readonly (readonly [key: string, make: () => Accumulator<T>])[];
}

/** A group with more rows than this takes too long to sort when it comes into view. */
const LARGE = 10_000;

/** The matching rows by group. A write changes only the groups of its row. */
export class GroupTree<T> implements Structure<T, Grouping<T>> {
  readonly #readers: ((row: T) => unknown)[];
  readonly #groups = new Map<ID, Group<T>>();
  /**
   * For each row of the list, a number that grows along it and stays while others come and go. Until
   * one does, that is its index.
   */
  #serials?: number[];
  /** For each row of the list that matches, its group on the last level. */
  #leaves: (Group<T> | undefined)[] = [];
  /** The list as it was when the tree was filled, and for each row the one before it in its group. */
  #filled!: readonly [rows: readonly T[], previous: Int32Array];
  /** For each key, how its groups are ordered. */
  #orders: readonly Compare[] = [];

  readonly root: Group<T>;
  /** Replaced when a group gains or loses a row, or the groups change their order. */
  shape = {};

  /** @param listed Gives all the rows of the list. */
  constructor(
    readonly choice: Grouping<T>,
    readonly rows: AdkArrangement<T>,
    private readonly listed: () => readonly T[],
  ) {
    this.#readers = choice.keys.map(fieldReader);
    this.root = this.#newGroup(null, null);
  }

  *fill(ahead: boolean): Generator<void> {
    const [matching, { root }] = [this.rows.all(), this];
    // The list may change between steps, but the matches are a copy already.
    const listed = matching.length < this.listed().length ? this.listed().slice() : matching;
    const leaves = (this.#leaves = new Array(listed.length));
    const previous = new Int32Array(listed.length);
    this.#filled = [listed, previous];
    // The groups to come follow the root in this.
    if (ahead) root.accumulators = this.#newAccumulators();
    yield* inSteps(listed, (row, index) => {
      const leaf = (leaves[index] = row === matching[root.count] ? this.#leafFor(row) : undefined);
      if (!leaf) return;
      // Linking the rows takes a fraction of the time that growing an array for each group does.
      previous[index] = leaf.last;
      leaf.last = index;
      this.#count(leaf, row, 1);
    });
    for (const group of ahead ? this.#groups.values() : []) {
      if (group.count < LARGE || group.children.size) continue;
      yield void this.#membersOf(group);
      if (group.parent) yield* this.#rankingOf(group)?.prepare() ?? [];
    }
  }

  apply(edits: readonly RowEdit<T>[]): boolean {
    const leaves = this.#leaves;
    for (const [before, after, index] of edits) {
      if (before && after) {
        this.#write(index, after);
        continue;
      }
      const serials = (this.#serials ??= leaves.map((_, each) => each));
      if (after) {
        serials.splice(index, 0, index ? serials[index - 1] + 1 : (serials[0] ?? 0) - 1);
        leaves.splice(index, 0, undefined);
      }
      this.#write(index, after);
      if (before) for (const each of [serials, leaves]) each.splice(index, 1);
    }
    return true;
  }

  orderBy(orders: readonly Compare[]): void {
    if (orders === this.#orders) return;
    this.#orders = orders;
    for (const group of this.#groups.values()) group.sortedChildren = undefined;
    this.shape = {};
  }

  group(id: ID): Group<T> | undefined {
    return this.#groups.get(id);
  }

  /** The group of a row in the list, and where the row stands in it. */
  placeOf(row: T): [leaf: Group<T>, index: number] | undefined {
    const index = this.listed().indexOf(row);
    const [leaf, serial] = [this.#leaves[index], this.#serials?.[index] ?? index];
    if (!leaf) return undefined;
    const [, serials] = this.#membersOf(leaf);
    return [leaf, this.#rankingOf(leaf)?.indexOf(serial) ?? countBelow(serials, serial)];
  }

  /** The row at `index` of a group on the last level. */
  rowAt(leaf: Group<T>, index: number): T | undefined {
    const serial = this.#rankingOf(leaf)?.at(index);
    const [rows, serials] = this.#membersOf(leaf);
    return rows[serial === undefined ? index : countBelow(serials, serial)];
  }

  childrenOf(group: Group<T>): readonly Group<T>[] {
    const order = this.#orders[group.depth + 1];
    return (group.sortedChildren ??= [...group.children.values()].sort((a, b) =>
      order(a.value, b.value),
    ));
  }

  /** All the rows in a group, in no order. */
  rowsOf(group: Group<T>, rows: T[] = []): T[] {
    for (const row of this.#membersOf(group)[0]) rows.push(row);
    for (const child of group.children.values()) this.rowsOf(child, rows);
    return rows;
  }

  aggregatesOf(group: Group<T>): Record<string, unknown> {
    const rows = (): T[] => this.rowsOf(group);
    if (!group.accumulators) {
      const made = this.#newAccumulators();
      for (const row of rows()) for (const accumulator of made) accumulator.add(row, 1);
      group.accumulators = made;
    }
    const { accumulators } = group;
    return Object.fromEntries(
      this.choice.aggregates.map(([key], i) => [key, accumulators[i].value(rows)]),
    );
  }

  /** Replaces the row at `index` of the list or, without `row`, takes it out of its group. */
  #write(index: number, row: T | undefined): void {
    const [serial, from] = [this.#serials?.[index] ?? index, this.#leaves[index]];
    const to = (this.#leaves[index] = row && this.rows.test(row) ? this.#leafFor(row) : undefined);
    // Adding first lets a minimum that the edit leaves alone stay known.
    if (to) this.#count(to, row!, 1);
    if (from) {
      const [rows, serials] = this.#membersOf(from);
      const place = countBelow(serials, serial);
      const old = rows[place];
      this.#count(from, old, -1);
      if (from === to) {
        rows[place] = row!;
        if (!from.ranking || !this.rows.compare!(old, row!)) return;
      } else this.#remove(from, place);
      from.ranking?.remove(serial);
    }
    to?.ranking?.add(serial, row!);
    if (from === to) return;
    this.shape = {};
    if (!to) return;
    const [rows, serials] = this.#membersOf(to);
    const place = countBelow(serials, serial);
    rows.splice(place, 0, row!);
    serials.splice(place, 0, serial);
  }

  #remove(leaf: Group<T>, place: number): void {
    for (const each of leaf.members!) each.splice(place, 1);
    for (let group = leaf; group.parent && !group.count; group = group.parent) {
      group.parent.children.delete(sameFor(group.value));
      group.parent.sortedChildren = undefined;
      this.#groups.delete(group.id);
    }
  }

  #count(leaf: Group<T>, row: T, sign: 1 | -1): void {
    for (let group: Group<T> | null = leaf; group; group = group.parent) {
      group.count += sign;
      if (group.accumulators) for (const each of group.accumulators) each.add(row, sign);
    }
  }

  #membersOf(group: Group<T>): Members<T> {
    if (group.members) return group.members;
    const [rows, previous] = this.#filled;
    const serials: number[] = [];
    for (let index = group.last; index >= 0; index = previous[index]) serials.push(index);
    return (group.members = [serials.reverse().map((index) => rows[index]), serials]);
  }

  /** Without a sort there is none. */
  #rankingOf(leaf: Group<T>): AdkRanking<T> | undefined {
    return (leaf.ranking ??= this.rows.rank?.(...this.#membersOf(leaf)));
  }

  /** The group on the last level that holds `row`. It is made if there is none. */
  #leafFor(row: T): Group<T> {
    let group = this.root;
    for (let i = 0; i < this.#readers.length; i++) {
      const value = this.#readers[i](row);
      // Most values are their own keys.
      group = group.children.get(value) ?? this.#childFor(group, isEmpty(value) ? null : value);
    }
    return group;
  }

  #childFor(group: Group<T>, value: unknown): Group<T> {
    return group.children.get(sameFor(value)) ?? this.#newGroup(group, value);
  }

  #newAccumulators(): Accumulator<T>[] {
    return this.choice.aggregates.map(([, make]) => make());
  }

  #newGroup(parent: Group<T> | null, value: unknown): Group<T> {
    const depth = parent ? parent.depth + 1 : -1;
    const step = [this.choice.keys[depth], typeof value, `${sameFor(value)}`];
    const group: Group<T> = {
      id: parent ? parent.id + JSON.stringify(step) : 'adk-group',
      parent,
      depth,
      value,
      children: new Map(),
      last: -1,
      members: undefined,
      count: 0,
      accumulators: parent?.accumulators && this.#newAccumulators(),
      sortedChildren: undefined,
      ranking: undefined,
    };
    parent?.children.set(sameFor(value), group);
    if (parent) parent.sortedChildren = undefined;
    this.#groups.set(group.id, group);
    return group;
  }
}

/** A map key that is the same for equal dates, arrays and objects. */
function sameFor(value: unknown): unknown {
  return value && typeof value === 'object' ? `\0${attempt(() => JSON.stringify(value))}` : value;
}
