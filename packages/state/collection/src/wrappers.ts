import type { AdkSource, AdkWriteOptions, ID } from '@adk/state';
import type { CountedSource } from '@adk/state/internal';
import type { AdkHooks } from './hooks';

type Source = AdkSource<unknown>;
type Options = [options?: AdkWriteOptions<unknown>];

const WRITES = ['create', 'update', 'remove', 'updateMany', 'removeMany'] as const;

/** Stands for the id of a new row. Only an outbox gives a create options, and it sends one at a time. */
const NEW_ROW = '\0';

/** A team's wrapper as the `wrapSource` hook. Only an app that has a wrapper bundles this file. */
export function wrapperHook(wrap: (next: Source) => Source): AdkHooks['wrapSource'] {
  return ({ source: next, readWrappers }) => {
    const relay = new OptionsRelay(next);
    const wrapped = wrap(relay.inner);
    const wrapsWrites = WRITES.some((name) => wrapped[name] !== relay.inner[name]);
    const adkWriteWrappers = ((next as CountedSource).adkWriteWrappers ?? 0) + Number(wrapsWrites);
    return {
      source: { ...relay.around(wrapped), adkWriteWrappers },
      readWrappers: wrapped.get === next.get ? readWrappers : readWrappers + wrap,
    };
  };
}

/**
 * Takes a write's options past a wrapper that calls `next.update(id, changes)` without them. The
 * write would otherwise lose its version, and overwrite a colleague's change.
 */
class OptionsRelay {
  /** By the id as text. A row has one write on its way at a time. */
  readonly #underWay = new Map<string, Options>();

  /** What the wrapper is given. */
  readonly inner: Source;

  constructor(next: Source) {
    const kept = <Given extends unknown[]>(id: ID, given: Given): Given =>
      given[0] ? given : ((this.#underWay.get(`${id}`) as Given) ?? given);
    this.inner = {
      ...next,
      ...(next.create && {
        create: (draft, ...given) => next.create!(draft, ...kept(NEW_ROW, given)),
      }),
      ...(next.update && {
        update: (id, changes, ...given) => next.update!(id, changes, ...kept(id, given)),
      }),
      ...(next.remove && { remove: (id, ...given) => next.remove!(id, ...kept(id, given)) }),
    };
  }

  /** What stands for the source that the wrapper returned, which may be an instance of a class. */
  around(wrapped: Source): Source {
    const { inner } = this;
    const bound = <K extends keyof Source>(name: K): Source[K] => {
      const member: unknown = wrapped[name];
      const isOwn = typeof member === 'function' && member !== inner[name];
      return (isOwn ? member.bind(wrapped) : member) as Source[K];
    };
    // An endpoint that the wrapper does not know of would bypass it, as with a remove that archives.
    const bypasses = (many: keyof Source, single: keyof Source): boolean =>
      wrapped[many] === inner[many] && wrapped[single] !== inner[single];
    const members: Source = {
      supports: wrapped.supports,
      key: bound('key'),
      get: bound('get'),
      getOne: bound('getOne'),
      getMany: bound('getMany'),
      create:
        wrapped.create &&
        ((draft, ...given) => this.#during(NEW_ROW, given, () => wrapped.create!(draft, ...given))),
      update:
        wrapped.update &&
        ((id, changes, ...given) =>
          this.#during(id, given, () => wrapped.update!(id, changes, ...given))),
      remove:
        wrapped.remove &&
        ((id, ...given) => this.#during(id, given, () => wrapped.remove!(id, ...given))),
      updateMany: bypasses('updateMany', 'update') ? undefined : bound('updateMany'),
      removeMany: bypasses('removeMany', 'remove') ? undefined : bound('removeMany'),
    };
    return Object.fromEntries(Object.entries(members).filter(([, member]) => member)) as Source;
  }

  #during<R>(id: ID, options: Options, write: () => Promise<R>): Promise<R> {
    if (!options[0]) return write();
    this.#underWay.set(`${id}`, options);
    return (async () => write())().finally(() => this.#underWay.delete(`${id}`));
  }
}
