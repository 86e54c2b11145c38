import type { AdkFields, ID } from '@adk/state';

/** Describes the collection that `checkConformance` tries. */
export interface AdkConformanceOptions {
  /** The fields to filter by, and to write. */
  fields: AdkFields;
  /** The fields to sort by; by default all of `fields`. */
  sortFields?: readonly string[];
  /** The fields that the server searches. Without them, no search is tried. */
  searchFields?: readonly string[];
  /** Whether the server looks for each word, the default, or for the whole phrase. */
  searchMode?: 'words' | 'phrase';
  /** Says that the server ignores the case of A to Z only, as SQLite does. */
  asciiCaseOnly?: boolean;
  /**
   * Also creates rows with awkward values, queries and edits them, and removes them again. The object
   * holds what else a new row needs, and may be empty. Without it, nothing is written.
   */
  writes?: Readonly<Record<string, unknown>>;
  /** Also checks `getOne` and `getMany` and, with `writes`, the bulk methods that the source offers. */
  byId?: boolean;
  /** How many random queries follow those that try each operator on each field. Built in: 100. */
  queries?: number;
  /** Gives other queries. Built in: 1. */
  seed?: number;
  /** The field that holds a row's id. Built in: `id`. */
  idKey?: string;
}

/** What a source did, given that it agreed with the local view on all that it accepted. */
export interface AdkConformanceReport {
  /** How many queries it answered. */
  readonly answered: number;
  /** How many it refused as `unsupported`. */
  readonly refused: number;
  /** What it never accepted, as in `price: lt, not lt` or `or`. Pin this in your test. */
  readonly unsupported: readonly string[];
}

/** A row, as the suite sees it. */
export type Row = Record<string, unknown> & { id: ID };
