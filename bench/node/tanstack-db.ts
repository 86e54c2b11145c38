import {
  and,
  count,
  BTreeIndex,
  createCollection,
  createLiveQueryCollection,
  eq,
  gte,
  max,
  sum,
  type Collection,
  type SyncConfig,
} from '@tanstack/db';
import { PAGE, type Id, type Row } from './data';
import { onRelease } from './measure';

export interface DbRows {
  readonly collection: Collection<Row, Id>;
  update(row: Row): void;
}

/**
 * A collection that is written to as a sync source does it, which spares the optimistic
 * transaction. Its index is the kind that the docs advise for many writes.
 */
export function dbRows(rows: readonly Row[], { indexed = false } = {}): DbRows {
  let source!: Parameters<SyncConfig<Row, Id>['sync']>[0];
  const write = (type: 'insert' | 'update', values: readonly Row[]): void => {
    source.begin();
    for (const value of values) source.write({ type, value });
    void source.commit();
  };
  const collection = createCollection<Row, Id>({
    getKey: (row) => row.id,
    startSync: true,
    sync: {
      rowUpdateMode: 'full',
      sync(given) {
        source = given;
        write('insert', rows);
        source.markReady();
      },
    },
  });
  if (indexed) collection.createIndex((row) => row.price, { indexType: BTreeIndex });
  onRelease(() => collection.cleanup());
  return { collection, update: (row) => write('update', [row]) };
}

/** Reads a live query of the first page of the rows in stock by price. */
export function dbPage({ collection }: DbRows, minPrice = 0): () => unknown {
  const page = createLiveQueryCollection({
    startSync: true,
    query: (query) =>
      query
        .from({ row: collection })
        .where(({ row }) =>
          minPrice ? and(eq(row.inStock, true), gte(row.price, minPrice)) : eq(row.inStock, true),
        )
        .orderBy(({ row }) => row.price)
        .limit(PAGE),
  });
  onRelease(() => page.cleanup());
  return () => page.toArray;
}

/** Keeps a live query of the groups by city and kind, and reads their totals. */
export function dbTotals({ collection }: DbRows): () => number[] {
  const groups = createLiveQueryCollection({
    startSync: true,
    query: (query) =>
      query
        .from({ row: collection })
        .groupBy(({ row }) => [row.city, row.kind])
        .select(({ row }) => ({
          city: row.city,
          kind: row.kind,
          price: sum(row.price),
          units: sum(row.units),
          count: count(row.id),
          rating: max(row.rating),
        })),
  });
  onRelease(() => groups.cleanup());
  // Adding up 200 groups is far cheaper than a second live query over all the rows.
  return () => {
    let [price, units, rows, rating] = [0, 0, 0, 0];
    for (const group of groups.values()) {
      price += group.price;
      units += group.units;
      rows += group.count;
      rating = Math.max(rating, group.rating);
    }
    return [price, units / rows, rating];
  };
}
