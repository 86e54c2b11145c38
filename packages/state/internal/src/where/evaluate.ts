import type { AdkCondition, AdkValue } from '@adk/state';
import { fieldReader } from '../field-reader';
import { distanceFrom } from '../range-test';
import { isDecimal, timeOf } from '../spelled-values';
import { isEmpty } from '../value-order';
import type { FieldTest } from './tree';

type Test = (value: unknown) => boolean;
type CompareText = (a: string, b: string) => number;

const OPPOSITES = { ne: 'eq', notIn: 'in', notEmpty: 'empty' } as const;

/** Tells whether a row meets `condition`. A field that is an array meets a test if any item does. */
export function conditionTest(condition: AdkCondition, compareText: CompareText): Test {
  if ('key' in condition) return fieldTest(condition, compareText);
  if ('not' in condition) return not(conditionTest(condition.not, compareText));
  const members = 'and' in condition ? condition.and : condition.or;
  const tests = members.map((member) => conditionTest(member, compareText));
  if (tests.length === 1) return tests[0];
  return 'and' in condition
    ? (row) => tests.every((test) => test(row))
    : (row) => tests.some((test) => test(row));
}

function not(test: Test): Test {
  return (value) => !test(value);
}

function fieldTest({ key, op, value }: FieldTest, compareText: CompareText): Test {
  if (op === 'ne' || op === 'notIn' || op === 'notEmpty') {
    return not(fieldTest({ key, op: OPPOSITES[op], value }, compareText));
  }
  const read = fieldReader(key);
  if (op === 'empty') {
    return (row) => {
      const field = read(row);
      return Array.isArray(field) ? !field.length : isEmpty(field);
    };
  }
  const test = valueTest(op, [value!].flat(), compareText);
  const meets: Test = (field) => (field === '' || !isEmpty(field)) && test(field);
  return (row) => {
    const field = read(row);
    return Array.isArray(field) ? field.some(meets) : meets(field);
  };
}

function valueTest(op: FieldTest['op'], values: AdkValue[], compareText: CompareText): Test {
  if (op === 'eq' || op === 'in') return oneOf(values, compareText);
  if (op === 'contains' || op === 'startsWith' || op === 'endsWith') {
    const part = lowerCase(`${values[0]}`);
    const method = op === 'contains' ? 'includes' : op;
    return (field) => typeof field !== 'object' && lowerCase(String(field))[method](part);
  }
  const [first, second] = values.map((bound) => distanceFrom(bound, compareText));
  // A blank in a field of days is no day, though as text it comes before them all.
  const [isDated] = values.map(isTime);
  const within = {
    lt: (field: unknown) => first(field) < 0,
    lte: (field: unknown) => first(field) <= 0,
    gt: (field: unknown) => first(field) > 0,
    gte: (field: unknown) => first(field) >= 0,
    between: (field: unknown) => first(field) >= 0 && second(field) <= 0,
  }[op as 'lt'];
  return isDated ? (field) => field !== '' && within(field) : within;
}

/** Text must be equal as it is. A number equals text that spells it, and a day every moment in it. */
function oneOf(values: readonly AdkValue[], compareText: CompareText): Test {
  const spellings = new Set(values.map(String));
  const numbers = new Set(values.filter((value) => typeof value === 'number'));
  const times = values.filter(isTime).map((time) => distanceFrom(time, compareText));
  return (field) => {
    if (times.length && (field instanceof Date || isTime(field))) {
      return times.some((from) => from(field) === 0);
    }
    if (typeof field === 'object') return false;
    if (spellings.has(String(field))) return true;
    return numbers.size > 0 && typeof field === 'string' && isDecimal(field) && numbers.has(+field);
  };
}

function isTime(value: unknown): boolean {
  return typeof value === 'string' && !Number.isNaN(timeOf(value, ''));
}

/** A capital sigma becomes one of two letters, by its place in the word. */
function lowerCase(text: string): string {
  return text.toLowerCase().replaceAll('ς', 'σ');
}
