import { isObject, mistake } from '@adk/state/internal';
import type { Type } from '@angular/core';
import { isComponent } from './reflect';
import type { AdkLazyComponent } from './registry';

const loads = new WeakMap<AdkLazyComponent, Type<unknown> | Promise<Type<unknown>>>();

/**
 * Gives the class at once if it is one or has been loaded, and otherwise a promise that all who ask
 * share. A failed load is forgotten, so that asking again tries again.
 */
export function loadComponent(
  source: Type<unknown> | AdkLazyComponent,
): Type<unknown> | Promise<Type<unknown>> {
  if (isComponent(source)) return source;
  if (typeof source !== 'function' || /^class\b/.test(String(source))) {
    throw mistake(
      'AdkOutlet: the component',
      typeof source === 'function' ? source.name : source,
      'Use a class marked @Component, a function that imports one, or a registered name.',
    );
  }
  const known = loads.get(source);
  if (known) return known;
  const load = importComponent(source);
  loads.set(source, load);
  load.then(
    (type) => loads.set(source, type),
    () => loads.delete(source),
  );
  return load;
}

async function importComponent(source: AdkLazyComponent): Promise<Type<unknown>> {
  const loaded: unknown = await source();
  const type = isObject(loaded) ? loaded['default'] : loaded;
  if (isComponent(type)) return type;
  throw mistake(
    'AdkOutlet: the result of a lazy import',
    loaded,
    'Resolve with a component class, or with a module whose default export is one.',
  );
}
