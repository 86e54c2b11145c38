import type { ID } from '@adk/state';
import type { AdkRowChanges } from '@adk/state/collection';
import { attempt, fieldReader, isEmpty, keyOf } from '@adk/state/internal';
import type { Accumulator, Compare } from './aggregates';

/** A row in a group. */
export interface Member<T> {
  row: T;
  /** Grows along the list, and breaks ties. */
  readonly order: number;
  group: Group<T>;
}

/** The rows that share a value. The root holds them all. */
export interface Group<T> {
  readonly id: string;
  readonly parent: Group<T> | null;
  /** -1 for the root. */
  readonly depth: number;
  readonly value: unknown;
  readonly accumulators: readonly Accumulator<T>[];
  readonly children: Map<unknown, Group<T>>;
  /** Its rows, on the last level. */
  readonly members: Set<Member<T>>;
  count: number;
  /** The children and the members in order, once they have been read. */
  sortedChildren?: Group<T>[];
  sortedMembers?: Member<T>[];
}

/** What a tree is built for. */
export interface Grouping<T> {
  readonly keys: readonly string[];
  /** For each key, how its groups are ordered. */
  readonly orders: readonly Compare[];
  readonly aggregates: readonly (readonly [key: string, make: () => Accumulator<T>])[];
}

/** The matching rows by group. A write changes only the groups of its row. */
export class GroupTree<T> {
  readonly #readers: ((row: T) => unknown)[];
  readonly #members = new Map<ID, Member<T>>();
  readonly #groups = new Map<ID, Group<T>>();
  #nextOrder = 0;

  readonly root: Group<T>;
  /** Replaced when a group gains or loses a row. */
  shape = {};

  constructor(
    readonly grouping: Grouping<T>,
    private readonly rows: AdkRowChanges<T>,
  ) {
    this.#readers = grouping.keys.map(fieldReader);
    this.root = this.#newGroup(null, null);
    for (const row of rows.all()) this.#add(row, this.#nextOrder++);
  }

  /** Takes in one write to the list. */
  apply(before: T | undefined, after: T | undefined): void {
    const member = before && this.#members.get(keyOf(this.rows.idOf(before)));
    const matches = after && this.rows.test(after);
    if (member && matches && this.#leafFor(after) === member.group)
      return this.#edit(member, after);
    if (member) this.#remove(member);
    if (matches) this.#add(after, member?.order ?? this.#nextOrder++);
    if (member || matches) this.shape = {};
  }

  group(id: ID): Group<T> | undefined {
    return this.#groups.get(id);
  }

  member(id: ID): Member<T> | undefined {
    return this.#members.get(keyOf(id));
  }

  childrenOf(group: Group<T>): readonly Group<T>[] {
    const order = this.grouping.orders[group.depth + 1];
    return (group.sortedChildren ??= [...group.children.values()].sort((a, b) =>
      order(a.value, b.value),
    ));
  }

  membersOf(group: Group<T>): readonly Member<T>[] {
    return (group.sortedMembers ??= [...group.members].sort((a, b) => this.#compare(a, b)));
  }

  /** All the rows in a group, in no order. */
  rowsOf(group: Group<T>, rows: T[] = []): T[] {
    for (const { row } of group.members) rows.push(row);
    for (const child of group.children.values()) this.rowsOf(child, rows);
    return rows;
  }

  aggregatesOf(group: Group<T>): Record<string, unknown> {
    const rows = (): T[] => this.rowsOf(group);
    return Object.fromEntries(
      this.grouping.aggregates.map(([key], i) => [key, group.accumulators[i].value(rows)]),
    );
  }

  #add(row: T, order: number): void {
    const member = { row, order, group: this.#leafFor(row) };
    this.#members.set(keyOf(this.rows.idOf(row)), member);
    member.group.members.add(member);
    this.#place(member);
    this.#count(member, 1);
  }

  #edit(member: Member<T>, row: T): void {
    const moves = this.rows.compare?.(member.row, row);
    this.#count(member, -1);
    this.#members.delete(keyOf(this.rows.idOf(member.row)));
    if (moves) this.#unplace(member);
    member.row = row;
    if (moves) this.#place(member);
    this.#members.set(keyOf(this.rows.idOf(row)), member);
    this.#count(member, 1);
  }

  #remove(member: Member<T>): void {
    this.#members.delete(keyOf(this.rows.idOf(member.row)));
    member.group.members.delete(member);
    this.#unplace(member);
    this.#count(member, -1);
    for (let { group } = member; group.parent && !group.count; group = group.parent) {
      group.parent.children.delete(sameFor(group.value));
      group.parent.sortedChildren = undefined;
      this.#groups.delete(group.id);
    }
  }

  #count({ row, group: leaf }: Member<T>, sign: 1 | -1): void {
    for (let group: Group<T> | null = leaf; group; group = group.parent) {
      group.count += sign;
      for (const accumulator of group.accumulators) accumulator.add(row, sign);
    }
  }

  #place(member: Member<T>): void {
    member.group.sortedMembers?.splice(this.#positionOf(member), 0, member);
  }

  #unplace(member: Member<T>): void {
    const sorted = member.group.sortedMembers;
    sorted?.splice(sorted.indexOf(member), 1);
  }

  #positionOf(member: Member<T>): number {
    const sorted = member.group.sortedMembers!;
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.#compare(sorted[middle], member) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  #compare(a: Member<T>, b: Member<T>): number {
    return this.rows.compare?.(a.row, b.row) || a.order - b.order;
  }

  /** The group on the last level that holds `row`. It is made if there is none. */
  #leafFor(row: T): Group<T> {
    let group = this.root;
    for (const read of this.#readers) {
      const given = read(row);
      const value = isEmpty(given) ? null : given;
      group = group.children.get(sameFor(value)) ?? this.#newGroup(group, value);
    }
    return group;
  }

  #newGroup(parent: Group<T> | null, value: unknown): Group<T> {
    const depth = parent ? parent.depth + 1 : -1;
    const step = [this.grouping.keys[depth], typeof value, `${sameFor(value)}`];
    const group: Group<T> = {
      id: parent ? parent.id + JSON.stringify(step) : 'adk-group',
      parent,
      depth,
      value,
      accumulators: this.grouping.aggregates.map(([, make]) => make()),
      children: new Map(),
      members: new Set(),
      count: 0,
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
