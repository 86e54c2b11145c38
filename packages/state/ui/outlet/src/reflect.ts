import { reflectComponentType, type Type } from '@angular/core';

/** What a component itself declares. Angular does not list what its host directives expose. */
export interface Declared {
  /** The property of each input, by its name in a template. */
  readonly inputs: ReadonlyMap<string, string>;
  /** The property of each output, by its name in a template. */
  readonly outputs: ReadonlyMap<string, string>;
  /** The selector of each `ng-content`; `*` for the one without. */
  readonly slots: readonly string[];
}

const cache = new WeakMap<object, Declared>();

/** Describes a component class; `null` for anything else. */
export function declaredBy(type: unknown): Declared | null {
  if (typeof type !== 'function') return null;
  const known = cache.get(type);
  if (known) return known;
  const mirror = reflectComponentType(type as Type<unknown>);
  if (!mirror) return null;
  const declared: Declared = {
    inputs: new Map(mirror.inputs.map((input) => [input.templateName, input.propName])),
    outputs: new Map(mirror.outputs.map((output) => [output.templateName, output.propName])),
    slots: mirror.ngContentSelectors,
  };
  cache.set(type, declared);
  return declared;
}

/** Whether `value` is a component class, and so not a lazy import. */
export function isComponent(value: unknown): value is Type<unknown> {
  return declaredBy(value) !== null;
}
