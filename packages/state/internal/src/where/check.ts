import type { AdkCondition, AdkOperator, AdkValue } from '@adk/state';
import { isObject, show } from '../checks';
import { isId } from '../ids';

// Saved links and views must keep opening, so these can be raised but never lowered.
/** A test of one field is 1 deep, and each `and`, `or` and `not` around it adds 1. */
export const MAX_WHERE_DEPTH = 20;
export const MAX_WHERE_CONDITIONS = 500;
const MAX_VALUES = 50_000;
const MAX_TEXT_LENGTH = 10_000;

/** What each operator takes. */
const OPERANDS: Readonly<Record<AdkOperator, 'one' | 'text' | 'two' | 'list' | 'none'>> = {
  eq: 'one',
  ne: 'one',
  lt: 'one',
  lte: 'one',
  gt: 'one',
  gte: 'one',
  in: 'list',
  notIn: 'list',
  between: 'two',
  contains: 'text',
  startsWith: 'text',
  endsWith: 'text',
  empty: 'none',
  notEmpty: 'none',
};

/** Whether `given` is well formed. Unlike `checkedCondition`, it names no fault and sets no limit. */
export function isCondition(given: unknown): given is AdkCondition {
  if (!isObject(given)) return false;
  const [name, ...others] = Object.keys(given);
  if (!others.length && name === 'not') return isCondition(given[name]);
  if (!others.length && (name === 'and' || name === 'or'))
    return isListOf(given[name], isCondition);
  const { key, op, value, ...rest } = given;
  if (!key || typeof key !== 'string' || typeof op !== 'string' || Object.keys(rest).length) {
    return false;
  }
  const isList = isListOf(value, isValue);
  const fits = {
    none: value === undefined,
    one: isValue(value),
    text: typeof value === 'string',
    list: isList,
    two: isList && (value as unknown[]).length === 2,
  };
  return !!fits[OPERANDS[op as AdkOperator]];
}

function isListOf(given: unknown, test: (member: unknown) => boolean): boolean {
  // `every` alone skips the holes of an array.
  return Array.isArray(given) && [...given].every(test);
}

function isValue(given: unknown): given is AdkValue {
  return isId(given) || typeof given === 'boolean';
}

/**
 * A copy of `given` with its members in one order, so that equal conditions spell alike. It stops at
 * the first fault or limit, so a huge or circular tree costs no more than the largest allowed.
 *
 * @param refuse Makes the error to throw from a sentence that names the fault.
 */
export function checkedCondition(given: unknown, refuse: (fault: string) => Error): AdkCondition {
  let conditions = 0;
  let values = 0;

  function count(): void {
    if (++conditions > MAX_WHERE_CONDITIONS) {
      throw refuse(`It has more than ${MAX_WHERE_CONDITIONS} conditions.`);
    }
  }

  function value(given: unknown, key: string): AdkValue {
    if (++values > MAX_VALUES) throw refuse(`It has more than ${MAX_VALUES} values.`);
    if (typeof given === 'string' && given.length > MAX_TEXT_LENGTH) {
      throw refuse(`It has a text of more than ${MAX_TEXT_LENGTH} characters.`);
    }
    if (isValue(given)) return given;
    const remedy =
      given instanceof Date
        ? 'Use its toISOString().'
        : given === null
          ? 'Use the operator "empty".'
          : 'Use text, a number or a boolean.';
    throw refuse(`A value for ${show(key)} is ${show(given)}. ${remedy}`);
  }

  function test({ key, op, value: operand }: Record<string, unknown>): AdkCondition {
    count();
    if (typeof key !== 'string' || !key || key.length > MAX_TEXT_LENGTH) {
      throw refuse(`A key is ${show(key)}. Name a field.`);
    }
    if (typeof op !== 'string' || !Object.hasOwn(OPERANDS, op)) {
      throw refuse(`The operator for ${show(key)} is ${show(op)}, which does not exist.`);
    }
    const head = { key, op: op as AdkOperator };
    const takes = OPERANDS[head.op];
    const wrong = (wanted: string): Error => refuse(`"${op}" on ${show(key)} takes ${wanted}.`);
    if (takes === 'none') {
      if (operand !== undefined) throw wrong('no value');
      return head;
    }
    if (takes === 'text' && typeof operand !== 'string') throw wrong('text');
    if (takes === 'one' || takes === 'text') return { ...head, value: value(operand, key) };
    if (!Array.isArray(operand)) throw wrong('an array');
    if (takes === 'two' && operand.length !== 2) throw wrong('two bounds');
    return { ...head, value: Array.from(operand, (each) => value(each, key)) };
  }

  function node(given: unknown, depth: number): AdkCondition {
    if (depth > MAX_WHERE_DEPTH) throw refuse(`It is nested more than ${MAX_WHERE_DEPTH} deep.`);
    if (!isObject(given)) throw refuse(`A condition is ${show(given)}. Use an object.`);
    const names = Object.keys(given);
    if (names.every((name) => ['key', 'op', 'value'].includes(name))) return test(given);
    const [name] = names;
    const members = given[name];
    if (names.length === 1 && name === 'not') return { not: node(members, depth + 1) };
    if (names.length > 1 || (name !== 'and' && name !== 'or') || !Array.isArray(members)) {
      throw refuse('A condition must be { key, op, value }, { and: [] }, { or: [] } or { not }.');
    }
    if (!members.length) count();
    const copies = Array.from(members, (member) => node(member, depth + 1));
    return name === 'and' ? { and: copies } : { or: copies };
  }

  return node(given, 1);
}
