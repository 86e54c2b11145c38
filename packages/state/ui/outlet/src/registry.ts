import { mistake } from '@adk/state/internal';
import { inject, InjectionToken, type Injector, type Provider, type Type } from '@angular/core';

/** Loads a component, as in `() => import('./chart')`. Declare it once: it is called once. */
export type AdkLazyComponent<C = unknown> = () => PromiseLike<Type<C> | { default: Type<C> }>;

/** The components and directives that may be asked for by name. */
export interface AdkRegistry {
  /** Component classes or lazy imports, by name. */
  readonly components?: Readonly<Record<string, Type<unknown> | AdkLazyComponent>>;
  /** Standalone directive classes, by name. */
  readonly directives?: Readonly<Record<string, Type<unknown>>>;
}

const OWN = new InjectionToken<readonly AdkRegistry[]>('provideAdkComponents');
const LAYERS = new InjectionToken<readonly AdkRegistry[]>('AdkRegistry');

/** Registers names. They add to those of earlier calls and parent injectors, and the nearest wins. */
export function provideAdkComponents(registry: AdkRegistry): Provider {
  return [
    { provide: OWN, useValue: registry, multi: true },
    {
      provide: LAYERS,
      useFactory: () => [
        ...(inject(LAYERS, { skipSelf: true, optional: true }) ?? []),
        ...inject(OWN, { self: true }),
      ],
    },
  ];
}

type Entry<K extends keyof AdkRegistry> = NonNullable<AdkRegistry[K]>[string];

/** Finds a registered name, or throws an error that starts with `subject` and lists the known ones. */
export function lookUp<K extends keyof AdkRegistry>(
  injector: Injector,
  kind: K,
  name: string,
  subject: string,
): Entry<K> {
  const tables = injector
    .get(LAYERS, [])
    .map((layer): Record<string, unknown> => layer[kind] ?? {});
  for (let index = tables.length - 1; index >= 0; index--) {
    if (Object.hasOwn(tables[index], name)) return tables[index][name] as Entry<K>;
  }
  const known = [...new Set(tables.flatMap((table) => Object.keys(table)))].join(', ') || 'none';
  throw mistake(subject, name, `Register it with provideAdkComponents. Known ${kind}: ${known}.`);
}
