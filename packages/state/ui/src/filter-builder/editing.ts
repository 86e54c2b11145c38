import { inject, Injectable, signal } from '@angular/core';
import type { AdkCondition } from '@adk/state';
import {
  attempt,
  checkedCondition,
  MAX_WHERE_CONDITIONS,
  MAX_WHERE_DEPTH,
  say,
  type FieldTest,
} from '@adk/state/internal';
import {
  brokenLimit,
  flattened,
  newGroup,
  newRule,
  replaced,
  toCondition,
  toDraft,
  type Draft,
  type Group,
  type Rule,
} from './draft';
import { fieldFor, offeredFields, operatorsOf, type Offer } from './fields';
import { injectFocus } from './focus';
import { readRule, type Fault } from './operands';
import { Wording } from './wording';

/** The draft of one builder, and all that the user can do to it. */
@Injectable()
export class Editing {
  readonly #wording = inject(Wording);
  readonly #focus = injectFocus();

  /** `null` while the editor is closed. */
  readonly root = signal<Group | null>(null);
  readonly changed = signal(false);
  /** The ids of the rules that show their fault: those that were there at the last try to apply. */
  readonly checked = signal<ReadonlySet<string>>(new Set());
  /** A limit that was met, and the id of the group that says so. */
  readonly refusal = signal<{ readonly id: string; readonly text: string } | null>(null);

  /** Starts over from `condition`. With none, there is one rule to fill in. */
  open(condition: AdkCondition | null, offer: Offer): void {
    const rule = !condition && firstRule(offer);
    this.root.set(rule ? newGroup('all', [rule]) : toDraft(condition));
    this.changed.set(false);
    this.refusal.set(null);
  }

  update<D extends Draft>(shown: D, change: (current: D) => Partial<D>): void {
    this.#set(this.#changed(shown, change));
  }

  add(group: Group, kind: 'rule' | 'group', offer: Offer): void {
    const rule = firstRule(offer)!;
    const added = kind === 'rule' ? rule : newGroup(group.match === 'any' ? 'all' : 'any', [rule]);
    const root = this.#changed(group, ({ members }) => ({ members: [...members, added] }));
    if (this.#refuseLimit(root, group.id)) return;
    this.#set(root);
    this.#focus(`#${added.id} select`);
  }

  /** The focus goes to the next member, else the one before, else the group's button that adds. */
  remove({ id }: Draft): void {
    const before = this.root()!;
    const root = replaced(before, id, null);
    if (root === before) return;
    const left = new Set(flattened(root).map((each) => each.id));
    const isGone = (each: Draft): boolean => !left.has(each.id);
    const { members } = flattened(before).find(
      (each) => 'members' in each && each.members.some(isGone),
    ) as Group;
    const index = members.findIndex(isGone);
    const neighbour: Draft | undefined = members[index + 1] ?? members[index - 1];
    this.#set(root);
    this.#focus(neighbour ? `#${neighbour.id} select` : '[data-add]', '[data-apply]');
  }

  read(rule: Rule, { fields }: Offer): FieldTest | Fault {
    return readRule(rule, fieldFor(fields, rule.key, rule.given), this.#wording.locale);
  }

  /** The condition to apply. If anything is wrong, it shows that and returns `undefined`. */
  finish(offer: Offer): AdkCondition | null | undefined {
    const root = this.root()!;
    const rules = flattened(root).filter((each) => 'key' in each);
    if (rules.some((rule) => 'fault' in this.read(rule, offer))) {
      this.checked.set(new Set(rules.map(({ id }) => id)));
      this.#focus('[aria-invalid]');
      return undefined;
    }
    if (!root.members.length) return null;
    if (this.#refuseLimit(root, root.id)) return undefined;
    const condition = toCondition(root, (rule) => this.read(rule, offer) as FieldTest);
    if (attempt(() => checkedCondition(condition, Error))) return condition;
    this.refusal.set({ id: root.id, text: say(this.#wording.labels.whereTooLong) });
    return undefined;
  }

  /** Two events can come before a render, so what is `shown` may be out of date. */
  #changed<D extends Draft>(shown: D, change: (current: D) => Partial<D>): Group {
    const root = this.root()!;
    const current = (flattened(root).find(({ id }) => id === shown.id) ?? shown) as D;
    return replaced(root, shown.id, { ...current, ...change(current) });
  }

  #set(root: Group): void {
    this.root.set(root);
    this.changed.set(true);
    this.refusal.set(null);
  }

  #refuseLimit(root: Group, id: string): boolean {
    const limit = brokenLimit(root);
    if (!limit) return false;
    const { whereTooDeep, whereTooMany } = this.#wording.labels;
    const text =
      limit === 'depth'
        ? say(whereTooDeep, { limit: MAX_WHERE_DEPTH })
        : say(whereTooMany, { limit: MAX_WHERE_CONDITIONS });
    this.refusal.set({ id, text });
    return true;
  }
}

function firstRule(offer: Offer): Rule | undefined {
  const [field] = offeredFields(offer);
  return field && newRule(field.key, operatorsOf(field, offer)[0]);
}
