import type { AdkCondition, AdkValue } from '@adk/state';
import { MAX_WHERE_CONDITIONS, MAX_WHERE_DEPTH, type FieldTest } from '@adk/state/internal';
import { uniqueId } from '../unique-id';
import { valuesOf, type Match, type Operator } from './fields';

/** One value of a rule: as it came or was picked, and what the user has typed over it. */
export interface Operand {
  readonly value?: AdkValue;
  readonly text?: string;
}

/** A test of one field while it is edited. It may be incomplete. */
export interface Rule {
  readonly id: string;
  readonly key: string;
  readonly op: Operator;
  /** It may hold more than `op` takes, so that trying another operator loses nothing. */
  readonly operands: readonly Operand[];
  /** The test that it was made from. That is applied as it is, unless the rule is `edited`. */
  readonly given?: FieldTest;
  readonly edited?: boolean;
}

export interface Group {
  readonly id: string;
  readonly match: Match;
  readonly members: readonly Draft[];
}

export type Draft = Rule | Group;

/** The outermost group for editing `condition`. It is empty only if there is no condition. */
export function toDraft(condition: AdkCondition | null): Group {
  if (!condition) return newGroup('all', []);
  const draft = draftOf(condition);
  return 'members' in draft && draft.members.length ? draft : newGroup('all', [draft]);
}

export function draftOf(condition: AdkCondition, negated = false): Draft {
  if ('not' in condition) return draftOf(condition.not, !negated);
  if ('key' in condition) {
    if (negated && condition.op !== 'contains') return newGroup('none', [draftOf(condition)]);
    return {
      ...newRule(condition.key, negated ? 'notContains' : condition.op),
      operands: valuesOf(condition).map((value) => ({ value })),
      given: condition,
    };
  }
  const members = ('and' in condition ? condition.and : condition.or).map((each) => draftOf(each));
  if ('and' in condition) return newGroup(negated ? 'notAll' : 'all', members);
  return newGroup(negated ? 'none' : 'any', members);
}

/** The condition that `draft` spells. A group of one is left out, so it is never deeper than it came. */
export function toCondition(draft: Draft, testOf: (rule: Rule) => FieldTest): AdkCondition {
  if (!('members' in draft)) {
    return draft.op === 'notContains' ? { not: testOf(draft) } : testOf(draft);
  }
  const members = draft.members.map((member) => toCondition(member, testOf));
  const joined =
    draft.match === 'all' || draft.match === 'notAll' ? { and: members } : { or: members };
  const inner = members.length === 1 ? members[0] : joined;
  return isNegated(draft) ? { not: inner } : inner;
}

export function newRule(key: string, op: Operator): Rule {
  return { id: uniqueId(), key, op, operands: [] };
}

export function newGroup(match: Match, members: readonly Draft[]): Group {
  return { id: uniqueId(), match, members };
}

/**
 * `group` with `next` in place of the member with its `id`, at any depth; `null` removes that member.
 * An inner group goes with its last member, since an empty "any" would match no row.
 */
export function replaced(group: Group, id: string, next: Draft | null): Group {
  if (group.id === id) return next as Group;
  const members = group.members.flatMap((member) => {
    if (member.id === id) return next ?? [];
    if (!('members' in member)) return member;
    const changed = replaced(member, id, next);
    return changed === member || changed.members.length ? changed : [];
  });
  const same = group.members.every((member, index) => member === members[index]);
  return same ? group : { ...group, members };
}

/** `draft` and all that is in it, in the order shown. */
export function flattened(draft: Draft): Draft[] {
  return 'members' in draft ? [draft, ...draft.members.flatMap(flattened)] : [draft];
}

/** The limit of `AdkWhere` that `draft` would break once it is filled in. */
export function brokenLimit(draft: Draft): 'depth' | 'count' | undefined {
  if (depthOf(draft) > MAX_WHERE_DEPTH) return 'depth';
  const counted = flattened(draft).filter((each) => !('members' in each && each.members.length));
  return counted.length > MAX_WHERE_CONDITIONS ? 'count' : undefined;
}

function depthOf(draft: Draft): number {
  if (!('members' in draft)) return draft.op === 'notContains' ? 2 : 1;
  const own = Number(isNegated(draft)) + Number(draft.members.length !== 1);
  return own + Math.max(0, ...draft.members.map(depthOf));
}

function isNegated({ match }: Group): boolean {
  return match === 'none' || match === 'notAll';
}
