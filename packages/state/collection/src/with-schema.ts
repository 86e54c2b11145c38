import {
  AdkError,
  type AdkManyResult,
  type AdkSchema,
  type AdkSource,
  type AdkSourceExtras,
} from '@adk/state';
import {
  checkResult,
  checkSchema,
  isPartOfRow,
  keepsMethodsOf,
  mayWriteMany,
  parseRow,
  pick,
} from '@adk/state/internal';

type Source = AdkSource<unknown> & AdkSourceExtras<unknown>;

/**
 * A team's own source with each row that it returns parsed by `schema`. Writes reach `source` as
 * they are given. `httpSource` has a `schema` option instead.
 *
 * @example
 * provideAdkSource(() => withSchema(inject(OrderStore), Order))
 */
export function withSchema<T>(source: AdkSource<unknown>, schema: AdkSchema<T>): AdkSource<T> {
  checkSchema('withSchema: schema', schema);
  const own = source as Required<Source>;
  const has: Source = source;
  const all = (rows: readonly unknown[]): T[] =>
    rows.map((row, index) => parseRow(schema, row, { index }));

  /** A write that is answered with part of its row was stored all the same. */
  const written = (row: unknown): T | undefined => {
    try {
      return row === undefined ? row : parseRow(schema, row);
    } catch (error) {
      if (isPartOfRow(error, row)) return undefined;
      throw error;
    }
  };
  const refused = (error: unknown): never => {
    if (!(error instanceof AdkError) || !error.current) throw error;
    const current = parseRow(schema, error.current);
    throw new AdkError(error.kind, error.message, { ...error, cause: error.cause, current });
  };
  const many = (result: AdkManyResult<unknown> | void): AdkManyResult<T> => ({
    ...result,
    rows: result?.rows?.flatMap((row) => written(row) ?? []),
  });

  const checked: Source = {
    supports: has.supports,
    // The schema alone does not describe rows that had a shape already.
    adkShape: has.adkShape ? {} : schema,
    async get(query, options) {
      const result = checkResult(await own.get(query, options));
      return { ...result, items: all(result.items) };
    },
    ...(has.getOne && { getOne: async (...args) => parseRow(schema, await own.getOne(...args)) }),
    ...(has.getMany && { getMany: async (...args) => all(await own.getMany(...args)) }),
    ...(has.create && {
      async create(draft, ...options) {
        const row = await own.create(draft, ...options);
        return (
          written(row) ?? {
            ...(row as object),
            ...draft,
            ...pick(row as object, (name) => name === 'id'),
          }
        );
      },
    }),
    ...(has.update && {
      update: async (...args) => written(await own.update(...args).catch(refused)),
    }),
    ...(has.remove && { remove: (...args) => own.remove(...args).catch(refused) }),
    ...(has.updateMany && { updateMany: async (...args) => many(await own.updateMany(...args)) }),
    ...(has.removeMany && { removeMany: async (...args) => many(await own.removeMany(...args)) }),
    ...(has.key && { key: () => own.key() }),
    // A spread copy that replaces a method must not have it bypassed.
    adkOffers(method) {
      return mayWriteMany(this, checked, method, has.adkOffers?.(method) ?? true);
    },
    adkPin() {
      const pinned = keepsMethodsOf(this, checked) ? has.adkPin?.() : undefined;
      return pinned && withSchema(pinned, schema);
    },
  };
  return checked as AdkSource<T>;
}
