// Everything from the user's file reaches the generated code through these functions.
import type { Field } from '../fields/field';

type Value = string | number | boolean;

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;
/** Text that means nothing to HTML or to Angular, and whose spaces a formatter leaves alone. */
const PLAIN = /^[\p{L}\p{N}_-]+( [\p{L}\p{N}_-]+)*$/u;

function escaped(text: string, special: RegExp): string {
  const escapeUnit = (unit: string): string =>
    `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.replace(special, (found) => found.split('').map(escapeUnit).join(''));
}

/** A value in TypeScript. */
export function literal(value: Value): string {
  if (typeof value !== 'string') return String(value);
  return `'${escaped(value.replace(/['\\]/g, '\\$&'), /[\p{C}\p{Zl}\p{Zp}]/gu)}'`;
}

/** A value in a template's expression. */
export function expression(value: Value): string {
  return typeof value === 'string'
    ? `'${escaped(value, /[^\p{L}\p{N} _$#%+,.:()-]| (?= )/gu)}'`
    : String(value);
}

/** A property's name in an object or a type. */
export function key(name: string): string {
  return IDENTIFIER.test(name) ? name : literal(name);
}

/** Reads a property, in TypeScript or, with `expression`, in a template. */
export function member(object: string, name: string, quote = literal): string {
  return IDENTIFIER.test(name) ? `${object}.${name}` : `${object}[${quote(name)}]`;
}

/** Text in a template. */
export function text(value: string): string {
  return PLAIN.test(value) ? value : `{{ ${expression(value)} }}`;
}

/** An attribute in a template, which is bound if its value needs escapes. */
export function attribute(name: string, value: string): string {
  return PLAIN.test(value) ? `${name}="${value}"` : `[${name}]="${expression(value)}"`;
}

export function union(types: string[]): string {
  return types.length === 0 || types.includes('unknown')
    ? 'unknown'
    : [...new Set(types)].join(' | ');
}

export function arrayType(item: string): string {
  return item.includes('|') ? `(${item})[]` : `${item}[]`;
}

/** A field as a member of a type. */
export function declaration({ name, type, optional, nullable }: Field): string {
  return `${key(name)}${optional ? '?' : ''}: ${union(nullable ? [type, 'null'] : [type])}`;
}

export function objectType(fields: Field[]): string {
  return fields.length > 0
    ? `{ ${fields.map(declaration).join('; ')} }`
    : 'Record<string, unknown>';
}

/** A line, several, or one that a condition has left out. */
export type Lines = string | false | undefined | Lines[];

/** Joins lines, and leaves out those whose condition failed. */
export function lines(...all: Lines[]): string {
  return all
    .flatMap((each) =>
      Array.isArray(each) ? lines(...each) || [] : typeof each === 'string' ? each : [],
    )
    .join('\n');
}

export function indent(levels: number, ...all: Lines[]): string | false {
  const joined = lines(...all);
  return joined !== '' && joined.replace(/^(?=.)/gm, '  '.repeat(levels));
}
