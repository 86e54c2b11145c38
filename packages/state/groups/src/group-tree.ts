import type { ID } from '@adk/state';
import type { AdkRowChanges } from '@adk/state/collection';
import { attempt, fieldReader, isEmpty } from '@adk/state/internal';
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
  readonly children: Map<unknown, Group<T>>;
  /** Its rows, on the last level. */
  readonly members: Member<T>[];
  count: number;
  /** Made when the aggregates are first read, and kept up from then on. */
  accumulators?: readonly Accumulator<T>[];
  /** The children and the members in order, once they have been read. */
  sortedChildren?: Group<T>[];
  sortedMembers?: Member<T>[];
}

/** What a tree is built for. */
export interface Grouping<T> {
  readonly keys: readonly string[];
  readonly aggregates: readonly (readonly [key: string, make: () => Accumulator<T>])[];
}

/** Which rows a tree holds, and in what order. */
export type GroupedRows<T> = Omit<AdkRowChanges<T>, 'edits' | 'partial'>;

/** The matching rows by group. A write changes only the groups of its row. */
export class GroupTree<T> {
  readonly #readers: ((row: T) => unknown)[];
  /** Made on first need. Not a `Map`: an object keeps integers in an array, which is faster. */
  #byId?: Record<ID, Member<T> | undefined>;
  readonly #groups = new Map<ID, Group<T>>();
  #nextOrder = 0;
  /** For each key, how its groups are ordered. */
  #orders: readonly Compare[] = [];

  readonly root: Group<T>;
  /** Replaced when a group gains or loses a row, or the groups change their order. */
  shape = {};

  /** @param eager Whether to add up and index the rows as they come, and not on first need. */
  constructor(
    readonly grouping: Grouping<T>,
    readonly rows: GroupedRows<T>,
    private readonly eager: boolean,
  ) {
    this.#readers = grouping.keys.map(fieldReader);
    this.root = this.#newGroup(null, null);
    if (eager) this.#byId = Object.create(null);
  }

  /** Adds matching rows that come after those it holds. */
  addAll(rows: readonly T[]): void {
    for (let i = 0; i < rows.length; i++) this.#add(rows[i], this.#nextOrder++);
  }

  orderBy(orders: readonly Compare[]): void {
    if (orders === this.#orders) return;
    this.#orders = orders;
    for (const group of this.#groups.values()) group.sortedChildren = undefined;
    this.shape = {};
  }

  /** Takes in one write to the list. */
  apply(before: T | undefined, after: T | undefined): void {
    const member = before && this.member(this.rows.idOf(before));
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
    if (!this.#byId) {
      this.#byId = Object.create(null) as Record<ID, Member<T>>;
      for (const { members } of this.#groups.values())
        for (const member of members) this.#index(member.row, member);
    }
    return this.#byId[id];
  }

  childrenOf(group: Group<T>): readonly Group<T>[] {
    const order = this.#orders[group.depth + 1];
    return (group.sortedChildren ??= [...group.children.values()].sort((a, b) =>
      order(a.value, b.value),
    ));
  }

  membersOf(group: Group<T>): readonly Member<T>[] {
    return (group.sortedMembers ??= group.members.toSorted((a, b) => this.#compare(a, b)));
  }

  /** All the rows in a group, in no order. */
  rowsOf(group: Group<T>, rows: T[] = []): T[] {
    for (const { row } of group.members) rows.push(row);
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
      this.grouping.aggregates.map(([key], i) => [key, accumulators[i].value(rows)]),
    );
  }

  #add(row: T, order: number): void {
    const member = { row, order, group: this.#leafFor(row) };
    this.#index(row, member);
    member.group.members.push(member);
    this.#place(member);
    this.#count(member.group, row, 1);
  }

  #edit(member: Member<T>, row: T): void {
    const moves = this.rows.compare?.(member.row, row);
    // Adding first lets a minimum that the edit leaves alone stay known.
    this.#count(member.group, row, 1);
    this.#count(member.group, member.row, -1);
    if (this.rows.idOf(member.row) !== this.rows.idOf(row)) {
      this.#index(member.row, undefined);
      this.#index(row, member);
    }
    if (moves) this.#unplace(member);
    member.row = row;
    if (moves) this.#place(member);
  }

  #remove(member: Member<T>): void {
    const { members } = member.group;
    this.#index(member.row, undefined);
    members.splice(members.indexOf(member), 1);
    this.#unplace(member);
    this.#count(member.group, member.row, -1);
    for (let { group } = member; group.parent && !group.count; group = group.parent) {
      group.parent.children.delete(sameFor(group.value));
      group.parent.sortedChildren = undefined;
      this.#groups.delete(group.id);
    }
  }

  #index(row: T, member: Member<T> | undefined): void {
    if (!this.#byId) return;
    const id = this.rows.idOf(row);
    if (member) this.#byId[id] = member;
    else delete this.#byId[id];
  }

  #count(leaf: Group<T>, row: T, sign: 1 | -1): void {
    for (let group: Group<T> | null = leaf; group; group = group.parent) {
      group.count += sign;
      if (group.accumulators) for (const each of group.accumulators) each.add(row, sign);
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
    for (let i = 0; i < this.#readers.length; i++) {
      const given = this.#readers[i](row);
      const value = isEmpty(given) ? null : given;
      group = group.children.get(sameFor(value)) ?? this.#newGroup(group, value);
    }
    return group;
  }

  #newAccumulators(): Accumulator<T>[] {
    return this.grouping.aggregates.map(([, make]) => make());
  }

  #newGroup(parent: Group<T> | null, value: unknown): Group<T> {
    const depth = parent ? parent.depth + 1 : -1;
    const step = [this.grouping.keys[depth], typeof value, `${sameFor(value)}`];
    const group: Group<T> = {
      id: parent ? parent.id + JSON.stringify(step) : 'adk-group',
      parent,
      depth,
      value,
      children: new Map(),
      members: [],
      count: 0,
      accumulators: this.eager ? this.#newAccumulators() : undefined,
      sortedChildren: undefined,
      sortedMembers: undefined,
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
