import { isObject } from '@adk/state/internal';
import { checkAttribute } from '../guards';
import { AdkTreeError, at, checkKnown, refused } from './error';
import type { AdkTreeControl } from './format';
import { parsePath, type Path } from './paths';
import { checkUrls } from './urls';

/** Literal text, or the path to some. */
export type Text = string | Path;

/** A component or directive, with its bindings. `place` is where the JSON holds it. */
export interface Target {
  readonly place: string;
  readonly name: string;
  readonly inputs: Record<string, unknown>;
  readonly bind: Record<string, Path>;
  readonly models: Record<string, Path>;
  readonly outputs: Record<string, string>;
}

interface Placed {
  readonly place: string;
  readonly slot: string;
  readonly if?: Path;
  readonly unless?: Path;
}

export interface ComponentNode extends Placed, Target {
  readonly attributes: Record<string, Text>;
  readonly classes?: string;
  readonly directives: readonly Target[];
  readonly control?: AdkTreeControl;
  readonly children: readonly TreeNode[];
}

export type TreeNode = ComponentNode | (Placed & { readonly text: Text });

const MAX_DEPTH = 50;
const MAX_NODES = 5000;
const PLACEMENT = ['if', 'unless', 'slot'];
const BINDINGS = ['inputs', 'bind', 'models', 'outputs'];
const PARTS = ['attributes', 'class', 'directives', 'control', 'children'];
const MARKUP = /^(srcdoc|(inner|outer)html)$/i;
// Besides markup, a server's styles could cover the page with something that looks like the app,
// and a frame's own limits must stay as its component set them.
const REFUSED_ATTRIBUTES = /^(style|is|srcset|http-equiv|sandbox|allow|csp|(inner|outer)html)$/i;

/** Checks the form of what `copyJson` gave, and fills in what it leaves out. */
export function parseTree(json: unknown): TreeNode[] {
  let count = 0;
  const parse = (value: unknown, place: string, depth: number): TreeNode => {
    if (++count > MAX_NODES) throw new AdkTreeError(place, `more than ${MAX_NODES} nodes.`);
    if (depth > MAX_DEPTH) throw new AdkTreeError(place, `more than ${MAX_DEPTH} nodes deep.`);
    if (typeof value === 'string') return { place, slot: '*', text: value };
    const isText = isObject(value) && 'text' in value && !('component' in value);
    const own = isText ? ['text'] : ['component', ...BINDINGS, ...PARTS];
    const node = fields(value, place, [...own, ...PLACEMENT]);
    const optional = <T>(key: string, read: (value: unknown, place: string) => T): T | undefined =>
      node[key] == null ? undefined : read(node[key], `${place}.${key}`);
    const placed: Placed = {
      place,
      slot: optional('slot', string) ?? '*',
      if: optional('if', parsePath),
      unless: optional('unless', parsePath),
    };
    if (isText) return { ...placed, text: optional('text', text) ?? '' };
    return {
      ...placed,
      ...target(node, 'component', place),
      attributes: record(node['attributes'], `${place}.attributes`, attribute),
      classes: optional('class', string),
      control: optional('control', control),
      directives: list(node['directives'], `${place}.directives`, directive),
      children: list(node['children'], `${place}.children`, (child, childPlace) =>
        parse(child, childPlace, depth + 1),
      ),
    };
  };
  if (isObject(json)) return [parse(json, '$', 1)];
  if (typeof json === 'string') throw refused('$', json, 'Parse the JSON first.');
  return list(json, '$', (node, place) => parse(node, place, 1));
}

function directive(value: unknown, place: string): Target {
  const json = typeof value === 'string' ? { directive: value } : value;
  return target(fields(json, place, ['directive', ...BINDINGS]), 'directive', place);
}

function target(json: Record<string, unknown>, kind: string, place: string): Target {
  const inputs = record(json['inputs'], `${place}.inputs`, (value, path, name) => {
    checkUrls(name, value, path);
    return value;
  });
  const bind = record(json['bind'], `${place}.bind`, parsePath);
  const models = record(json['models'], `${place}.models`, parsePath);
  const seen = new Set<string>();
  for (const name of [inputs, bind, models].flatMap(Object.keys)) {
    if (MARKUP.test(name)) throw refused(place, name, 'A tree cannot give markup. Use children.');
    if (seen.has(name)) throw refused(place, name, 'Give it in one of inputs, bind and models.');
    seen.add(name);
  }
  const outputs = record(json['outputs'], `${place}.outputs`, string);
  return { place, name: string(json[kind], `${place}.${kind}`), inputs, bind, models, outputs };
}

function attribute(value: unknown, place: string, name: string): Text {
  const parsed = text(value, place);
  if (REFUSED_ATTRIBUTES.test(name)) throw refused(place, name, 'A tree cannot set this.');
  at(place, () => checkAttribute('refused', name, typeof parsed === 'string' ? parsed : null));
  return parsed;
}

function control(value: unknown, place: string): AdkTreeControl {
  const types: Record<string, string> = {
    name: 'string',
    required: 'boolean',
    min: 'number',
    max: 'number',
    minlength: 'number',
    maxlength: 'number',
    pattern: 'string',
    email: 'boolean',
    disabled: 'boolean',
  };
  const json = fields(value, place, [...Object.keys(types), 'value']);
  for (const [key, type] of Object.entries(types)) {
    if (json[key] == null || typeof json[key] === type) continue;
    throw refused(`${place}.${key}`, json[key], `Use a ${type}.`);
  }
  const name = string(json['name'], `${place}.name`);
  checkUrls(name, json['value'], `${place}.value`);
  return { ...json, name };
}

function text(value: unknown, place: string): Text {
  if (typeof value !== 'object') return String(value);
  return parsePath(fields(value, place, ['path'])['path'], `${place}.path`);
}

function string(value: unknown, place: string): string {
  if (typeof value === 'string') return value;
  throw refused(place, value, 'Use a string.');
}

function fields(value: unknown, place: string, known: string[]): Record<string, unknown> {
  if (!isObject(value)) throw refused(place, value, `Use an object with "${known[0]}".`);
  for (const key of Object.keys(value)) checkKnown(place, 'keys', key, known);
  return value;
}

function list<T>(value: unknown, place: string, read: (item: unknown, place: string) => T): T[] {
  if (value == null) return [];
  if (!Array.isArray(value)) throw refused(place, value, 'Use an array.');
  return value.map((item, index) => read(item, `${place}[${index}]`));
}

function record<T>(
  value: unknown,
  place: string,
  read: (item: unknown, place: string, key: string) => T,
): Record<string, T> {
  if (value == null) return {};
  if (!isObject(value)) throw refused(place, value, 'Use an object.');
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, read(item, `${place}.${key}`, key)]),
  );
}
