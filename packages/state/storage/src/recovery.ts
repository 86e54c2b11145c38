import { signal, untracked } from '@angular/core';
import type { AdkQuery, AdkResult, AdkSortKey } from '@adk/state';
import type { AdkConnector, AdkLoadOptions } from '@adk/state/collection';
import { pick, sameJson, toAdkError, type Filters } from '@adk/state/internal';
import type { Part } from './tracker';

type Name = 'sort' | 'filters' | 'where';

/** A sort, the filters or the condition, as restored from storage. */
interface Restored {
  readonly part: Part;
  readonly value: unknown;
  /** The app's default. */
  readonly initial: unknown;
}

/** What a server answers to an unknown field. Some fail with 500 where the database rejects it. */
const REFUSALS: readonly (number | null)[] = [400, 422, 500];

/**
 * Drops the restored sort keys and filters that the source refuses, which would otherwise fail on
 * every visit. Test requests find them, so that an outage costs the user no setting. A refused
 * condition is set aside whole: it stays in the store, and is reported as unreadable.
 */
export class Recovery {
  readonly #connector: AdkConnector;
  /** What has been restored since a load last succeeded. */
  readonly #untried = new Map<Name, Restored>();
  readonly #withoutSaving: (change: () => void) => void;
  #refusedWhere: unknown;
  /** What the list shows in place of a stored condition that cannot be used. */
  readonly #standIn = signal<Pick<Restored, 'part' | 'value'> | null>(null);

  constructor(connector: AdkConnector, withoutSaving: (change: () => void) => void) {
    this.#connector = connector;
    this.#withoutSaving = withoutSaving;
  }

  /** `part`, which now tells of each sort, set of filters or condition that is restored. */
  watch(part: Part): Part {
    const { name } = part;
    if (name !== 'sort' && name !== 'filters' && name !== 'where') return part;
    const initial = part.read();
    return {
      ...part,
      check: (stored) => {
        if (name !== 'where') return part.check(stored);
        this.#standIn.set({ part, value: initial });
        const value = part.check(stored);
        if (sameJson(value, this.#refusedWhere) && !sameJson(value, part.read())) {
          throw new Error('The source refuses this condition.');
        }
        this.#standIn.set(null);
        return value;
      },
      show: (value, keepUnsaved) => {
        part.show(value, keepUnsaved);
        if (sameJson(value, initial)) this.#untried.delete(name);
        else this.#untried.set(name, { part, value, initial });
      },
    };
  }

  /** Whether the list shows the default condition because the stored one cannot be used. */
  lacksStoredWhere(): boolean {
    const standIn = this.#standIn();
    return !!standIn && sameJson(standIn.part.read(), standIn.value);
  }

  /** A link's condition is never set aside, even if the same one is stored. */
  spareLinked(): void {
    if (this.#untried.get('where')?.part.linked?.()) this.#untried.delete('where');
  }

  /** Goes around a load. A change made here starts the next load, so the error is never shown. */
  load(
    query: AdkQuery,
    options: AdkLoadOptions,
    next: (options: AdkLoadOptions) => Promise<AdkResult<unknown>>,
  ): Promise<AdkResult<unknown>> {
    // A local view sends neither the sort nor the filters.
    if (!this.#untried.size || this.#connector.hooks('view').length) return next(options);
    const suspects = untracked(() => this.#stillInForce());
    return next(options).then(
      (result) => {
        for (const [name, restored] of suspects) {
          if (this.#untried.get(name) === restored) this.#untried.delete(name);
        }
        return result;
      },
      async (error: unknown) => {
        // A test request that fails in another way proves nothing.
        const drop =
          isRefusal(error) && (await this.#findRefused(query, options.signal).catch(() => null));
        if (!drop) throw error;
        // The failure may have been a passing one, and then nothing is dropped.
        return next(options).catch((again: unknown) => {
          if (isRefusal(again)) drop();
          throw again;
        });
      },
    );
  }

  /** The restored values that neither a link nor the user has replaced. */
  #stillInForce(): Map<Name, Restored> {
    return new Map(
      [...this.#untried].filter(([, { part, value }]) => sameJson(part.read(), value)),
    );
  }

  /** Returns what drops the restored keys that the source refuses; `null` if it refuses the defaults too. */
  async #findRefused(
    { page, limit }: AdkQuery,
    signal?: AbortSignal,
  ): Promise<(() => void) | null> {
    const connector = this.#connector;
    const suspects = this.#stillInForce();
    const scope = connector.scope();
    const accepts = async (changes: AdkQuery): Promise<boolean> => {
      signal?.throwIfAborted();
      const criteria = withoutEmpty({ ...connector.criteria(), ...changes });
      const query = withoutEmpty({ ...connector.extend(criteria), page, limit });
      try {
        await connector.requireSource('AdkPersist').get(query, { signal });
        return true;
      } catch (error) {
        if (toAdkError(error).kind === 'past-end') return true;
        if (isRefusal(error)) return false;
        throw error;
      }
    };
    const kept = suspects.size ? await findAccepted(suspects, accepts) : null;
    const isCurrent = (): boolean => !signal?.aborted && scope === connector.scope();
    return kept && isCurrent() ? () => isCurrent() && this.#keepOnly(kept, suspects) : null;
  }

  #keepOnly(kept: AdkQuery, suspects: Map<Name, Restored>): void {
    const where = suspects.get('where');
    suspects.delete('where');
    if (where && kept.where !== where.value) {
      this.#refusedWhere = where.value;
      this.#standIn.set({ part: where.part, value: where.initial });
      this.#withoutSaving(() => where.part.show(where.initial, true));
    }
    // These count as changes, so they are saved.
    for (const [name, { part }] of suspects) part.show(kept[name], true);
  }
}

/** Starts from the defaults and adds one restored key at a time. `null` if even those are refused. */
async function findAccepted(
  suspects: ReadonlyMap<Name, Restored>,
  accepts: (changes: AdkQuery) => Promise<boolean>,
): Promise<AdkQuery | null> {
  let kept: AdkQuery = Object.fromEntries(
    [...suspects].map(([name, { initial }]) => [name, initial]),
  );
  if (!(await accepts(kept))) return null;
  const attempt = async (changes: AdkQuery): Promise<boolean> => {
    const accepted = await accepts({ ...kept, ...changes });
    if (accepted) kept = { ...kept, ...changes };
    return accepted;
  };

  if (suspects.has('where')) await attempt({ where: suspects.get('where')!.value } as AdkQuery);

  const sort = suspects.get('sort')?.value as readonly AdkSortKey[] | undefined;
  if (sort?.length === 0) await attempt({ sort });
  const keys: AdkSortKey[] = [];
  for (const key of sort ?? []) {
    if (await attempt({ sort: [...keys, key] })) keys.push(key);
  }

  const filters = suspects.get('filters')?.value as Filters | undefined;
  // A default filter that the user has removed is a key to try too.
  for (const key of Object.keys({ ...kept.filters, ...filters })) {
    const others = pick(kept.filters!, (name) => name !== key);
    await attempt({ filters: { ...others, ...pick(filters!, (name) => name === key) } as Filters });
  }
  return kept;
}

/** A source is never sent an empty sort, an empty set of filters or a `null` condition. */
function withoutEmpty(query: AdkQuery): AdkQuery {
  const isEmpty = (value: unknown): boolean => sameJson(value ?? {}, {}) || sameJson(value, []);
  return pick(query, (name) => !isEmpty(query[name as keyof AdkQuery]));
}

/** A team's own source may refuse by throwing anything, which is of kind `unknown`. */
function isRefusal(error: unknown): boolean {
  const { kind, status } = toAdkError(error);
  return kind === 'http' ? REFUSALS.includes(status) : kind === 'unsupported' || kind === 'unknown';
}
