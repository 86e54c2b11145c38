import { computed, untracked, type Signal, type WritableSignal } from '@angular/core';
import type { AdkBindings, AdkModel } from '../bindings';
import { checkAttribute } from '../guards';
import { at, located, type AdkTreeError } from './error';
import type { ComponentNode, Target, Text } from './parse';
import { readPath, writePath, type Path } from './paths';
import { checkUrls } from './urls';

/** The functions that a tree's outputs may name. Each gets what the output emitted. */
export type AdkTreeHandlers = Readonly<Record<string, (event: never) => unknown>>;

/** What a tree's paths and handler names refer to. */
export interface Scope {
  readonly model: WritableSignal<unknown>;
  readonly handlers: Signal<AdkTreeHandlers | undefined>;
}

/** Text for the page. An object has none: turning it into text would call what it holds. */
export function readText(model: unknown, text: Text): string | null {
  const value = typeof text === 'string' ? text : readPath(model, text);
  return ['string', 'number', 'boolean', 'bigint'].includes(typeof value) ? String(value) : null;
}

/** Turns one node's paths into signals, which withhold a value that could run code. */
export class NodeValues {
  readonly #scope: Scope;
  readonly #refusals: Signal<AdkTreeError | undefined>[] = [];

  constructor(scope: Scope) {
    this.#scope = scope;
  }

  /** Why a value is being withheld, if one is. */
  refusal(): AdkTreeError | undefined {
    return this.#refusals.map((refusal) => refusal()).find(Boolean);
  }

  bindings({ place, inputs, bind, models, outputs }: Target): AdkBindings {
    const { model, handlers } = this.#scope;
    const follow = (part: string, name: string, path: Path): Signal<unknown> => {
      const where = `${place}.${part}.${name}`;
      return this.#guarded(
        where,
        () => readPath(model(), path),
        (value) => checkUrls(name, value, where),
      );
    };
    return {
      inputs: { ...inputs, ...mapValues(bind, (path, name) => follow('bind', name, path)) },
      models: mapValues(models, (path, name): AdkModel => {
        const read = follow('models', name, path);
        const set = (value: unknown): void =>
          model.set(at(`${place}.models.${name}`, () => writePath(untracked(model), path, value)));
        return Object.assign(() => read(), { set });
      }),
      outputs: mapValues(
        outputs,
        (name) => (event: never) => untracked(handlers)?.[name].call(undefined, event),
      ),
    };
  }

  attributes({ place, attributes }: ComponentNode): Record<string, string | Signal<string | null>> {
    return mapValues(attributes, (text, name) =>
      typeof text === 'string'
        ? text
        : this.#guarded(
            `${place}.attributes.${name}`,
            () => readText(this.#scope.model(), text),
            (value) => checkAttribute('refused', name, value),
          ),
    );
  }

  #guarded<T>(place: string, read: () => T, check: (value: T) => void): Signal<T | null> {
    const value = computed(read);
    const refusal = computed(() => {
      try {
        check(value());
        return undefined;
      } catch (cause) {
        return located(place, cause);
      }
    });
    this.#refusals.push(refusal);
    return computed(() => (refusal() ? null : value()));
  }
}

function mapValues<T, U>(
  record: Record<string, T>,
  map: (value: T, key: string) => U,
): Record<string, U> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value, key)]));
}
