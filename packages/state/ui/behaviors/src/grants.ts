import {
  computed,
  inject,
  InjectionToken,
  isSignal,
  type Provider,
  type Signal,
} from '@angular/core';
import { advice, mistake } from '@adk/state/internal';

/**
 * What the user may do: a signal of the granted names, with `null` or `undefined` for none, or a
 * predicate that reads signals and returns `true` to grant.
 */
export type AdkPermissions =
  | Signal<readonly string[] | ReadonlySet<string> | null | undefined>
  | ((permission: string) => boolean);

/** One name, or several that are all needed. */
export type Needed = string | readonly string[] | null | undefined;

type Grants = (permission: string) => boolean;

const GRANTS = /* @__PURE__ */ new InjectionToken<Grants>('AdkPermissions');

/**
 * Tells every `AdkPermission` and `AdkIfPermitted` below what is granted, in place of any enclosing
 * provider. The factory runs in an injection context.
 */
export function provideAdkPermissions(factory: () => AdkPermissions): Provider {
  return { provide: GRANTS, useFactory: () => toGrants(factory()) };
}

/** Whether all that is needed is granted. No provider, or no name, denies. */
export function injectPermitted(owner: string, needed: () => Needed): Signal<boolean> {
  const grants = inject(GRANTS, { optional: true });
  return computed(() => {
    const names = [needed() ?? []].flat();
    for (const name of names) {
      if (typeof name !== 'string')
        throw mistake(`${owner}: a permission`, name, advice('Use a string.'));
    }
    // Only `true` grants: the promise of an async predicate is truthy whatever it resolves to.
    return names.length > 0 && names.every((name) => name !== '' && grants?.(name) === true);
  });
}

function toGrants(permissions: AdkPermissions): Grants {
  if (typeof permissions !== 'function') {
    const remedy = 'Return a signal of names, or a predicate.';
    throw mistake("provideAdkPermissions: the factory's result", permissions, remedy);
  }
  if (!isSignal(permissions)) return permissions as Grants;
  const granted = computed(() => {
    const names: unknown = permissions() ?? [];
    if (Array.isArray(names) || names instanceof Set) return new Set<unknown>(names);
    throw mistake(
      "provideAdkPermissions: the signal's value",
      names,
      advice('Use an array or a Set.'),
    );
  });
  return (name) => granted().has(name);
}
