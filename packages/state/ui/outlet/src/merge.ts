import type { Injector } from '@angular/core';
import type { AdkBound } from './bind';
import type { AdkAttachment, AdkClasses } from './bindings';
import type { Attached, MountBindings } from './mount';
import type { Declared } from './reflect';
import { lookUp } from './registry';

type Given = Omit<AdkBound, 'type'>;

/** Joins an outlet's sources of bindings. Its own inputs win over `adkBind`, and both over the context. */
export function mergeBindings(
  declared: Declared,
  own: Given,
  bound: Given | undefined,
  context: object | null | undefined,
  injector: Injector,
): MountBindings {
  const models = join(renamed(bound?.models, declared.inputs), own.models);
  const inputs = join(renamed(bound?.inputs, declared.inputs), own.inputs);
  const directives = [...(bound?.directives ?? []), ...(own.directives ?? [])];
  return {
    inputs: context ? join(declaredPart(context, declared, models), inputs) : inputs,
    outputs: join(renamed(bound?.outputs, declared.outputs, declared.inputs), own.outputs),
    models,
    attributes: join(bound?.attributes, own.attributes),
    classes: joinClasses(bound?.classes, own.classes),
    directives: directives.map((directive) => toAttached(directive, injector)),
  };
}

function join<T extends object>(under: T | undefined, over: T | undefined): T | undefined {
  return under && over ? { ...under, ...over } : (over ?? under);
}

function joinClasses(under?: AdkClasses, over?: AdkClasses): AdkClasses | undefined {
  if (!under || !over) return over || under;
  const conditions = (classes: AdkClasses): object =>
    typeof classes === 'string' || Array.isArray(classes)
      ? Object.fromEntries([classes].flat().map((name) => [name, true]))
      : classes;
  return { ...conditions(under), ...conditions(over) };
}

/** Turns property names into template names. A model's output is named after its input. */
function renamed<T>(
  values: Readonly<Record<string, T>> | undefined,
  properties: ReadonlyMap<string, string>,
  inputs?: ReadonlyMap<string, string>,
): Record<string, T> | undefined {
  if (!values) return undefined;
  const nameOf = (key: string): string => {
    for (const [name, property] of properties) if (property === key) return name;
    if (properties.has(key)) return key;
    for (const [name, property] of inputs ?? []) {
      if (`${property}Change` === key) return `${name}Change`;
    }
    return key;
  };
  return Object.fromEntries(Object.entries(values).map(([key, value]) => [nameOf(key), value]));
}

function declaredPart(
  context: object,
  declared: Declared,
  models: object = {},
): Record<string, unknown> {
  const part: Record<string, unknown> = {};
  for (const name of declared.inputs.keys()) {
    if (name in context && !Object.hasOwn(models, name)) part[name] = Reflect.get(context, name);
  }
  return part;
}

function toAttached(directive: AdkAttachment, injector: Injector): Attached {
  const given = directive && typeof directive === 'object' ? directive : { type: directive };
  const { type } = given;
  return typeof type === 'string'
    ? { ...given, type: lookUp(injector, 'directives', type, 'AdkOutlet: the directive') }
    : { ...given, type };
}
