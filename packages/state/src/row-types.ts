import type { AdkValue } from './contracts';

type Leaf = AdkValue | bigint | Date | readonly unknown[] | ((...args: never[]) => unknown);

/** The names of the fields of `T`, with dots for nested objects, to a depth of four. */
export type AdkPath<T, Depth extends unknown[] = []> = unknown extends T
  ? string
  : T extends Leaf | null | undefined
    ? never
    : Depth['length'] extends 4
      ? never
      : { [K in keyof T & string]: K | `${K}.${AdkPath<T[K], [...Depth, 0]>}` }[keyof T & string];

/** The type of the field of `T` at the dotted `Path`. */
export type AdkValueAt<T, Path extends string> = unknown extends T
  ? unknown
  : T extends null | undefined
    ? undefined
    : Path extends keyof T
      ? T[Path]
      : Path extends `${infer Head extends keyof T & string}.${infer Rest}`
        ? AdkValueAt<T[Head], Rest>
        : never;

/** A date is filtered by ISO 8601 text, and an array by its items. */
type Comparable<V> = unknown extends V
  ? AdkValue
  : V extends Date
    ? string
    : V extends readonly (infer Item)[]
      ? Comparable<Item>
      : Extract<V, AdkValue>;

/** The filters that suit a field of type `V`: a value, one of several, a range, or none. */
export type AdkFilterOf<V> =
  | Comparable<V>
  | readonly Comparable<V>[]
  | { readonly min?: Comparable<V> | null; readonly max?: Comparable<V> | null }
  | ''
  | null
  | undefined;

/**
 * Tells `collection.piece()` how to type a piece for the collection's rows.
 *
 * ```ts
 * interface AuditType extends AdkPieceType { piece: Audit<this['row']> }
 * class Audit<T extends object> { declare static readonly typed: AuditType; }
 * ```
 */
export interface AdkPieceType {
  /** The collection's row type, which `piece()` fills in. */
  row: NonNullable<unknown>;
  /** The type of the piece for that row. */
  piece: unknown;
}
