import type { ID } from '@adk/state';
import { fieldReader } from './fields';
import { asciiLetters } from './letters';
import { SEPARATOR, spell } from './search';

/** A row has a set of letters for each field, up to this many. Further fields share those. */
const MAX_SETS = 4;

/** What a search looks at in a row. */
export interface RowText<T> {
  /** How many sets of letters a row has. */
  readonly sets: number;
  /** The text, not yet folded. */
  of(row: T): string;
  /** Adds the `asciiLetters` of each field to the sets from `first` on, and returns them all. */
  note(row: T, sets: Int32Array, first: number): number;
}

/** The text of a row's `fields` or, without any named, of its own but for the id. */
export function rowText<T extends object>(
  fields: readonly string[] | undefined,
  idOf: (row: T) => ID,
): RowText<T> {
  if (!fields) return ownFields(idOf);
  return fields.length === 1 ? oneField(fieldReader(fields[0])) : namedFields(fields);
}

function oneField<T>(read: (row: T) => unknown): RowText<T> {
  return {
    sets: 1,
    of: (row) => spell(read(row)),
    note: (row, sets, first) => (sets[first] = asciiLetters(read(row))),
  };
}

function namedFields<T>(fields: readonly string[]): RowText<T> {
  const readers = fields.map(fieldReader);
  return {
    sets: Math.min(readers.length, MAX_SETS) || 1,
    of(row) {
      let text = spell(readers[0]?.(row));
      for (let i = 1; i < readers.length; i++) text += SEPARATOR + spell(readers[i](row));
      return text;
    },
    note(row, sets, first) {
      let all = 0;
      for (let i = 0; i < readers.length; i++) {
        all |= sets[first + (i % MAX_SETS)] |= asciiLetters(readers[i](row));
      }
      return all;
    },
  };
}

function ownFields<T extends object>(idOf: (row: T) => ID): RowText<T> {
  return {
    sets: MAX_SETS,
    of: (row) => spell(ownValues(row, idOf(row))),
    note(row, sets, first) {
      const values = ownValues(row, idOf(row));
      let all = 0;
      for (let i = 0; i < values.length; i++) {
        all |= sets[first + (i % MAX_SETS)] |= asciiLetters(values[i]);
      }
      return all;
    },
  };
}

/** The row's values, with `null` for its objects and its id. */
function ownValues(row: object, id: ID): unknown[] {
  const values = Object.values(row);
  // Only `idOf` knows the id's field, so leave out one value that equals it.
  const idAt = values.indexOf(id);
  for (let i = 0; i < values.length; i++) {
    if (i === idAt || typeof values[i] === 'object') values[i] = null;
  }
  return values;
}
